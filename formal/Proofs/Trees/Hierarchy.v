(** * A tree-shaped graph, hung from its root *)

From MBRT Require Export Model.Trees Proofs.Basics.Explore.

(** H has every edge that touches one of its members. *)
Definition spans (G : instance) (H : tree) : Prop :=
  forall u v, In u (members G H) -> edge G u v -> In (u, v) H \/ In (v, u) H.

Lemma upward_perm G H : Permutation (upward G H) (members G H).
Proof. symmetry. apply Permutation_cons_append. Qed.

(** Every vertex comes after its children. *)
Fixpoint children_first (below : Z -> list Z) (vertices : list Z) : Prop :=
  match vertices with
  | [] => True
  | u :: higher =>
      ~ In u higher /\ (forall v, In v (below u) -> ~ In v vertices) /\ children_first below higher
  end.

Lemma grown_children_first G below H : grown G H ->
  (forall u v, In v (below u) -> In v (members G H) -> In (u, v) H) ->
    children_first below (upward G H).
Proof.
  induction 1 as [|H p w HH IH Hp Hw _]; intros Hb.
  - repeat split; [easy|]. intros v Hv Hm. apply (Hb _ _ Hv Hm).
  - change (upward G ((p, w) :: H)) with (w :: upward G H). repeat split.
    + now rewrite upward_perm.
    + intros v Hv Hm. rewrite (upward_perm G ((p, w) :: H)) in Hm.
      destruct (Hb _ _ Hv Hm) as [[= <- _]|Hin]; [easy|].
      now apply (tree_arc G H _ _ (grown_tree _ _ HH)) in Hin.
    + apply IH. intros u v Hv Hm. destruct (Hb u v Hv) as [[= _ <-]|]; [|easy..].
      apply members_cons. now right.
Qed.

(** Within such a graph, a tree can only run down H. *)
Lemma runs_down G H T : is_tree G H -> spans G H -> is_tree G T -> incl T H.
Proof.
  intros HH Hs HT.
  enough (E : forall v, In v (members G T) -> In v (members G H) /\ forall u, In (u, v) T ->
    In (u, v) H)
    by (intros [u v] Huv; apply E; eauto using child_member).
  apply (descent G T _ HT); [split; [apply root_member | now intros u ?%(root_is_no_child G)]|].
  intros u v Huv [Hu IH]. destruct (tree_arc G T u v HT Huv) as [HuT He].
  destruct (Hs u v Hu He) as [Hin|Hback].
  - split; [eauto using child_member|]. intros w Hw. now rewrite (one_parent G T w u v).
  - exfalso. apply in_members in HuT as [->|(w & Hw)]; [now apply (root_is_no_child G) in Hback|].
    rewrite (one_parent G H w v u) in Hw by auto. now apply (one_way G T u v).
Qed.

Section Hang.
  Variables (G : instance) (HG : well_formed G).

  Lemma hang_spans : let H := explore G (fun _ _ => true) in
    (spans G H -> hang G = Some H) /\ (forall H', hang G = Some H' -> H' = H /\ spans G H).
  Proof.
    intros H. unfold hang. fold H. set (test := forallb _ _).
    assert (E : test = true <-> spans G H).
    { unfold test, spans, edge. rewrite forallb_forall. setoid_rewrite forallb_forall.
      setoid_rewrite orb_true_iff. setoid_rewrite is_arc_in. split; auto. }
    destruct test; intuition congruence.
  Qed.

  Lemma hang_sound H : hang G = Some H -> grown G H /\ spans G H.
  Proof. intros [-> ?]%hang_spans. auto using explore_grown. Qed.

  Lemma hang_complete : tree_shaped G -> exists H, hang G = Some H.
  Proof.
    intros (T & HT & Hs). eexists. apply hang_spans. set (H := explore G _).
    assert (HHT : incl H T) by (apply (runs_down G); auto; now apply explore_tree).
    assert (HTH : incl T H).
    { intros [u v] Huv. pose proof (child_member G _ _ _ Huv) as Hv.
      apply (explore_reaches G (fun _ _ => true) HG T HT) in Hv; [|easy].
      apply in_members in Hv as [->|(w & Hw)]; [now apply (root_is_no_child G) in Huv|].
      rewrite (one_parent G T u w v); auto. }
    intros u v Hu He. destruct (Hs u v); auto.
    apply in_members. apply in_members in Hu as [|(w & ?)]; eauto.
  Qed.

  Variables (H : tree) (HH : is_tree G H).

  Lemma in_below u v : In v (below G H u) <-> In (u, v) H.
  Proof.
    unfold below. rewrite in_follow, is_arc_in.
    split; [easy | split; [eapply tree_arc; eauto | easy]].
  Qed.

  Lemma NoDup_below u : NoDup (below G H u).
  Proof. now apply NoDup_follow. Qed.

  Lemma sum_below f u : sum f (below G H u) = sum (fun arc => Z.b2z (fst arc =? u) * f (snd arc)) H.
  Proof.
    rewrite <- sum_filter. transitivity (sum (fun arc => f (snd arc)) (map (pair u) (below G H u)));
      [now rewrite sum_map|].
    apply sum_perm, NoDup_Permutation.
    - apply NoDup_map; [apply NoDup_below | congruence].
    - now apply NoDup_filter, (arcs_once G).
    - intros [p v]. rewrite filter_In, in_map_iff, Z.eqb_eq. setoid_rewrite in_below. cbn.
      split; [now intros (w & [= <- <-] & ?) | intros [? ->]; eauto].
  Qed.

  (** Every member but the root is the child of one member. *)
  Lemma sum_over_families f :
    f (root G) + sum (fun u => sum f (below G H u)) (members G H) = sum f (members G H).
  Proof.
    rewrite (sum_ext _ _ _ (fun u _ => sum_below f u)), (sum_by_class fst).
    - unfold members. cbn. now rewrite sum_map.
    - now apply members_once.
    - intros [u v] Huv. now apply (tree_arc G H u v).
  Qed.
End Hang.
