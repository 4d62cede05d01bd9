(** * What the functions of Model/Lookup.v compute, with no word of tries *)

From Coq Require Import FMapPositive.
From MBRT Require Export Model.Lookup Proofs.Basics.Lists.

Class Injective (K : Type) `{Key K} := code_injective : forall a b : K, code a = code b -> a = b.

Global Instance number_injective : Injective Z.
Proof. intros [] []; cbn; congruence. Qed.

Lemma joined_injective p : forall p' q q', joined p q = joined p' q' -> p = p' /\ q = q'.
Proof.
  induction p as [p IH|p IH|]; intros [] q q' E; inversion E as [E']; auto;
    apply IH in E'; intuition congruence.
Qed.

Global Instance pair_injective {A B} `{Injective A} `{Injective B} : Injective (A * B).
Proof. intros [] [] [E E']%joined_injective. f_equal; now apply code_injective. Qed.

Section Keyed.
  Context {K : Type} `{Injective K}.
  Implicit Types (k : K) (keys : list K).

  Lemma same_spec (a b : K) : reflect (a = b) (same a b).
  Proof.
    unfold same. destruct (Pos.eqb_spec (code a) (code b)); constructor;
      [now apply code_injective | congruence].
  Qed.

  Lemma get_empty {V} (o : K -> V) k : get o blank k = o k.
  Proof. unfold get. now rewrite PositiveMap.gempty. Qed.

  Lemma get_set {V} (o : K -> V) k x d k' :
    get o (set k x d) k' = if same k k' then x else get o d k'.
  Proof.
    unfold get, set, same. destruct (Pos.eqb_spec (code k) (code k')) as [->|];
      [rewrite PositiveMap.gss | rewrite PositiveMap.gso]; auto.
  Qed.

  Lemma get_set_all_exists {V} (o f : K -> V) keys d k :
    get o (set_all keys f d) k = if existsb (fun k' => same k' k) keys then f k else get o d k.
  Proof.
    induction keys as [|k' keys IH]; cbn; [reflexivity|].
    rewrite get_set. now destruct (same_spec k' k) as [->|].
  Qed.

  Lemma has_exists keys k : has keys k = existsb (fun k' => same k' k) keys.
  Proof.
    unfold has, is_marked, mark. rewrite get_set_all_exists, get_empty. now destruct existsb.
  Qed.

  Lemma has_in keys k : has keys k = true <-> In k keys.
  Proof.
    rewrite has_exists. induction keys as [|k' keys IH]; cbn; [easy|].
    destruct (same_spec k' k); cbn; tauto.
  Qed.

  Lemma has_spec keys k : reflect (In k keys) (has keys k).
  Proof. apply iff_reflect. now rewrite has_in. Qed.

  Lemma get_set_all {V} (o f : K -> V) keys d k :
    get o (set_all keys f d) k = if has keys k then f k else get o d k.
  Proof. now rewrite get_set_all_exists, has_exists. Qed.

  Lemma marked keys d k : is_marked (mark keys d) k = true <-> In k keys \/ is_marked d k = true.
  Proof. unfold is_marked, mark. rewrite get_set_all. destruct (has_spec keys k); tauto. Qed.

  Lemma has_count keys k : NoDup keys -> Z.b2z (has keys k) = count (fun k' => same k' k) keys.
  Proof.
    intros Hk. unfold count. destruct (has_spec keys k).
    - rewrite (sum_single _ _ k); auto; [now destruct (same_spec k k)|].
      intros y _ ?. now destruct (same_spec y k).
    - rewrite sum_zero; auto. intros y ?. now destruct (same_spec y k) as [->|].
  Qed.

  Lemma collect_eq {A V} (add : A -> V -> V) zero entries k :
    collect add zero entries k =
    fold_right add zero (map snd (filter (fun e => same (fst e) k) entries)).
  Proof.
    unfold collect. induction entries as [|[k' x] l IH]; cbn; [apply get_empty|].
    rewrite get_set. destruct (same_spec k' k) as [->|]; cbn; congruence.
  Qed.

  Lemma in_values {A} (entries : list (K * A)) k x :
    In x (map snd (filter (fun e => same (fst e) k) entries)) <-> In (k, x) entries.
  Proof.
    induction entries as [|[k' y] l IH]; cbn; [easy|].
    destruct (same_spec k' k); cbn; intuition congruence.
  Qed.

  Lemma in_group {A} (entries : list (K * A)) k x : In x (group entries k) <-> In (k, x) entries.
  Proof.
    unfold group. rewrite collect_eq, <- in_values. induction (map snd _); cbn; tauto.
  Qed.

  Lemma tally_eq entries k :
    tally entries k = sum (fun e => Z.b2z (same (fst e) k) * snd e) entries.
  Proof.
    unfold tally. rewrite collect_eq, <- sum_filter.
    induction (filter _ entries); cbn; congruence.
  Qed.

  Lemma lookup_cases {V} (default : V) entries k :
    In (k, lookup default entries k) entries \/
    lookup default entries k = default /\ forall x, ~ In (k, x) entries.
  Proof.
    unfold lookup. rewrite collect_eq. setoid_rewrite <- (in_rev' _ entries).
    setoid_rewrite <- in_values. destruct (map snd _); cbn; auto.
  Qed.

  Lemma in_unmarked l k :
    forall seen, In k (unmarked seen l) <-> In k l /\ is_marked seen k <> true.
  Proof.
    induction l as [|k' l IH]; intros seen; cbn [unmarked In]; [tauto|].
    destruct (is_marked seen k') eqn:E; cbn [In]; rewrite IH, ?marked; cbn [In];
      destruct (same_spec k' k); intuition congruence.
  Qed.

  Lemma in_distinct l k : In k (distinct l) <-> In k l.
  Proof. unfold distinct. rewrite in_unmarked. unfold is_marked. rewrite get_empty. easy. Qed.

  Lemma NoDup_distinct (l : list K) : NoDup (distinct l).
  Proof.
    unfold distinct. generalize (blank : trie bool).
    induction l as [|k l IH]; intros seen; cbn [unmarked]; [constructor|].
    destruct (is_marked seen k); [|constructor]; auto. rewrite in_unmarked, marked. cbn. tauto.
  Qed.
End Keyed.

Lemma same_number (a b : Z) : same a b = (a =? b).
Proof. destruct (same_spec a b); lia. Qed.

Lemma memo_eq {V} n (f : Z -> V) i : memo n f i = f i.
Proof. unfold memo. rewrite get_set_all, get_empty. now destruct has. Qed.

Lemma element_in {A} (l : list A) i x : element l i = Some x -> In x l.
Proof.
  unfold element. intros E.
  destruct (lookup_cases None (numbered 0 (map Some l)) i) as [H|[H _]]; [|congruence].
  rewrite E in H. apply in_numbered in H as [_ (y & [= ->] & ?)%in_map_iff]. assumption.
Qed.

Lemma load_eq T u : load T u = children T u.
Proof.
  unfold load. rewrite tally_eq, sum_map. apply sum_ext. intros arc _. cbn. rewrite same_number.
  lia.
Qed.

Global Opaque memo has group tally lookup distinct element load.
