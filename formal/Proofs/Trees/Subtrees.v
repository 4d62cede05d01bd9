(** * Every entry of the table is the optimum of its own sub-instance *)

From MBRT Require Export Proofs.Trees.Optimum.

Section Subtree.
  Variables (G : instance) (HG : well_formed G) (H : tree) (HH : grown G H) (Hspans : spans G H).
  Variables (p v k : Z) (Hpv : In (p, v) ((root G, root G) :: H)) (Hk : 0 <= k).
  Let Htree := grown_tree G H HH.
  Let G' := subtree G p v k.
  Let H' := explore G' (fun _ _ => true).

  Lemma subtree_edge a b : edge G' a b <-> edge G a b /\ ~ (a = p /\ b = v) /\ ~ (a = v /\ b = p).
  Proof. unfold edge. cbn. rewrite filter_In. apply and_iff_compat_l. lia. Qed.

  Lemma top_is_member : In v (members G H).
  Proof. destruct Hpv as [[= _ <-]|]; eauto using root_member, child_member. Qed.

  Lemma parent_of_top a : In (a, v) H -> a = p.
  Proof.
    intros Ha. destruct Hpv as [[= _ <-]|];
      [now apply (root_is_no_child G) in Ha | now apply (one_parent G H a p v)].
  Qed.

  Lemma subtree_well_formed : well_formed G'.
  Proof.
    split; [exact (member_vertex G H v HG Htree top_is_member) | assumption | apply HG | |].
    - intros a b. rewrite !subtree_edge. intros [?%HG ?]. tauto.
    - intros a. apply NoDup_filter, HG.
  Qed.

  Let HG' := subtree_well_formed.
  Let Htree' : is_tree G' H' := explore_tree G' _ HG'.

  Lemma subtree_runs_down b : In b (members G' H') ->
    In b (members G H) /\ forall a, In (a, b) H' -> In (a, b) H.
  Proof.
    revert b. apply (descent G' H' _ Htree').
    { split; [apply top_is_member | now intros a ?%(root_is_no_child G')]. }
    intros a b Hab [Ha IH].
    destruct (tree_arc G' H' a b Htree' Hab) as [Ha' (He & _ & Hcut)%subtree_edge].
    destruct (Hspans a b Ha He) as [Hin|Hback].
    - split; [eauto using child_member|]. intros w Hw. now rewrite (one_parent G' H' w a b).
    - exfalso. apply in_members in Ha' as [->|(w & Hw)]; [auto using parent_of_top|].
      rewrite (one_parent G H w b a) in Hw by auto. now apply (one_way G' H' a b).
  Qed.

  Lemma arc_into_subtree a b :
    In (a, b) H -> In b (members G' H') -> a = p /\ b = v \/ In (a, b) H'.
  Proof.
    intros Hab Hb. destruct (subtree_runs_down b Hb) as [_ Hdown].
    apply in_members in Hb as [->|(w & Hw)]; [auto using parent_of_top|].
    right. rewrite (one_parent G H a w b); auto.
  Qed.

  (** Or else H would have a cycle. *)
  Lemma parent_stays_outside : In (p, v) H -> ~ In p (members G' H').
  Proof.
    intros Harc Hp. destruct (entering_arc G H (members G' H') v Htree) as (a & b & Hab & Ha & Hb).
    - intros Hr. destruct (subtree_runs_down _ Hr) as [_ Hdown].
      apply in_members in Hr as [E|(w & ?%Hdown)]; [cbn in E; rewrite <- E in Harc|];
        eapply (root_is_no_child G); eassumption.
    - apply top_is_member.
    - apply (root_member G').
    - destruct (arc_into_subtree a b Hab Hb) as [[-> _]|Hin];
        [easy | now apply (tree_arc G') in Hin].
  Qed.

  Lemma subtree_spans : spans G' H'.
  Proof.
    intros a b Ha He. pose proof (explore_closed G' (fun _ _ => true) HG' a b Ha He eq_refl) as Hb.
    apply subtree_edge in He as (He & ? & ?).
    destruct (Hspans a b (proj1 (subtree_runs_down a Ha)) He) as [Hin|Hin];
      apply arc_into_subtree in Hin; tauto.
  Qed.

  Lemma same_children a : In a (members G' H') -> Permutation (below G H a) (below G' H' a).
  Proof.
    intros Ha. apply NoDup_Permutation; auto using NoDup_below. intros b.
    rewrite !in_below by assumption.
    split; intros Hab; [|eapply subtree_runs_down; eauto using child_member].
    assert (Hcut : ~ (a = p /\ b = v)) by (intros [-> ->]; now apply parent_stays_outside).
    destruct (arc_into_subtree a b Hab); [|easy..]. destruct (tree_arc G H a b Htree Hab) as [_ He].
    apply (explore_closed G' _ HG' a); auto. apply subtree_edge. repeat split; auto. intros [-> ->].
    destruct Hpv as [E|]; [apply Hcut; split; congruence | now apply (one_way G H p v)].
  Qed.

  Theorem entry_is_optimum K g : k <= K -> is_table G H K g -> optimum G' (g v k).
  Proof.
    intros HK Hg. pose proof (explore_grown G' (fun _ _ => true) HG') as HH'. fold H' in HH'.
    assert (Hg' : is_table G' H' k g).
    { intros a Ha. destruct (Hg a (proj1 (subtree_runs_down a Ha))) as [[] Hoptima].
      split; [eauto using rising_shorter, concave_shorter|]. intros i Hi.
      destruct (Hoptima i) as (x & Hx); [lia|]. exists x.
      now apply (solves_knapsack_ext _ _ g g _ _ _ x x (same_children a Ha)). }
    eexists. apply (stripes_are_optimal G' H' knapsack g); auto using subtree_spans, knapsack_exact.
  Qed.
End Subtree.
