(** * Packings: their value, their null trees, and the counting bound *)

From MBRT Require Export Proofs.Basics.Trees.

(** Any number of trees within the capacities. *)
Definition feasible (G : instance) (P : list tree) : Prop :=
  (forall T, In T P -> is_tree G T) /\
  (forall v, vertex G v -> sum (fun T => children T v) P <= capacity G v).

Definition arcs (P : list tree) : Z := sum size P.

Lemma value_arcs G P : value G P = size P + arcs P.
Proof.
  unfold value, arcs. rewrite (sum_ext _ _ _ (fun T _ => size_members G T)), sum_add, sum_const.
  unfold tree. lia.
Qed.

Lemma optimal_by_bound G P bound : packing G P -> bound <= value G P ->
  (forall Q, packing G Q -> value G Q <= bound) -> optimal G P /\ value G P = bound.
Proof.
  intros HP Hb H. split; [split; [assumption | intros Q ?%H; lia] | apply H in HP; lia].
Qed.

Lemma optimum_unique G x y : optimum G x -> optimum G y -> x = y.
Proof. intros (P & [HP HP'] & <-) (Q & [HQ HQ'] & <-). apply Z.le_antisymm; auto. Qed.

Lemma children_within G P T v :
  feasible G P -> In T P -> vertex G v -> children T v <= capacity G v.
Proof.
  intros [_ H] HT Hv. rewrite <- H by assumption.
  apply (term_le_sum (fun T => children T v)); auto using children_nonneg.
Qed.

Lemma single_tree G T : stripes G = 1 ->
  packing G [T] <-> is_tree G T /\ forall v, vertex G v -> children T v <= capacity G v.
Proof.
  intros HK. unfold packing. cbn. setoid_rewrite Z.add_0_r. rewrite HK.
  split; [intuition | intuition (subst; auto)].
Qed.

Lemma size_one {A} (l : list A) : size l = 1 -> exists x, l = [x].
Proof. unfold size. destruct l as [|x []]; cbn [length]; eauto; lia. Qed.

Section Packings.
  Variables (G : instance) (HG : well_formed G).

  Lemma root_has_child T : is_tree G T -> T = [] \/ 1 <= children T (root G).
  Proof.
    intros H. destruct T as [|[u v] T']; [now left | right]. set (T := (u, v) :: T') in *.
    destruct (entering_arc G T (map snd T) v) as (p & w & Hp & Hout & _);
      [assumption | | cbv; auto | now left |].
    - now apply members_once, NoDup_cons_iff in H.
    - destruct (tree_arc G T p w H Hp) as [[<-|] _]; [now apply (has_a_child T _ w) | easy].
  Qed.

  (** Null trees can be dropped, until as few trees are left as the root has children. *)
  Lemma drop_null_trees P : (forall T, In T P -> is_tree G T) ->
    forall L, sum (fun T => children T (root G)) P <= L <= size P ->
    exists Q, size Q = L /\ incl Q P /\ forall f, f [] = 0 -> sum f Q = sum f P.
  Proof.
    induction P as [|T P IH]; intros H L HL.
    - exists []. rewrite size_nil in *. cbn in HL. repeat split; [lia | easy].
    - rewrite size_cons in HL. cbn in HL. destruct (Z.eq_dec L (1 + size P)) as [->|].
      { exists (T :: P). now rewrite size_cons. }
      specialize (IH (fun T' HT' => H T' (or_intror HT'))).
      destruct (root_has_child T) as [->|]; auto with datatypes.
      + destruct (IH L) as (Q & ? & ? & E); [cbn in HL; lia|].
        exists Q. repeat split; auto with datatypes. intros f Hf. cbn. rewrite E, Hf; auto.
      + destruct (IH (L - 1)) as (Q & ? & ? & E); [lia|]. exists (T :: Q). rewrite size_cons.
        repeat split; [lia | auto with datatypes |]. intros f Hf. cbn. now rewrite E.
  Qed.

  (** Only min(K, c(r)) trees can have an arc. *)
  Lemma live_trees P : packing G P -> exists Q,
    feasible G Q /\ size Q = Z.min (stripes G) (capacity G (root G)) /\
    value G P = stripes G + arcs Q.
  Proof.
    intros (HK & HT & Hc). rewrite value_arcs, HK.
    destruct (Z_le_dec (stripes G) (capacity G (root G))); [exists P; repeat split; auto; lia|].
    destruct (drop_null_trees P HT (capacity G (root G))) as (Q & ? & ? & E).
    { split; [apply Hc, HG | lia]. }
    exists Q. unfold arcs. rewrite E by reflexivity. repeat split; [auto | | lia].
    intros v Hv. rewrite E; auto.
  Qed.

  Lemma arcs_by_parent P : (forall T, In T P -> is_tree G T) ->
    arcs P = sum (fun v => sum (fun T => children T v) P) (range (order G)).
  Proof.
    intros H. rewrite sum_swap. apply sum_ext. intros T HT.
    rewrite <- (Z.mul_1_r (size T)), <- sum_const, <- (sum_by_class fst _ T (range (order G)));
      auto.
    - apply sum_ext. intros v _. apply sum_ext. lia.
    - intros [u v] Hu. apply in_range, (parent_vertex G T u v); auto.
  Qed.

  (** An arc takes a unit of capacity, and a tree has under n arcs. *)
  Lemma counting_bound P : feasible G P ->
    arcs P <= Z.min (sum (capacity G) (range (order G))) (size P * (order G - 1)).
  Proof.
    intros [HT Hc]. apply Z.min_glb.
    - rewrite arcs_by_parent by assumption. apply sum_le. intros v ?%in_range. auto.
    - apply sum_at_most. auto using tree_size.
  Qed.
End Packings.
