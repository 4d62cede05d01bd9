(** * Theorem 2 and finding 4

    Either Algorithm 1 spends all capacity, or some vertex keeps some. That vertex lies on
    min(K, c(r)) paths, and fills each of their trees. So the counting bound is met. *)

From MBRT Require Export Proofs.Complete.Paths.

Lemma attach_heads c parents : forall missing,
  exists rest, map snd (attach c parents missing) ++ rest = missing.
Proof.
  induction parents as [|v parents IH]; intros missing; cbn; [eauto|].
  destruct (IH (drop (c v) missing)) as (rest & E). exists rest.
  now rewrite map_app, snd_of_pairs, <- app_assoc, E, take_drop.
Qed.

Lemma attach_tails c parents u v :
  forall missing, In (u, v) (attach c parents missing) -> In u parents.
Proof.
  induction parents as [|p parents IH]; intros missing; cbn; [easy|].
  intros [(w & [= <- _] & _)%in_map_iff|]%in_app_iff; eauto.
Qed.

(** A parent stays within its capacity, and keeps some only if nobody is missing any more. *)
Lemma attach_spends c parents v : NoDup parents -> 0 <= c v -> forall missing,
  let A := attach c parents missing in
  children A v <= c v /\ (In v parents -> children A v < c v -> size missing <= size A).
Proof.
  intros Hd Hc. induction Hd as [|p parents Hp _ IH]; intros missing; cbn [attach]; [now cbn|].
  specialize (IH (drop (c p) missing)). cbv zeta in *.
  rewrite children_app, children_star, size_app, size_map. rewrite size_drop in IH.
  destruct (Z.eqb_spec p v) as [->|]; cbn [Z.b2z In]; [|intuition lia].
  rewrite no_children, size_take by eauto using attach_tails.
  pose proof (size_nonneg (attach c parents (drop (c v) missing))). lia.
Qed.

