(** * Sums, counts and sizes *)

From Coq Require Export Lia ZifyBool.
From MBRT Require Export Definitions.

Global Arguments Z.add : simpl never.
Global Arguments Z.sub : simpl never.
Global Arguments Z.mul : simpl never.
Global Arguments Z.opp : simpl never.
Global Arguments size : simpl never.

Section Sums.
  Context {A : Type}.
  Implicit Types (l : list A) (f g : A -> Z).

  Lemma size_nil : size (@nil A) = 0.
  Proof. reflexivity. Qed.

  Lemma size_cons x l : size (x :: l) = 1 + size l.
  Proof. unfold size. cbn [length]. lia. Qed.

  Lemma size_app l l' : size (l ++ l') = size l + size l'.
  Proof. unfold size. rewrite app_length. lia. Qed.

  Lemma size_map {B} (h : A -> B) l : size (map h l) = size l.
  Proof. unfold size. now rewrite map_length. Qed.

  Lemma size_nonneg l : 0 <= size l.
  Proof. unfold size. lia. Qed.

  Lemma size_perm l l' : Permutation l l' -> size l = size l'.
  Proof. intros H. unfold size. now rewrite (Permutation_length H). Qed.

  Lemma size_incl l l' : NoDup l -> incl l l' -> size l <= size l'.
  Proof. intros H H'. apply inj_le, NoDup_incl_length; assumption. Qed.

  Lemma sum_app f l l' : sum f (l ++ l') = sum f l + sum f l'.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof. induction l; cbn; intros H; [lia | apply Z.add_le_mono; auto]. Qed.

  Lemma sum_ext f g l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
  Proof. induction l; cbn; intros H; [lia | f_equal; auto]. Qed.

  Lemma sum_add f g l : sum (fun x => f x + g x) l = sum f l + sum g l.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_scale c f l : sum (fun x => c * f x) l = c * sum f l.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_const c l : sum (fun _ => c) l = size l * c.
  Proof. induction l; cbn [sum]; rewrite ?size_cons, ?size_nil; lia. Qed.

  Lemma sum_at_most c f l : (forall x, In x l -> f x <= c) -> sum f l <= size l * c.
  Proof. rewrite <- sum_const. apply sum_le. Qed.

  Lemma sum_zero f l : (forall x, In x l -> f x = 0) -> sum f l = 0.
  Proof. intros H. rewrite (sum_ext _ _ _ H), sum_const. lia. Qed.

  Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof. intros H. apply sum_le in H. rewrite sum_const in H. lia. Qed.

  Lemma sum_perm f l l' : Permutation l l' -> sum f l = sum f l'.
  Proof. induction 1; cbn; lia. Qed.

  Lemma sum_filter f test l : sum f (filter test l) = sum (fun x => Z.b2z (test x) * f x) l.
  Proof. induction l as [|x l IH]; cbn; [|destruct (test x); cbn]; lia. Qed.

  Lemma sum_incl f l l' :
    NoDup l -> incl l l' -> (forall x, In x l' -> 0 <= f x) -> sum f l <= sum f l'.
  Proof.
    intros H. revert l'. induction H as [|x l Hx _ IH]; intros l' Hl Hf; [now apply sum_nonneg|].
    destruct (in_split x l') as (a & b & ->); [apply Hl; now left|].
    rewrite <- (sum_perm f _ _ (Permutation_middle a b x)). cbn. apply Z.add_le_mono_l, IH.
    - intros y Hy. destruct (in_elt_inv y x a b) as [->|]; auto with datatypes. contradiction.
    - intros y Hy. apply Hf. rewrite in_app_iff in *. cbn. tauto.
  Qed.

  Lemma term_le_sum f l x : In x l -> (forall y, In y l -> 0 <= f y) -> f x <= sum f l.
  Proof.
    intros Hx Hf. enough (sum f [x] <= sum f l) by (cbn in *; lia).
    apply sum_incl; [repeat constructor; auto | now intros ? [<-|[]] | assumption].
  Qed.

  Lemma sum_single f l x :
    NoDup l -> In x l -> (forall y, In y l -> y <> x -> f y = 0) -> sum f l = f x.
  Proof.
    intros Hl Hx Hf. destruct (in_split _ _ Hx) as (a & b & ->). apply NoDup_remove_2 in Hl.
    rewrite <- (sum_perm f _ _ (Permutation_middle a b x)). cbn. rewrite sum_zero; [lia|].
    intros y Hy. apply Hf; [rewrite in_app_iff in *; cbn; tauto | congruence].
  Qed.

  Lemma count_range test l : 0 <= count test l <= size l.
  Proof. unfold count. induction l; cbn [sum]; rewrite ?size_cons, ?size_nil; lia. Qed.

  Lemma count_filter test l : count test l = size (filter test l).
  Proof.
    unfold count. induction l as [|x l IH]; cbn; [reflexivity|].
    destruct (test x); rewrite ?size_cons; cbn; lia.
  Qed.

  Lemma count_all test l : size l <= count test l <-> forall x, In x l -> test x = true.
  Proof.
    rewrite <- forallb_forall. induction l as [|x l IH]; [easy|].
    pose proof (count_range test l). unfold count in *. rewrite size_cons. cbn. lia.
  Qed.
End Sums.

Lemma sum_map {A B} f (h : A -> B) l : sum f (map h l) = sum (fun x => f (h x)) l.
Proof. induction l; cbn; lia. Qed.

Lemma sum_flat_map {A B} f (h : A -> list B) l :
  sum f (flat_map h l) = sum (fun x => sum f (h x)) l.
Proof. induction l; cbn; rewrite ?sum_app; lia. Qed.

Lemma sum_concat {A} (f : A -> Z) l : sum f (concat l) = sum (sum f) l.
Proof. induction l; cbn; rewrite ?sum_app; lia. Qed.

Lemma size_flat_map {A B} (h : A -> list B) l : size (flat_map h l) = sum (fun x => size (h x)) l.
Proof. induction l; cbn; rewrite ?size_app, ?size_nil; lia. Qed.

Lemma sum_swap {A B} (f : A -> B -> Z) l l' :
  sum (fun x => sum (f x) l') l = sum (fun y => sum (fun x => f x y) l) l'.
Proof. induction l; cbn; [now rewrite sum_zero | rewrite sum_add; lia]. Qed.

(** A sum may be taken class by class. *)
Lemma sum_by_class {A} (class : A -> Z) (f : A -> Z) l classes :
  NoDup classes -> (forall x, In x l -> In (class x) classes) ->
  sum (fun c => sum (fun x => Z.b2z (class x =? c) * f x) l) classes = sum f l.
Proof.
  intros Hc Hl. rewrite sum_swap. apply sum_ext. intros x Hx.
  rewrite (sum_single _ _ (class x)); auto; intros; nia.
Qed.

Global Hint Rewrite @size_nil @size_cons @size_app @size_map : size.
