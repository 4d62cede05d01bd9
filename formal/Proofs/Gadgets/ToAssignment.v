(** * From a tree to an assignment that satisfies every clause in it

    All three gadgets share this argument. Each shows in its own way that arcs run downward. *)

From MBRT Require Export Proofs.Gadgets.ToTree.

(** A literal or a clause hangs on the layer above it, and a selector has one child at most. *)
Record orderly (F : formula) (G : instance) (T : tree) : Prop := {
  orderly_tree : is_tree G T;
  orderly_root : ~ 0 < root G <= 3 * variables F + size (clauses F);
  orderly_arcs : forall u v, In (u, v) T ->
    variables F < v <= 3 * variables F + size (clauses F) -> In (u, v) (gadget_edges F);
  orderly_selectors : forall i, 1 <= i <= variables F -> children T i <= 1
}.

Section ToAssignment.
  Variables (F : formula) (HF : is_cnf F) (G : instance) (T : tree) (HT : orderly F G T).
  Notation n := (variables F).
  Notation m := (size (clauses F)).
  Notation x := (literal_vertex F).
  Notation a := (to_assignment F T).

  Lemma hangs_on_an_edge v : In v (members G T) -> n < v <= 3 * n + m ->
    exists u, In (u, v) T /\ In (u, v) (gadget_edges F).
  Proof. destruct HT, HF. intros [->|(u & Hu)]%in_members Hv; [lia | eauto]. Qed.

  Lemma member_literal_is_true l :
    1 <= Z.abs l <= n -> In (x l) (members G T) -> is_true a l = true.
  Proof.
    intros Hl Hm. pose proof (size_nonneg (clauses F)).
    apply hangs_on_an_edge in Hm as (u & Hu & He); [|unfold literal_vertex; lia].
    assert (u = Z.abs l) as ->.
    { apply in_gadget_edges in He as [|[(l' & ?)|(C & l' & ?%clause_vertex_range & _)]];
        unfold literal_vertex in *; lia. }
    unfold is_true, to_assignment. destruct (Z.ltb_spec 0 l).
    - apply has_in. now rewrite Z.abs_eq in Hu by lia.
    - destruct (has_spec T (- l, x (- l))) as [Hother|]; [|reflexivity].
      rewrite Z.abs_neq in Hu by lia.
      apply (only_child T _ (x l)) in Hother; [|apply HT; lia | assumption].
      unfold literal_vertex in Hother. lia.
  Qed.

  Lemma member_clause_is_satisfied v C :
    In (v, C) (clause_vertices F) -> In v (members G T) -> satisfies a C = true.
  Proof.
    intros HC Hm. pose proof (clause_vertex_range _ _ _ HC). pose proof (proj1 HF).
    apply hangs_on_an_edge in Hm as (u & Hu & He); [|lia].
    apply in_gadget_edges in He as [|[(l & ?)|(D & l & HD & Hl & ->)]];
      [unfold literal_vertex in *; lia..|].
    rewrite (one_clause F v C D) by assumption. apply existsb_exists. exists l.
    split; [assumption|].
    apply member_literal_is_true;
      [eauto using clause_literal | apply (tree_arc G T _ v); [apply HT | auto]].
  Qed.

  (** The tree of the assignment spans whatever T spans of the gadget. *)
  Lemma members_are_spanned v :
    In v (members G T) -> 0 < v <= 3 * n + m -> In v (map snd (to_tree F a)).
  Proof.
    intros Hm Hv. destruct (Z_le_dec v n); [apply selector_spanned; lia|].
    destruct (hangs_on_an_edge v Hm) as (u & _ & He); [lia|].
    apply in_gadget_edges in He as [|[(l & ? & _ & ->)|(C & _ & HC & _)]]; [lia | |].
    - auto using literal_spanned, member_literal_is_true.
    - eauto using clause_spanned, member_clause_is_satisfied.
  Qed.

  (** So T is no larger than that tree and the vertices [others] outside it. *)
  Lemma orderly_size others :
    (forall v, In v (members G T) -> 0 < v <= 3 * n + m \/ In v others) ->
    1 + size T <= size others + 2 * n + count (satisfies a) (clauses F).
  Proof.
    intros H. rewrite <- Z.add_assoc, <- size_to_tree, <- (size_map snd (to_tree F a))
      by assumption.
    rewrite <- (size_members G), <- size_app. apply size_incl; [apply members_once, HT|].
    intros v Hv. apply in_app_iff. destruct (H v Hv); auto using members_are_spanned.
  Qed.
End ToAssignment.
