(** * What holds of every tree, and three ways to build one *)

From MBRT Require Export Proofs.Basics.Lookup.

Lemma children_nonneg T u : 0 <= children T u.
Proof. apply count_range. Qed.

Lemma children_app T T' u : children (T ++ T') u = children T u + children T' u.
Proof. apply sum_app. Qed.

Lemma children_cons p v T u : children ((p, v) :: T) u = Z.b2z (p =? u) + children T u.
Proof. reflexivity. Qed.

Lemma children_star p l u : children (map (pair p) l) u = Z.b2z (p =? u) * size l.
Proof. unfold children, count. rewrite sum_map. cbn. rewrite sum_const. lia. Qed.

Lemma children_has T u : NoDup (map fst T) -> children T u = Z.b2z (has (map fst T) u).
Proof.
  intros H. rewrite has_count by assumption. unfold children, count. rewrite sum_map.
  apply sum_ext. intros. now rewrite same_number.
Qed.

Lemma no_children T u : (forall v, ~ In (u, v) T) -> children T u = 0.
Proof.
  intros H. apply sum_zero. intros [p v] Hp. cbn.
  destruct (Z.eqb_spec p u) as [->|]; [now apply H in Hp | reflexivity].
Qed.

Lemma children_at_least T u l :
  NoDup l -> (forall v, In v l -> In (u, v) T) -> size l <= children T u.
Proof.
  intros Hl H. transitivity (children (map (pair u) l) u); [rewrite children_star; lia|].
  apply sum_incl; [apply NoDup_map; congruence | | lia]. intros a (v & <- & ?)%in_map_iff. auto.
Qed.

Lemma has_a_child T u v : In (u, v) T -> 1 <= children T u.
Proof.
  intros H. apply (children_at_least T u [v]); [repeat constructor; auto | now intros ? [<-|[]]].
Qed.

Lemma only_child T u v w : children T u <= 1 -> In (u, v) T -> In (u, w) T -> v = w.
Proof.
  intros H Hv Hw. destruct (Z.eq_dec v w); [assumption|].
  enough (2 <= children T u) by lia.
  apply (children_at_least T u [v; w]); [repeat constructor; cbn; lia | now intros ? [<-|[<-|[]]]].
Qed.

