(** * Algorithm 1's first stage: a vertex that keeps some capacity lies on min(K, c(r)) paths *)

From MBRT Require Export Model.Complete Proofs.Basics.Packings.

Lemma spend_eq G c T v : spend G c T v = c v - children T v.
Proof. unfold spend. now rewrite memo_eq, load_eq. Qed.

Lemma chain_heads path : forall u, map snd (chain u path) = path.
Proof. induction path; intros; cbn; congruence. Qed.

Lemma in_chain path : forall u p v, NoDup (u :: path) -> In (p, v) (chain u path) ->
  In p (u :: path) /\ In v path /\ p <> v.
Proof.
  induction path as [|w path IH]; intros u p v [Hu Hd]%NoDup_cons_iff; [easy|].
  intros [[= <- <-]|?%IH]; cbn in *; intuition.
Qed.

Lemma chain_children path v :
  forall u, children (chain u path) v <= count (fun w => same w v) (u :: path).
Proof.
  unfold count. induction path as [|w path IH]; intros u; [cbn; lia|].
  specialize (IH w). cbn [chain sum] in *. rewrite children_cons, (same_number u). lia.
Qed.

Section Paths.
  Variables (G : instance) (HG : well_formed G).
  Notation r := (root G).

  Definition is_path (path : list Z) : Prop :=
    NoDup (r :: path) /\ forall v, In v path -> vertex G v.
  Definition is_left (c : Z -> Z) : Prop := forall v, vertex G v -> 0 <= c v.
  Definition paths_through (v : Z) : list (list Z) -> Z := count (fun path => has (r :: path) v).

  Lemma in_next_path c v : In v (next_path G c) <-> c r <> 0 /\ vertex G v /\ 0 < c v /\ v <> r.
  Proof.
    unfold next_path, vertex. destruct (c r =? 0) eqn:E; rewrite ?filter_In, ?in_range; cbn; lia.
  Qed.

  Lemma next_path_is_path c : is_path (next_path G c).
  Proof.
    split; [constructor | intros v]; rewrite ?in_next_path; try tauto.
    unfold next_path. destruct (_ =? _); auto using NoDup_filter, NoDup_nil.
  Qed.

  Lemma path_spends_one path v :
    is_path path -> children (chain r path) v <= Z.b2z (has (r :: path) v).
  Proof. intros [H _]. rewrite has_count by assumption. apply chain_children. Qed.

  Lemma next_path_is_affordable c : is_left c -> is_left (spend G c (chain r (next_path G c))).
  Proof.
    intros Hc v Hv. rewrite spend_eq. specialize (Hc v Hv).
    pose proof (path_spends_one _ v (next_path_is_path c)) as H.
    destruct (has_spec (r :: next_path G c) v) as [[<-|?%in_next_path]|]; cbn [Z.b2z] in H; try lia.
    unfold next_path in *. destruct (c r =? 0) eqn:E; [cbn|]; lia.
  Qed.

  Lemma lay_paths_correct k : forall c paths left, is_left c -> lay_paths G k c = (paths, left) ->
    size paths = Z.of_nat k /\ (forall path, In path paths -> is_path path) /\ is_left left /\
    (forall v, left v = c v - sum (fun path => children (chain r path) v) paths) /\
    (forall v, vertex G v -> 0 < left v -> Z.min (Z.of_nat k) (c r) <= paths_through v paths).
  Proof.
    induction k as [|k IH]; cbn [lay_paths]; intros c paths left Hc E.
    { injection E as <- <-. repeat split; try easy; cbn; lia. }
    destruct (lay_paths G k _) as [rest left'] eqn:Erest. injection E as <- <-.
    apply IH in Erest as (Hsize & Hpaths & Hleft & Hspent & Hthrough);
      [|now apply next_path_is_affordable].
    rewrite size_cons. split; [lia|]. split; [intros path [<-|]; auto using next_path_is_path|].
    split; [assumption|]. split; intros v; [rewrite Hspent, spend_eq; cbn; lia|].
    intros Hv Hpos. specialize (Hthrough v Hv Hpos). rewrite spend_eq in Hthrough.
    assert (0 < c v).
    { rewrite Hspent, spend_eq in Hpos. pose proof (children_nonneg (chain r (next_path G c)) v).
      pose proof (sum_nonneg _ rest (fun path _ => children_nonneg (chain r path) v)). lia. }
    pose proof (path_spends_one _ r (next_path_is_path c)).
    pose proof (count_range (fun path => has (r :: path) v) rest).
    unfold paths_through, count in *. cbn [sum].
    destruct (has_spec (r :: next_path G c) v) as [|Hout]; [lia|].
    cbn [In] in Hout. rewrite in_next_path in Hout. unfold vertex in *. lia.
  Qed.
End Paths.
