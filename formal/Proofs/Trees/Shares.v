(** * Facts on the knapsack that hold whichever way it is solved *)

From MBRT Require Export Model.Knapsack Proofs.Basics.Lookup.

Lemma rising_le k h i j : rising k h -> 0 <= i <= j -> j <= k -> h i <= h j.
Proof.
  intros [_ H] [Hi Hj]. pattern j. revert j Hj. apply Z.le_ind; [now intros ? ? -> | lia|].
  intros j Hj IH Hk. specialize (H j). unfold Z.succ. lia.
Qed.

Lemma rising_shorter k K h : k <= K -> rising K h -> rising k h.
Proof. intros Hk [? H]. split; [assumption | intros; apply H; lia]. Qed.

Lemma concave_shorter k K h : k <= K -> concave K h -> concave k h.
Proof. intros Hk H i Hi. apply H. lia. Qed.

Lemma fits_nothing below c k : 0 <= c -> 0 <= k -> fits below c k (fun _ => 0).
Proof. split; [lia | now rewrite sum_zero]. Qed.

(** With capacity for all, each child takes all k stripes. *)
Lemma everything_is_best below g c k :
  0 <= k -> (forall v, In v below -> rising k (g v)) -> k * size below <= c ->
  solves_knapsack below g c k (worth below g k (fun _ => k)) (fun _ => k).
Proof.
  intros Hk Hg Hc. split; [split; [lia | rewrite sum_const; lia]|]. split; [reflexivity|].
  intros y [Hy _]. apply Z.add_le_mono_l, sum_le. intros v Hv. apply (rising_le k); auto. lia.
Qed.

Lemma solves_knapsack_ext below below' g g' c k best x x' :
  Permutation below below' -> (forall v, In v below -> x v = x' v) ->
  (forall v i, In v below -> 0 <= i <= k -> g v i = g' v i) ->
  solves_knapsack below g c k best x -> solves_knapsack below' g' c k best x'.
Proof.
  intros E Hx Hg ([Hr Hc] & <- & Hbest). unfold solves_knapsack, fits, worth in *.
  setoid_rewrite <- (fun f => sum_perm f _ _ E). setoid_rewrite <- E. split; [split | split].
  - intros v Hv. rewrite <- Hx; auto.
  - now rewrite <- (sum_ext x).
  - f_equal. apply sum_ext. intros v Hv. rewrite <- Hx, Hg; auto.
  - intros y Hy. rewrite <- (Hbest y Hy). apply Z.add_le_mono_l, sum_le.
    intros v Hv. rewrite Hg; [lia | assumption | now apply Hy].
Qed.

Lemma knapsack_optimum_unique below g c k best best' x x' :
  solves_knapsack below g c k best x -> solves_knapsack below g c k best' x' -> best = best'.
Proof. intros (? & <- & ?) (? & <- & ?). apply Z.le_antisymm; auto. Qed.

(** h(k) is the optimum of the knapsack with k stripes, for each k up to K. *)
Definition optima below g c K (h : Z -> Z) : Prop :=
  forall k, 0 <= k <= K -> exists x, solves_knapsack below g c k (h k) x.

Lemma optima_rising below g c K h :
  0 <= K -> (forall v, In v below -> rising K (g v)) -> optima below g c K h -> rising K h.
Proof.
  intros HK Hg H. split.
  - destruct (H 0) as (x & [Hx _] & <- & _); [lia|]. apply sum_zero.
    intros v Hv. replace (x v) with 0 by (apply Hx in Hv; lia). now apply Hg.
  - intros k Hk. destruct (H k) as (x & [Hx Hc] & <- & _), (H (k + 1)) as (y & _ & _ & Hbest);
      try lia.
    rewrite <- (Hbest x); [unfold worth; lia|]. split; [intros v ?%Hx; lia | assumption].
Qed.