Section Trees.
  Variable G : instance.

  Lemma in_members T v : In v (members G T) <-> v = root G \/ exists u, In (u, v) T.
  Proof.
    cbn. rewrite in_map_iff. split; (intros [|H]; [auto | right]).
    - destruct H as ([u w] & <- & ?). eauto.
    - destruct H as (u & ?). now exists (u, v).
  Qed.

  Lemma root_member T : In (root G) (members G T).
  Proof. now left. Qed.

  Lemma child_member T u v : In (u, v) T -> In v (members G T).
  Proof. rewrite in_members. eauto. Qed.

  Lemma members_cons T u v w : In w (members G ((u, v) :: T)) <-> w = v \/ In w (members G T).
  Proof. cbn. intuition. Qed.

  Lemma members_app T T' w : In w (members G (T ++ T')) <-> In w (members G T) \/ In w (map snd T').
  Proof. cbn. rewrite map_app, in_app_iff. tauto. Qed.

  Lemma members_perm T T' : Permutation T T' -> Permutation (members G T) (members G T').
  Proof. intros H. unfold members. now rewrite H. Qed.

  Lemma size_members T : size (members G T) = 1 + size T.
  Proof. unfold members. now rewrite size_cons, size_map. Qed.

  (** ** Trees whose arcs are listed in the order of growth, the latest first *)

  Inductive grown : tree -> Prop :=
  | grown_null : grown []
  | grown_arc T u v : grown T -> In u (members G T) -> ~ In v (members G T) -> edge G u v ->
      grown ((u, v) :: T).

  Lemma grown_tree T : grown T -> is_tree G T.
  Proof. induction 1; now constructor. Qed.

  Lemma tree_grown T : is_tree G T -> exists S, grown S /\ Permutation S T.
  Proof.
    induction 1 as [|T u v _ (S & HS & E) Hu Hv He|T T' _ (S & HS & E) E'].
    - exists []. split; constructor.
    - exists ((u, v) :: S). split; constructor; now rewrite ?(members_perm _ _ E).
    - exists S. now rewrite <- E'.
  Qed.

  (** ** Facts *)

  Lemma members_once T : is_tree G T -> NoDup (members G T).
  Proof.
    induction 1 as [|T u v _ IH _ Hv _|T T' _ IH E].
    - repeat constructor. auto.
    - unfold members. cbn. rewrite perm_swap. now constructor.
    - now rewrite <- (members_perm _ _ E).
  Qed.

  Lemma heads_once T : is_tree G T -> NoDup (map snd T).
  Proof. now intros H%members_once%NoDup_cons_iff. Qed.

  Lemma arcs_once T : is_tree G T -> NoDup T.
  Proof. now intros H%heads_once%NoDup_map_inv. Qed.

  Lemma one_parent T u w v : is_tree G T -> In (u, v) T -> In (w, v) T -> u = w.
  Proof. intros H%heads_once Hu Hw. now injection (NoDup_map_inj _ _ _ _ H Hu Hw eq_refl). Qed.

  Lemma root_is_no_child T u : is_tree G T -> ~ In (u, root G) T.
  Proof. intros [H _]%members_once%NoDup_cons_iff Hu%(in_map snd). auto. Qed.

  Lemma tree_arc T u v : is_tree G T -> In (u, v) T -> In u (members G T) /\ edge G u v.
  Proof.
    induction 1 as [|T p w _ IH Hp _ He|T T' _ IH E]; [easy| |].
    - rewrite members_cons. intros [[= <- <-]|]; tauto.
    - now rewrite <- (members_perm _ _ E), <- E.
  Qed.

  (** What holds of the root and passes along every arc holds of all members. *)
  Lemma descent T (Q : Z -> Prop) : is_tree G T ->
    Q (root G) -> (forall u v, In (u, v) T -> Q u -> Q v) -> forall v, In v (members G T) -> Q v.
  Proof.
    intros H Hr. induction H as [|T u v _ IH Hu _ _|T T' _ IH E]; intros Hs w.
    - now intros [<-|[]].
    - assert (forall x, In x (members G T) -> Q x) by (apply IH; eauto with datatypes).
      intros [->|]%members_cons; eauto with datatypes.
    - rewrite <- (members_perm _ _ E). apply IH. intros u v. rewrite E. apply Hs.
  Qed.

  Lemma one_way T u v : is_tree G T -> In (u, v) T -> ~ In (v, u) T.
  Proof.
    intros H Huv. pose proof (child_member _ _ _ Huv) as Hv. revert u Huv. pattern v.
    revert v Hv. apply (descent T); [assumption | now intros u ?%root_is_no_child |].
    intros p v Hp IH u Hu Hvu. rewrite (one_parent T u p v) in Hvu by assumption. now apply (IH v).
  Qed.

  (** A set that holds a member, but not the root, is entered by an arc. *)
  Lemma entering_arc T (W : list Z) v : is_tree G T -> ~ In (root G) W ->
    In v (members G T) -> In v W -> exists p w, In (p, w) T /\ ~ In p W /\ In w W.
  Proof.
    intros H Hr. revert v. refine (descent T _ H _ _); [easy|].
    intros u v Huv IH Hv. destruct (has_spec W u); eauto.
  Qed.

  Lemma member_vertex T v : well_formed G -> is_tree G T -> In v (members G T) -> vertex G v.
  Proof.
    intros HG H [->|(u & Hu)]%in_members; [apply HG|].
    now apply (edges_are_simple G HG u), (tree_arc T).
  Qed.

  Lemma parent_vertex T u v : well_formed G -> is_tree G T -> In (u, v) T -> vertex G u.
  Proof. intros HG H Hu. now apply (member_vertex T), (tree_arc T u v). Qed.

  Lemma tree_size T : well_formed G -> is_tree G T -> size T <= order G - 1.
  Proof.
    intros HG H. pose proof (root_is_vertex G HG) as Hr. red in Hr.
    enough (size (members G T) <= size (range (order G))) as E
      by (rewrite size_members, size_range in E; lia).
    apply size_incl; [now apply members_once|]. intros v Hv. now apply in_range, (member_vertex T).
  Qed.

  (** ** Building trees *)

  Lemma add_leaves T A : grown T -> NoDup (map snd A) ->
    (forall u v, In (u, v) A -> In u (members G T) /\ ~ In v (members G T) /\ edge G u v) ->
    grown (A ++ T).
  Proof.
    intros H. induction A as [|[u v] A IH]; cbn [app map snd]; [easy|].
    intros [Hv HA]%NoDup_cons_iff Hs. destruct (Hs u v) as (? & ? & ?); [now left|].
    constructor; auto with datatypes;
      rewrite (members_perm _ _ (Permutation_app_comm A T)), members_app; tauto.
  Qed.

  Lemma add_path path : forall T u, grown T -> In u (members G T) -> NoDup path ->
    (forall v, In v path -> ~ In v (members G T)) ->
    (forall p v, In (p, v) (chain u path) -> edge G p v) -> grown (rev (chain u path) ++ T).
  Proof.
    induction path as [|v path IH]; cbn [chain rev]; intros T u H Hu Hp Hout He; [assumption|].
    apply NoDup_cons_iff in Hp as [Hv Hp]. rewrite <- app_assoc. apply IH; auto with datatypes.
    - constructor; auto with datatypes.
    - apply members_cons. now left.
    - intros w Hw [->|]%members_cons; [easy | apply (Hout w); auto with datatypes].
  Qed.

  Lemma highest {A} (rank : A -> Z) l : l <> [] ->
    exists x, In x l /\ forall y, In y l -> rank y <= rank x.
  Proof.
    induction l as [|a [|b l] IH]; [easy | exists a; cbn; intuition (subst; lia) |].
    intros _. destruct IH as (x & Hx & Hmax); [easy|].
    destruct (Z_le_dec (rank a) (rank x)); [exists x | exists a];
      (split; [auto with datatypes | intros y [<-|?%Hmax]; lia]).
  Qed.

  (** Edges that lead from members to distinct vertices of higher rank are a tree. *)
  Lemma ranked_tree (rank : Z -> Z) T : NoDup (members G T) ->
    (forall u v, In (u, v) T -> In u (members G T) /\ edge G u v /\ rank u < rank v) -> is_tree G T.
  Proof.
    remember (length T) as n eqn:Hn. revert T Hn.
    induction n as [|n IH]; intros T Hn Hd Hs; [destruct T; [constructor | easy]|].
    destruct (highest (fun arc => rank (snd arc)) T) as ([u v] & Huv & Hmax); [now destruct T|].
    destruct (in_split _ _ Huv) as (a & b & E).
    assert (HP : Permutation ((u, v) :: a ++ b) T) by (subst T; apply Permutation_middle).
    assert (Hparent : forall p w, In (p, w) T -> In p (members G (a ++ b))).
    { intros p w Hp. destruct (Hs _ _ Hp) as (Hm & _ & Hr). apply Hmax in Hp. cbn in Hp.
      rewrite <- (members_perm _ _ HP) in Hm. apply members_cons in Hm as [->|]; [lia | assumption].
      }
    rewrite <- (members_perm _ _ HP) in Hd. unfold members in Hd. cbn in Hd.
    rewrite perm_swap in Hd. apply NoDup_cons_iff in Hd as [Hv Hd].
    apply (reorder G ((u, v) :: a ++ b)); [constructor | assumption]; eauto; [|now apply Hs].
    apply IH; [apply Permutation_length in HP; cbn in HP; lia | assumption |].
    intros p w Hp. assert (In (p, w) T) by (rewrite <- HP; now right).
    split; [eauto | now apply Hs].
  Qed.
End Trees.

Global Arguments members : simpl never.
