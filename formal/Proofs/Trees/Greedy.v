(** * Finding 7 at one vertex: the greedy is optimal, and the optima are concave again

    Charge a price t for each unit of capacity. Then no shares are worth more than [priced t k]:
    c * t, plus whatever each gain exceeds t by. The greedy meets that bound at the price of the
    best offer that it leaves. Each such bound is concave in k, and so is the least of them. *)

From Coq Require Import Sorted.
From MBRT Require Export Model.Greedy Proofs.Trees.Shares Proofs.Basics.Trees.

Definition excess (t x : Z) : Z := Z.max 0 (x - t).
Definition surplus (h : Z -> Z) (t k : Z) : Z := sum (fun i => excess t (gain h i)) (range k).

(** ** One child *)

Lemma sum_of_gains h x : 0 <= x -> sum (gain h) (range x) = h x - h 0.
Proof.
  revert x. apply natlike_ind; [cbn; lia|]. intros x Hx IH.
  rewrite sum_range_succ, IH by assumption. unfold gain, Z.succ. lia.
Qed.

Lemma gains_fall k h i j : concave k h -> 0 <= i <= j -> j < k -> gain h j <= gain h i.
Proof.
  intros H [Hi Hj]. pattern j. revert j Hj. apply Z.le_ind; [now intros ? ? -> | lia|].
  intros j Hj IH Hk. specialize (H (j + 1)). rewrite Z.add_simpl_r in H. unfold gain, Z.succ in *.
  lia.
Qed.

Lemma share_as_sum h t x k : h 0 = 0 -> 0 <= x <= k ->
  h x = x * t + sum (fun i => Z.b2z (i <? x) * (gain h i + - t)) (range k).
Proof.
  intros H Hx. rewrite sum_range_prefix, sum_add, sum_of_gains, sum_const, size_range; lia.
Qed.

Lemma share_below_price h t x k : h 0 = 0 -> 0 <= x <= k -> h x <= x * t + surplus h t k.
Proof.
  intros H Hx. rewrite (share_as_sum h t x k) by assumption. apply Z.add_le_mono_l, sum_le.
  intros i _. unfold excess. destruct (i <? x); cbn; lia.
Qed.

(** As the gains fall, the first x of them are all those above some price. *)
Lemma share_at_its_price h x k : h 0 = 0 -> concave k h -> 0 <= x <= k ->
  exists t, h x = x * t + surplus h t k.
Proof.
  intros H Hc Hx. set (j := Z.max 0 (x - 1)). exists (gain h j).
  rewrite (share_as_sum h (gain h j) x k) by assumption. f_equal. apply sum_ext.
  intros i Hi%in_range.
  pose proof (gains_fall k h i j Hc). pose proof (gains_fall k h j i Hc).
  unfold excess. destruct (Z.ltb_spec i x); cbn; lia.
Qed.

(** ** The offers *)

Lemma sum_offers f below g k :
  sum f (offers below g k) = sum (fun v => sum (fun i => f (v, gain (g v) i)) (range k)) below.
Proof. unfold offers. rewrite sum_flat_map. apply sum_ext. intros. apply sum_map. Qed.

Lemma in_offers o below g k : In o (offers below g k) ->
  In (fst o) below /\ exists i, 0 <= i < k /\ snd o = gain (g (fst o)) i.
Proof. intros (v & ? & (i & <- & ?%in_range)%in_map_iff)%in_flat_map. eauto. Qed.

Lemma sum_offers_of v f below g k : NoDup below -> In v below ->
  sum (fun o => Z.b2z (fst o =? v) * f (snd o)) (offers below g k) =
  sum (fun i => f (gain (g v) i)) (range k).
Proof.
  intros Hd Hv. rewrite sum_offers, (sum_single _ below v Hd Hv); cbn [fst snd].
  - apply sum_ext. intros. rewrite Z.eqb_refl. cbn. lia.
  - intros w _ Hw%Z.eqb_neq. apply sum_zero. now rewrite Hw.
Qed.

