(** * Ranges, lists without repeats, and the idioms of Model/Lists.v *)

From MBRT Require Export Model.Lists Proofs.Basics.Sums.

(** ** Lists without repeats *)

Lemma NoDup_app {A} (l l' : list A) :
  NoDup (l ++ l') <-> NoDup l /\ NoDup l' /\ forall x, In x l -> ~ In x l'.
Proof.
  induction l as [|y l IH]; cbn; [intuition constructor|].
  rewrite !NoDup_cons_iff, IH, in_app_iff. firstorder congruence.
Qed.

Lemma NoDup_flat_map {A B} (f : A -> list B) l :
  NoDup l -> (forall x, In x l -> NoDup (f x)) ->
  (forall x y z, In x l -> In y l -> In z (f x) -> In z (f y) -> x = y) -> NoDup (flat_map f l).
Proof.
  induction 1 as [|x l Hx _ IH]; cbn; intros Hf Hd; [constructor|].
  apply NoDup_app. repeat split; [auto | apply IH; eauto |].
  intros z Hz (y & Hy & Hz')%in_flat_map. apply Hx. now rewrite (Hd x y z); auto.
Qed.

Lemma NoDup_map {A B} (f : A -> B) l :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l Hx _ IH]; cbn; intros Hf; constructor; [|auto].
  intros (y & E & Hy)%in_map_iff. apply Hx. now rewrite (Hf x y); auto.
Qed.

Lemma NoDup_map_inj {A B} (f : A -> B) l x y :
  NoDup (map f l) -> In x l -> In y l -> f x = f y -> x = y.
Proof.
  induction l as [|z l IH]; cbn; [easy|]. intros [Hz Hl]%NoDup_cons_iff [->|Hx] [->|Hy] E; auto.
  - destruct Hz. rewrite E. now apply in_map.
  - destruct Hz. rewrite <- E. now apply in_map.
Qed.

Lemma map_flat_map {A B C} (h : B -> C) (f : A -> list B) l :
  map h (flat_map f l) = flat_map (fun x => map h (f x)) l.
Proof. induction l; cbn; rewrite ?map_app; congruence. Qed.

Lemma snd_of_pairs {A B} (u : A) (l : list B) : map snd (map (pair u) l) = l.
Proof. rewrite map_map. apply map_id. Qed.

Lemma rev'_perm {A} (l : list A) : Permutation (rev' l) l.
Proof. unfold rev'. rewrite <- rev_alt. symmetry. apply Permutation_rev. Qed.

Lemma in_rev' {A} (x : A) l : In x (rev' l) <-> In x l.
Proof. now rewrite rev'_perm. Qed.

(** ** Ranges *)

Lemma in_from x n : forall a, In x (from a n) <-> a <= x < a + Z.of_nat n.
Proof. induction n; intros a; cbn [from In]; rewrite ?IHn; lia. Qed.

Lemma NoDup_from n : forall a, NoDup (from a n).
Proof. induction n; constructor; [rewrite in_from; lia | auto]. Qed.

Lemma in_range x n : In x (range n) <-> 0 <= x < n.
Proof. unfold range. rewrite in_from. lia. Qed.

Lemma NoDup_range n : NoDup (range n).
Proof. apply NoDup_from. Qed.

Lemma range_succ n : 0 <= n -> Permutation (range (Z.succ n)) (n :: range n).
Proof.
  intros Hn. apply NoDup_Permutation; [|constructor|intros x; cbn [In]];
    rewrite ?in_range; auto using NoDup_range; lia.
Qed.

Lemma sum_range_succ f n : 0 <= n -> sum f (range (Z.succ n)) = f n + sum f (range n).
Proof. intros Hn. now rewrite (sum_perm _ _ _ (range_succ n Hn)). Qed.

Lemma size_range n : 0 <= n -> size (range n) = n.
Proof.
  revert n. apply natlike_ind; [reflexivity|]. intros n Hn IH.
  rewrite (size_perm _ _ (range_succ n Hn)), size_cons. lia.
Qed.

Lemma sum_range_prefix f x n : 0 <= x <= n ->
  sum (fun i => Z.b2z (i <? x) * f i) (range n) = sum f (range x).
