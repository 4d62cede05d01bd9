(** * The packing checker accepts exactly the packings *)

From MBRT Require Export Model.Checker Proofs.Basics.Explore.

Lemma check_tree_correct G T : well_formed G -> check_tree G T = true <-> is_tree G T.
Proof.
  intros HG. unfold check_tree. rewrite Z.eqb_eq. set (S := explore G (is_arc T)).
  assert (HS : is_tree G S) by now apply explore_tree.
  assert (Hsub : incl S T) by (intros [u v] H; now apply is_arc_in, (explore_usable G)).
  split; intros H.
  - apply (reorder G S); [assumption|].
    apply NoDup_Permutation_bis; [now apply (arcs_once G) | unfold size in H; lia | assumption].
  - apply Z.le_antisymm; [apply size_incl; eauto using arcs_once|].
    enough (size (members G T) <= size (members G S)) as E by (rewrite !size_members in E; lia).
    apply size_incl; [now apply members_once|]. apply explore_reaches; auto. apply is_arc_in.
Qed.

Theorem check_packing_correct G P : well_formed G -> check_packing G P = true <-> packing G P.
Proof.
  intros HG. unfold check_packing, packing, vertex.
  rewrite !andb_true_iff, !forallb_forall, Z.eqb_eq, and_assoc.
  setoid_rewrite (fun T => check_tree_correct G T HG). setoid_rewrite in_range.
  setoid_rewrite Z.leb_le. setoid_rewrite load_eq. unfold children, count.
  now setoid_rewrite sum_concat.
Qed.
