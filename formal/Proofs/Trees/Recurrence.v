(** * Lemma 3, with the condition i <= c of finding 5 *)

From MBRT Require Export Proofs.Trees.Shares.

Section Recurrence.
  Variables (g : Z -> Z -> Z) (k : Z) (Hk : 0 <= k).

  Lemma best_share_correct previous v c : 0 <= c ->
    let (best, i) := best_share g k previous v c in
    0 <= i <= Z.min k c /\ best = previous (c - i) + g v i /\
    forall j, 0 <= j <= Z.min k c -> previous (c - j) + g v j <= best.
  Proof.
    intros Hc. unfold best_share. set (top := Z.min k c). set (step := fun i best => _).
    enough (H : forall l, let (best, i) := fold_right step (previous (c - top) + g v top, top) l in
      In i (top :: l) /\ best = previous (c - i) + g v i /\
      forall j, In j (top :: l) -> previous (c - j) + g v j <= best).
    { specialize (H (range top)). destruct fold_right as [best i]. cbn [In] in H.
      setoid_rewrite in_range in H. destruct H as (? & ? & H). repeat split; try lia. intros.
      apply H. lia. }
    induction l as [|a l IH]; cbn [fold_right]; [cbn; intuition (subst; lia)|].
    destruct fold_right as [best i], IH as (Hi & E & H). unfold step. cbn [fst In] in *.
    destruct (Z.ltb_spec best (previous (c - a) + g v a)); (split; [tauto|]); (split; [easy|]);
      intros j; specialize (H j); intuition (subst; lia).
  Qed.

  (** No shares are worth more than f, and those traced back through the earlier rows reach it. *)
  Definition row_is_right (below : list Z) (f : Z -> Z) (earlier : list (Z -> Z)) : Prop :=
    forall c, 0 <= c -> solves_knapsack below g c k (f c) (tally (trace_back g k below earlier c)).

  Lemma untraced v below :
    ~ In v below -> forall earlier c, tally (trace_back g k below earlier c) v = 0.
  Proof.
    intros Hv. setoid_rewrite tally_eq.
    induction below as [|w below IH]; intros [|f earlier] c; try easy.
    cbn [trace_back sum fst]. rewrite IH, same_number; cbn in Hv; [nia | tauto].
  Qed.

  (** The recurrence's middle case holds for every c. *)
  Lemma one_more_child v before previous earlier :
    ~ In v before -> row_is_right before previous earlier ->
    row_is_right (v :: before) (fun c => fst (best_share g k previous v c)) (previous :: earlier).
  Proof.
    intros Hv IH c Hc. cbn [trace_back]. pose proof (best_share_correct previous v c Hc) as H.
    destruct best_share as [best i], H as (Hi & -> & Hbest). cbn [fst snd].
    set (x := tally _).
    assert (Hx : forall w,
      x w = Z.b2z (v =? w) * i + tally (trace_back g k before earlier (c - i)) w)
      by (intros w; unfold x; now rewrite !tally_eq, <- same_number).
    assert (Ev : x v = i) by (rewrite Hx, untraced, Z.eqb_refl by assumption; cbn; lia).
    assert (solves_knapsack before g (c - i) k (previous (c - i)) x) as ([Hr Hsum] & E & _).
    { eapply solves_knapsack_ext; [reflexivity | | reflexivity | apply IH; lia].
      intros w Hw. rewrite Hx. now destruct (Z.eqb_spec v w) as [->|]. }
    unfold solves_knapsack, fits, worth in *. cbn [sum]. rewrite Ev.
    split; [split; [intros w [<-|]; [lia | auto] | lia]|]. split; [lia|].
    intros y [Hy Hyc]. pose proof (Hy v (or_introl eq_refl)).
    assert (0 <= sum y before) by (apply sum_nonneg; intros; apply Hy; now right).
    destruct (IH (c - y v)) as (_ & _ & Hrest); [lia|].
    specialize (Hbest (y v)).
    enough (worth before g k y <= previous (c - y v)) by (unfold worth in *; lia).
    apply Hrest. split; [auto with datatypes | lia].
  Qed.

  Lemma no_capacity below best x :
    (forall v, In v below -> rising k (g v)) -> solves_knapsack below g 0 k best x -> best = k.
  Proof.
    intros Hg ([Hx Hc] & <- & _). unfold worth. rewrite sum_zero; [lia|]. intros v Hv.
    pose proof (term_le_sum x below v Hv (fun w Hw => proj1 (Hx w Hw))).
    replace (x v) with 0 by (apply Hx in Hv; lia). now apply Hg.
  Qed.

  Lemma rows_correct capacity below : NoDup below -> (forall v, In v below -> rising k (g v)) ->
    row_is_right below (fst (rows g k capacity below)) (snd (rows g k capacity below)).
  Proof.
    induction 1 as [|v before Hv _ IH]; intros Hg c Hc.
    { unfold solves_knapsack, fits, worth. cbn. intuition lia. }
    cbn [rows]. destruct (rows g k capacity before) as [previous earlier]. cbn [fst snd] in *.
    assert (H := one_more_child v before previous earlier Hv ltac:(auto with datatypes) c Hc).
    cbv beta in H. rewrite memo_eq. destruct (Z.eqb_spec c 0) as [->|].
    - now rewrite (no_capacity _ _ _ Hg H) in H.
    - destruct (Z.ltb_spec c (k * size (v :: before))) as [|Hall]; [assumption|].
      now rewrite (knapsack_optimum_unique _ _ _ _ _ _ _ _ (everything_is_best _ g c k Hk Hg Hall)
        H).
  Qed.
End Recurrence.

Theorem knapsack_correct below g c k :
  NoDup below -> 0 <= c -> 0 <= k -> (forall v, In v below -> rising k (g v)) ->
  solves_knapsack below g c k (fst (knapsack below g c k)) (snd (knapsack below g c k)).
Proof.
  intros Hd Hc Hk Hg. unfold knapsack.
  destruct (Z.leb_spec (k * size below) c); [now apply everything_is_best|].
  pose proof (rows_correct g k Hk c (rev' below)) as Hrows. destruct rows as [f earlier].
  eapply solves_knapsack_ext; [apply rev'_perm | reflexivity | reflexivity |].
  apply Hrows; [now rewrite rev'_perm | intros v; rewrite in_rev'; auto | assumption].
Qed.