(** The best offer that is left, or 0, is a price at which exactly the offers taken pay. *)
Lemma clearing_price l : StronglySorted (fun a b => Offer.leb a b = true) l ->
  (forall o, In o l -> 0 <= snd o) -> forall c, 0 <= c -> exists t,
  0 <= t /\ (t = 0 \/ In t (map snd l)) /\
  sum snd (take c l) = c * t + sum (fun o => excess t (snd o)) l.
Proof.
  induction 1 as [|a l _ IH Ha]; intros Hpos c Hc; [exists 0; cbn; lia|].
  rewrite Forall_forall in Ha. unfold Offer.leb in Ha. pose proof (Hpos a (or_introl eq_refl)).
  cbn [take map In]. destruct (Z.ltb_spec 0 c); cbn [sum].
  - destruct (IH (fun o Ho => Hpos o (or_intror Ho)) (c - 1)) as (t & ? & Ht & ->); [lia|].
    exists t. split; [assumption|]. split; [tauto|].
    assert (t <= snd a) by (destruct Ht as [|(o & <- & ?%Ha)%in_map_iff]; lia). unfold excess. lia.
  - exists (snd a). split; [assumption|]. split; [auto|]. replace c with 0 by lia.
    rewrite sum_zero; unfold excess; [|intros o ?%Ha]; lia.
Qed.

