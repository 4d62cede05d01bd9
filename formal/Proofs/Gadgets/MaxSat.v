(** * From a correspondence between packings and assignments to optima and thresholds *)

From MBRT Require Export Proofs.Basics.Packings.

Lemma satisfiable_by_count F :
  satisfiable F <-> exists a, size (clauses F) <= count (satisfies a) (clauses F).
Proof. unfold satisfiable. now setoid_rewrite count_all. Qed.

(** The most clauses that hold if the variables in [free] may differ from a. *)
Lemma best_assignment (score : (Z -> bool) -> Z) (free : list Z) : forall a : Z -> bool,
  (forall b b', (forall i, b i = b' i) -> score b = score b') ->
  exists best, forall b, (forall i, ~ In i free -> b i = a i) -> score b <= score best.
Proof.
  induction free as [|v free IH]; intros a Hext.
  - exists a. intros b Hb. rewrite (Hext b a); [lia | auto].
  - destruct (IH (fun i => if i =? v then true else a i) Hext) as (yes & Hyes).
    destruct (IH (fun i => if i =? v then false else a i) Hext) as (no & Hno).
    assert (H : forall b, (forall i, ~ In i (v :: free) -> b i = a i) ->
      score b <= score yes \/ score b <= score no).
    { intros b Hb. destruct (b v) eqn:E; [left; apply Hyes | right; apply Hno];
        intros i Hi; destruct (Z.eqb_spec i v) as [->|]; auto; apply Hb; cbn; intuition. }
    destruct (Z_le_dec (score yes) (score no)); [exists no | exists yes]; intros b ?%H; lia.
Qed.

Lemma count_depends_on_variables F a b :
  (forall l, In l (concat (clauses F)) -> a (Z.abs l) = b (Z.abs l)) ->
  count (satisfies a) (clauses F) = count (satisfies b) (clauses F).
Proof.
  intros H. apply sum_ext. intros C HC. f_equal.
  assert (E : forall l, In l C -> is_true a l = is_true b l).
  { intros l Hl. specialize (H l). rewrite in_concat in H. unfold is_true.
    destruct (Z.ltb_spec 0 l); [rewrite Z.abs_eq in H by lia | rewrite Z.abs_neq in H by lia];
      rewrite H; eauto. }
  clear HC. induction C; cbn; f_equal; auto with datatypes.
Qed.

Theorem maxsat_exists F : exists s, maxsat F s.
Proof.
  set (free := map Z.abs (concat (clauses F))).
  destruct (best_assignment (fun a => count (satisfies a) (clauses F)) free (fun _ => false))
    as (best & H); [auto using count_depends_on_variables|].
  exists (count (satisfies best) (clauses F)). split; [eauto|]. intros a.
  rewrite (count_depends_on_variables F a (fun i => has free i && a i)).
  - apply H. intros i Hi. now destruct (has_spec free i).
  - intros l Hl%(in_map Z.abs)%has_in. fold free in Hl. now rewrite Hl.
Qed.

Section Correspondence.
  Variables (F : formula) (G : instance) (base : Z).
  Hypothesis forth :
    forall a, exists P, packing G P /\ value G P = base + count (satisfies a) (clauses F).
  Hypothesis back :
    forall P, packing G P -> exists a, value G P <= base + count (satisfies a) (clauses F).

  Lemma optimum_of_maxsat s : maxsat F s -> optimum G (base + s).
  Proof.
    intros [(a & <-) Hmax]. destruct (forth a) as (P & HP & E). exists P.
    apply optimal_by_bound; [assumption | lia|]. intros Q (b & ?)%back. specialize (Hmax b). lia.
  Qed.

  Lemma optimum_is_maxsat : exists s, maxsat F s /\ optimum G (base + s).
  Proof. destruct (maxsat_exists F) as (s & ?). eauto using optimum_of_maxsat. Qed.

  Lemma satisfiable_iff_reaches : satisfiable F <-> reaches G (base + size (clauses F)).
  Proof.
    rewrite satisfiable_by_count. split.
    - intros (a & ?). destruct (forth a) as (P & ? & ?). exists P. split; [assumption | lia].
    - intros (P & (a & ?)%back & ?). exists a. lia.
  Qed.
End Correspondence.