Proof.
  intros Hx. rewrite <- sum_filter. apply sum_perm, NoDup_Permutation;
    auto using NoDup_filter, NoDup_range.
  intros i. rewrite filter_In, !in_range. lia.
Qed.

Global Hint Resolve NoDup_range size_nonneg : core.

(** ** The model's idioms *)

Lemma take_drop {A} (l : list A) : forall n, take n l ++ drop n l = l.
Proof. induction l; intros n; cbn; [|destruct (0 <? n); cbn]; congruence. Qed.

Lemma size_take {A} (l : list A) : forall n, 0 <= n -> size (take n l) = Z.min n (size l).
Proof.
  induction l as [|x l IH]; intros n Hn; cbn [take]; [rewrite size_nil; lia|].
  pose proof (size_nonneg l). destruct (0 <? n) eqn:E; autorewrite with size; rewrite ?IH; lia.
Qed.

Lemma size_drop {A} (l : list A) n : size (drop n l) = size l - size (take n l).
Proof. rewrite <- (take_drop l n) at 2. rewrite size_app. lia. Qed.

Lemma numbered_fst {A} (l : list A) : forall a, map fst (numbered a l) = from a (length l).
Proof. induction l; intros; cbn; congruence. Qed.

Lemma numbered_snd {A} (l : list A) : forall a, map snd (numbered a l) = l.
Proof. induction l; intros; cbn; congruence. Qed.

Lemma in_numbered {A} (l : list A) a i x :
  In (i, x) (numbered a l) -> a <= i < a + size l /\ In x l.
Proof.
  intros H. split.
  - apply (in_map fst) in H. now rewrite numbered_fst, in_from in H.
  - apply (in_map snd) in H. now rewrite numbered_snd in H.
Qed.

Lemma numbered_nth {A} (l : list A) i x : forall a,
  In (i, x) (numbered a l) <-> exists j, nth_error l j = Some x /\ i = a + Z.of_nat j.
Proof.
  induction l as [|y l IH]; intros a; cbn [numbered In]; [split; [easy | now intros ([] & ? & _)]|].
  rewrite IH. split.
  - intros [[= <- <-] | (j & Hj & ->)]; [exists O | exists (S j)]; split; auto; lia.
  - intros ([|j] & Hj & ->); [left; injection Hj as ->; f_equal | right; exists j; split]; auto;
      lia.
Qed.

Lemma largest_bounds first l x : In x (first :: l) -> x <= largest first l.
Proof. unfold largest. induction l; cbn in *; intuition lia. Qed.

Lemma each_forward {A B} (f : A -> option B) l : forall ys x,
  each f l = Some ys -> In x l -> exists y, f x = Some y /\ In y ys.
Proof.
  induction l as [|a l IH]; cbn; intros ys x H Hx; [easy|].
  destruct (f a) as [b|] eqn:E, (each f l) as [bs|]; inversion H.
  destruct Hx as [<-|Hx]; [|destruct (IH bs x) as (y & ? & ?)]; cbn; eauto.
Qed.

Lemma each_backward {A B} (f : A -> option B) l : forall ys y,
  each f l = Some ys -> In y ys -> exists x, f x = Some y /\ In x l.
Proof.
  induction l as [|a l IH]; cbn; intros ys y H Hy; [now inversion H; subst|].
  destruct (f a) as [b|] eqn:E, (each f l) as [bs|]; inversion H; subst.
  destruct Hy as [<-|Hy]; [|destruct (IH bs y) as (x & ? & ?)]; eauto.
Qed.

(** From [H : (let? x := e in rest) = Some _], takes x and [E : e = Some x]. *)
Ltac step H x E :=
  match type of H with
  | match ?e with _ => _ end = Some _ => destruct e as [x|] eqn:E; [|discriminate H]
  end.

(** From [H : computation = Some _], concludes that each of its steps succeeded. *)
Ltac succeeded H :=
  cbv zeta in H;
  repeat match type of H with
  | match ?step with _ => _ end = Some _ =>
      (is_var step; destruct step) || destruct step eqn:?; try discriminate H
  end.