Section Vertex.
  Variables (below : list Z) (g : Z -> Z -> Z) (c : Z) (Hd : NoDup below) (Hc : 0 <= c).

  Definition priced (t k : Z) : Z := k + c * t + sum (fun v => surplus (g v) t k) below.

  Lemma worth_below_price t k x : 0 <= t -> (forall v, In v below -> g v 0 = 0) ->
    fits below c k x -> worth below g k x <= priced t k.
  Proof.
    intros Ht Hg [Hx Hsum]. unfold worth, priced.
    enough (H : sum (fun v => g v (x v)) below <= sum (fun v => t * x v + surplus (g v) t k) below)
      by (rewrite sum_add, sum_scale in H; nia).
    apply sum_le. intros v Hv. rewrite Z.mul_comm. auto using share_below_price.
  Qed.

  Section Stripes.
    Variables (k : Z) (Hk : 0 <= k) (Hg : forall v, In v below ->
      rising k (g v) /\ concave k (g v)).
    Let sorted := Offers.sort (offers below g k).
    Let taken := take c sorted.

    Lemma sum_taken f : (forall o, 0 <= f o) -> sum f taken <= sum f (offers below g k).
    Proof.
      intros Hf. rewrite (sum_perm f _ _ (Offers.Permuted_sort (offers below g k))). fold sorted.
      rewrite <- (take_drop sorted c), sum_app.
      pose proof (sum_nonneg f (drop c sorted) (fun o _ => Hf o)).
      unfold taken. unfold Offer.t in *. lia.
    Qed.

    Lemma sum_taken_by_child f :
      sum (fun v => sum (fun o => Z.b2z (fst o =? v) * f o) taken) below = sum f taken.
    Proof.
      apply sum_by_class; [assumption|]. intros o Ho. apply (in_offers o below g k).
      rewrite (Offers.Permuted_sort (offers below g k)). fold sorted.
      rewrite <- (take_drop sorted c). auto with datatypes.
    Qed.

    Lemma load_as_sum v : load taken v = sum (fun o => Z.b2z (fst o =? v) * 1) taken.
    Proof. rewrite load_eq. apply sum_ext. lia. Qed.

    Lemma greedy_fits : fits below c k (load taken).
    Proof.
      split.
      - intros v Hv. split; [rewrite load_eq; apply children_nonneg|].
        rewrite load_as_sum, sum_taken by lia.
        rewrite (sum_offers_of v (fun _ => 1)), sum_const, size_range by assumption. lia.
      - rewrite (sum_ext _ _ _ (fun v _ => load_as_sum v)), sum_taken_by_child, sum_const.
        unfold taken. rewrite size_take; lia.
    Qed.

    (** A child's first x gains are worth no less than any x of them. *)
    Lemma greedy_is_delivered : k + sum snd taken <= worth below g k (load taken).
    Proof.
      apply Z.add_le_mono_l. rewrite <- sum_taken_by_child. apply sum_le. intros v Hv.
      destruct (share_at_its_price (g v) (load taken v) k) as (t & ->);
        [now apply Hg | now apply Hg | now apply greedy_fits |].
      unfold surplus. rewrite <- (sum_offers_of v (excess t) below) by assumption.
      etransitivity; [|apply Z.add_le_mono_l, sum_taken; unfold excess; nia].
      rewrite load_as_sum, Z.mul_comm, <- sum_scale, <- sum_add. apply sum_le.
      intros o _. unfold excess. destruct (fst o =? v); cbn; lia.
    Qed.

    Lemma greedy_meets_a_price : exists t, 0 <= t /\ k + sum snd taken = priced t k.
    Proof.
      destruct (clearing_price sorted) with (c := c) as (t & Ht & _ & E); [| |assumption|].
      - apply Offers.StronglySorted_sort. intros x y z. unfold Datatypes.is_true, Offer.leb. lia.
      - intros o Ho. unfold sorted in Ho. rewrite <- Offers.Permuted_sort in Ho.
        apply in_offers in Ho as ([[_ H] _]%Hg & i & ?%H & ->). unfold gain. lia.
      - exists t. split; [assumption|]. unfold taken, priced, Offer.t in *. rewrite E.
        unfold sorted. rewrite <- (sum_perm _ _ _ (Offers.Permuted_sort _)), sum_offers.
        apply Z.add_assoc.
    Qed.

    Theorem greedy_correct :
      solves_knapsack below g c k (fst (greedy below g c k)) (snd (greedy below g c k)).
    Proof.
      change (solves_knapsack below g c k (k + sum snd taken) (load taken)).
      destruct greedy_meets_a_price as (t & Ht & E).
      assert (H : forall y, fits below c k y -> worth below g k y <= k + sum snd taken).
      { intros y. rewrite E. apply worth_below_price; [assumption | intros; now apply Hg]. }
      split; [apply greedy_fits|]. split; [|assumption].
      apply Z.le_antisymm; [apply H, greedy_fits | apply greedy_is_delivered].
    Qed.
  End Stripes.

  Lemma priced_concave t K : (forall v, In v below -> concave K (g v)) -> concave K (priced t).
  Proof.
    intros Hg k Hk. unfold priced.
    enough (H : sum (fun v => surplus (g v) t (k + 1) + surplus (g v) t (k - 1)) below
      <= sum (fun v => 2 * surplus (g v) t k) below) by (rewrite sum_add, sum_scale in H; lia).
    apply sum_le. intros v Hv%Hg. pose proof (gains_fall K (g v) (k - 1) k Hv).
    pose proof (sum_range_succ (fun i => excess t (gain (g v) i))) as Hstep.
    pose proof (Hstep k) as E. pose proof (Hstep (k - 1)) as E'. clear Hstep.
    unfold Z.succ in *. rewrite Z.sub_add in E'. unfold surplus, excess in *. lia.
  Qed.

  Theorem optima_concave K h : (forall v, In v below -> rising K (g v) /\ concave K (g v)) ->
    optima below g c K h -> concave K h.
  Proof.
    intros Hg H k Hk.
    assert (Hgk : forall v, In v below -> rising k (g v) /\ concave k (g v)).
    { intros v []%Hg. split; [apply (rising_shorter k K) | apply (concave_shorter k K)]; auto; lia.
    }
    destruct (greedy_meets_a_price k Hgk) as (t & Ht & E).
    assert (Hle : forall j, 0 <= j <= K -> h j <= priced t j).
    { intros j (x & ? & <- & _)%H. apply worth_below_price; auto. intros; now apply Hg. }
    assert (h k = priced t k).
    { rewrite <- E. destruct (H k) as (x & Hx); [lia|].
      apply (knapsack_optimum_unique _ _ _ _ _ _ _ _ Hx (greedy_correct k ltac:(lia) Hgk)). }
    pose proof (priced_concave t K (fun v Hv => proj2 (Hg v Hv)) k Hk).
    pose proof (Hle (k + 1)). pose proof (Hle (k - 1)). lia.
  Qed.
End Vertex.