Section Algorithm1.
  Variables (G : instance) (HG : well_formed G) (Hcomplete : complete G).
  Notation r := (root G).
  Notation n := (order G).

  Lemma path_vertex path v : is_path G path -> In v (r :: path) -> vertex G v.
  Proof. intros [_ H] [<-|]; [apply HG | auto]. Qed.

  Lemma in_missing path v : In v (missing_from G path) <-> vertex G v /\ ~ In v (r :: path).
  Proof.
    unfold missing_from, vertex. rewrite in_rev', filter_In, in_range.
    destruct (has_spec (r :: path) v); cbn [negb]; intuition easy.
  Qed.

  Lemma size_missing path : n - 1 <= size path + size (missing_from G path).
  Proof.
    enough (H : size (range n) <= size ((r :: path) ++ missing_from G path)).
    { destruct HG as [[]]. rewrite size_app, size_cons, size_range in H; lia. }
    apply size_incl; [auto|]. intros v Hv%in_range. rewrite in_app_iff, in_missing.
    destruct (has_spec (r :: path) v); auto.
  Qed.

  Lemma filled_path_is_tree c path : is_path G path ->
    is_tree G (chain r path ++ attach c (r :: path) (missing_from G path)).
  Proof.
    intros Hpath. set (A := attach _ _ _). pose proof (path_vertex path) as Hvertex.
    apply (reorder G (A ++ rev (chain r path) ++ []));
      [|now rewrite app_nil_r, <- Permutation_rev, Permutation_app_comm].
    destruct (attach_heads c (r :: path) (missing_from G path)) as (rest & E). fold A in E.
    apply grown_tree, add_leaves.
    - destruct (proj1 (NoDup_cons_iff _ _) (proj1 Hpath)).
      apply add_path; [constructor | now left | assumption | now intros v ? [<-|[]] |].
      intros p v (? & ? & ?)%in_chain; [apply Hcomplete; auto with datatypes | apply Hpath].
    - apply (NoDup_app _ rest). rewrite E. unfold missing_from. rewrite rev'_perm.
      auto using NoDup_filter.
    - intros u v Huv. unfold members. rewrite app_nil_r, <- Permutation_rev, chain_heads.
      assert (In v (missing_from G path)) as []%in_missing
        by (rewrite <- E; apply in_app_iff; left; now apply (in_map snd) in Huv).
      apply attach_tails in Huv. repeat split; auto. apply Hcomplete; auto. congruence.
  Qed.

  Lemma fill_paths_correct paths : (forall path, In path paths -> is_path G path) ->
    forall c, is_left G c -> let P := fill_paths G paths c in
    size P = size paths /\ (forall T, In T P -> is_tree G T) /\
    forall v, vertex G v ->
      let left := c v +
        sum (fun path => children (chain r path) v) paths - sum (fun T => children T v) P in
      0 <= left <= c v /\ (0 < left -> paths_through G v paths * (n - 1) <= arcs P).
  Proof.
    induction paths as [|path paths IH]; intros Hpaths c Hc; cbn [fill_paths]; cbv zeta.
    { split; [easy|]. split; [easy|]. intros v ?%Hc. cbn. lia. }
    assert (Hpath : is_path G path) by auto with datatypes.
    pose proof (fun v Hv => attach_spends c _ v (proj1 Hpath) (Hc v Hv) (missing_from G path))
      as HA.
    pose proof (filled_path_is_tree c path Hpath) as Htree. set (A := attach _ _ _) in *.
    cbv zeta in *.
    destruct (IH (fun p Hp => Hpaths p (or_intror Hp)) (spend G c A)) as (Hsize & Htrees & Hleft).
    { intros v ?%HA. rewrite spend_eq. lia. }
    rewrite !size_cons. split; [lia|]. split; [intros T [<-|]; auto|].
    intros v Hv. specialize (Hleft v Hv). specialize (HA v Hv). rewrite spend_eq in Hleft.
    unfold paths_through, count, arcs in *. cbn [sum].
    rewrite children_app, size_app, <- (size_map snd (chain r path)), chain_heads.
    pose proof (children_nonneg A v). pose proof (size_missing path).
    pose proof (size_nonneg A). pose proof (size_nonneg path).
    destruct (has_spec (r :: path) v) as [Hin|]; cbn [Z.b2z]; [pose proof (proj2 HA Hin)|];
      clear Hpaths; lia.
  Qed.

  Let most := Z.min (sum (capacity G) (range n)) (Z.min (stripes G) (capacity G r) * (n - 1)).

  Lemma algorithm_1_meets_the_bound : packing G (algorithm_1 G) /\ most <= arcs (algorithm_1 G).
  Proof.
    unfold algorithm_1. destruct (lay_paths G _ _) as [paths c] eqn:E.
    apply lay_paths_correct in E as (Hsize & Hpaths & Hc & Hspent & Hthrough);
      [|exact (capacities_from_0 G HG)].
    destruct (fill_paths_correct paths Hpaths c Hc) as (Hsize' & Htrees & Hleft).
    rewrite Z2Nat.id in * by apply HG. set (P := fill_paths G paths c) in *. cbv zeta in Hleft.
    split.
    { repeat split; [lia | assumption|]. intros v ?%Hleft. specialize (Hspent v). lia. }
    destruct (forallb (fun v => capacity G v <=? sum (fun T => children T v) P) (range n)) eqn:E.
    - apply Z.min_le_iff. left. rewrite (arcs_by_parent G HG P Htrees). apply sum_le.
      rewrite forallb_forall in E. intros v ?%E. lia.
    - apply Z.min_le_iff. right. apply not_true_iff_false in E. rewrite forallb_forall in E.
      apply Z.nlt_ge. intros Hshort. apply E. intros v Hv%in_range. apply Z.leb_le, Z.nlt_ge.
      intros Hspare.
      specialize (Hspent v). destruct (Hleft v Hv) as [? Hfull].
      specialize (Hthrough v Hv ltac:(lia)). specialize (Hfull ltac:(lia)).
      apply (Z.mul_le_mono_nonneg_r _ _ (n - 1)) in Hthrough; lia.
  Qed.

  Theorem algorithm_1_optimal :
    optimal G (algorithm_1 G) /\ value G (algorithm_1 G) = stripes G + most.
  Proof.
    destruct algorithm_1_meets_the_bound as [HP H]. apply optimal_by_bound; [assumption | |].
    - rewrite value_arcs, (proj1 HP). lia.
    - intros P (Q & HQ%(counting_bound G HG) & E & ->)%(live_trees G HG). rewrite E in HQ. lia.
  Qed.
End Algorithm1.
