(** * Theorem 4: the table is the optimum

    On a tree, a packing is no more than a number x(v) for each vertex: how many trees hold it.
    Add up the knapsacks of all vertices at these numbers, and every row but the root's cancels. *)

From MBRT Require Export Proofs.Trees.Table.

Definition holding (G : instance) (P : list tree) (v : Z) : Z :=
  count (fun T => has (members G T) v) P.

Section Optimum.
  Variables (G : instance) (HG : well_formed G) (H : tree) (HH : grown G H) (Hspans : spans G H).
  Let Htree := grown_tree G H HH.

  Lemma rows_cancel g x :
    sum (fun u => worth (below G H u) g (x u) x) (members G H) + g (root G) (x (root G)) =
    sum x (members G H) + sum (fun u => g u (x u)) (members G H).
  Proof.
    unfold worth. rewrite sum_add, <- (sum_over_families G HG H Htree (fun u => g u (x u))). lia.
  Qed.

  (** ** From a packing to its numbers *)

  Lemma holds_by_its_arc T u v : is_tree G T -> In (u, v) H -> has (members G T) v = has T (u, v).
  Proof.
    intros HT Huv. apply eq_true_iff_eq. rewrite !has_in. split; [|apply child_member].
    intros [->|(w & Hw)]%in_members; [now apply (root_is_no_child G) in Huv|].
    rewrite (one_parent G H u w v); auto. now apply (runs_down G H T).
  Qed.

  Lemma children_held T u : is_tree G T -> count (has (members G T)) (below G H u) <= children T u.
  Proof.
    intros HT. rewrite count_filter.
    apply children_at_least; [now apply NoDup_filter, NoDup_below|].
    intros v [Huv%(in_below G H Htree) Hv]%filter_In. apply has_in. now rewrite <- holds_by_its_arc.
  Qed.

  Lemma packing_fits P u : feasible G P -> In u (members G H) ->
    fits (below G H u) (capacity G u) (holding G P u) (holding G P).
  Proof.
    intros [HT Hc] Hu. split.
    - intros v Huv%(in_below G H Htree). split; [apply count_range|]. apply sum_le. intros T ?%HT.
      rewrite (holds_by_its_arc T u v) by assumption.
      destruct (has_spec T (u, v)) as [Hin|]; [|lia].
      now apply (tree_arc G T) in Hin as [->%has_in _].
    - rewrite <- Hc by now apply (member_vertex G H). unfold holding, count. rewrite sum_swap.
      apply sum_le. intros T ?%HT. now apply children_held.
  Qed.

  Lemma value_by_vertex P : feasible G P -> value G P <= sum (holding G P) (members G H).
  Proof.
    intros [HT _]. unfold holding, count. rewrite sum_swap. apply sum_le. intros T ?%HT.
    fold (count (has (members G T)) (members G H)). rewrite count_filter.
    apply size_incl; [now apply members_once|]. intros v Hv. apply filter_In. rewrite has_in.
    split; [|assumption]. apply in_members. apply in_members in Hv as [|(u & Hu)]; [auto|].
    right. exists u. now apply (runs_down G H T).
  Qed.

  Theorem table_bounds K g P : is_table G H K g -> feasible G P -> size P <= K ->
    value G P <= g (root G) (size P).
  Proof.
    intros Hg HP HK. rewrite (value_by_vertex P HP). pose proof (rows_cancel g (holding G P)) as E.
    replace (holding G P (root G)) with (size P) in E.
    2: { apply Z.le_antisymm;
      [apply count_all; intros; apply has_in, root_member | apply count_range]. }
    enough (sum (fun u => worth (below G H u) g (holding G P u) (holding G P)) (members G H)
      <= sum (fun u => g u (holding G P u)) (members G H)) by lia.
    apply sum_le. intros u Hu. destruct (proj2 (Hg u Hu) (holding G P u)) as (x & _ & _ & Hbest).
    - pose proof (count_range (fun T => has (members G T) u) P). unfold holding, tree in *. lia.
    - now apply Hbest, packing_fits.
  Qed.

  (** ** From numbers to a packing *)

  Lemma stripe_is_tree x i : (forall u v, In (u, v) H -> x v <= x u) -> is_tree G (stripe H x i).
  Proof.
    intros Hx. eapply reorder; [|symmetry; apply rev'_perm]. generalize HH, Hx. generalize H. clear.
    intros tree Hgrown.
    induction Hgrown as [|S u v _ IH Hu Hv He]; intros Hx; cbn [filter snd]; [constructor|].
    specialize (IH (fun a b Hab => Hx a b (or_intror Hab))).
    specialize (Hx u v (or_introl eq_refl)).
    destruct (Z.ltb_spec i (x v)); [constructor|]; auto; rewrite in_members in *;
      setoid_rewrite filter_In.
    - destruct Hu as [|(p & ?)]; [auto|]. right. exists p. split; [assumption | cbn; lia].
    - firstorder.
  Qed.

  Lemma sum_over_stripes f x K : (forall u v, In (u, v) H -> 0 <= x v <= K) ->
    sum (sum f) (map (stripe H x) (range K)) = sum (fun arc => f arc * x (snd arc)) H.
  Proof.
    intros Hx. rewrite sum_map. unfold stripe.
    rewrite (sum_ext _ (fun i => sum (fun arc => Z.b2z (i <? x (snd arc)) * f arc) H))
      by (intros; now rewrite (sum_perm _ _ _ (rev'_perm _)), sum_filter).
    rewrite sum_swap. apply sum_ext. intros [u v] ?%Hx. cbn [snd].
    rewrite (sum_range_prefix (fun _ => f (u, v))), sum_const, size_range; lia.
  Qed.

  Theorem stripes_reach g x : let K := stripes G in x (root G) = K ->
    (forall u, In u (members G H) ->
       0 <= x u <= K /\ solves_knapsack (below G H u) g (capacity G u) (x u) (g u (x u)) x) ->
    let P := map (stripe H x) (range K) in packing G P /\ value G P = g (root G) K.
  Proof.
    intros K Hroot Hx P.
    assert (Hrange : forall u v, In (u, v) H -> 0 <= x v <= K)
      by now intros u v ?%(child_member G)%Hx.
    assert (Hsize : size P = K) by (unfold P; rewrite size_map; apply size_range, HG).
    split; [repeat split; [assumption | |]|].
    - intros T (i & <- & _)%in_map_iff. apply stripe_is_tree. intros u v Huv.
      apply (Hx u); [now apply (tree_arc G H u v) | now apply in_below].
    - intros u Hu. unfold P, children, count.
      rewrite sum_over_stripes, <- (sum_below G HG H Htree) by assumption.
      destruct (has_spec (members G H) u) as [|Hout]; [now apply Hx|].
      rewrite sum_zero; [now apply HG|].
      now intros v ?%(in_below G H Htree)%(tree_arc G H).
    - pose proof (rows_cancel g x) as E. rewrite Hroot in E.
      rewrite (sum_ext _ (fun u => g u (x u))) in E by (intros u Hu; now apply Hx).
      replace (g (root G) K) with (sum x (members G H)) by lia.
      rewrite value_arcs, Hsize. unfold members, arcs. cbn [sum]. rewrite Hroot, sum_map. f_equal.
      rewrite (sum_ext size (sum (fun _ => 1))) by (intros; rewrite sum_const; lia).
      unfold P. rewrite sum_over_stripes by assumption. apply sum_ext. lia.
  Qed.
End Optimum.

Lemma stripes_are_nested H x K i j A B : let P := map (stripe H x) (range K) in
  (i <= j)%nat -> nth_error P i = Some A -> nth_error P j = Some B -> incl B A.
Proof.
  assert (E : forall n k a z, nth_error (from a n) k = Some z -> z = a + Z.of_nat k).
  { induction n; intros [|k] a z; try easy; [intros [= <-] | intros ?%IHn]; lia. }
  cbv zeta. rewrite !nth_error_map. intros Hij.
  destruct (nth_error _ i) eqn:Ei, (nth_error _ j) eqn:Ej; try easy. apply E in Ei, Ej.
  intros [= <-] [= <-] arc. unfold stripe. rewrite !in_rev', !filter_In. intuition lia.
Qed.

Theorem stripes_are_optimal G H solve g : let K := stripes G in
  well_formed G -> grown G H -> spans G H -> exact solve -> is_table G H K g ->
  let P := map (stripe H (share_in (top_down solve G (below G H) K g (upward G H)))) (range K) in
  optimal G P /\ value G P = g (root G) K.
Proof.
  intros K HG HH Hspans Hsolve Hg.
  destruct (received_correct G HG H HH _ (stripes_from_0 G HG) solve _ Hsolve Hg) as [Hroot Hx].
  destruct (stripes_reach G HG H HH _ _ Hroot Hx) as [HP Hvalue].
  apply optimal_by_bound; [assumption | now apply Z.eq_le_incl |]. unfold K in *.
  intros Q [HK HQ]. rewrite <- HK. apply (table_bounds G HG H HH Hspans _ _ _ Hg HQ). lia.
Qed.
