(** * From an assignment to a tree that spans every clause that it satisfies *)

From MBRT Require Export Proofs.Gadgets.Layout.

Lemma true_literal_iff a l : l <> 0 -> is_true a l = true <-> true_literal a (Z.abs l) = l.
Proof.
  intros Hl. unfold is_true, true_literal.
  destruct (Z.ltb_spec 0 l); [rewrite Z.abs_eq by lia | rewrite Z.abs_neq by lia]; destruct (a _);
    lia.
Qed.

Lemma true_literal_abs a i : 0 <= i -> Z.abs (true_literal a i) = i.
Proof. unfold true_literal. destruct (a i); lia. Qed.

Lemma satisfies_find a C : satisfies a C = if find (is_true a) C then true else false.
Proof. induction C as [|l C IH]; cbn; [|destruct (is_true a l)]; auto. Qed.

Section ToTree.
  Variables (F : formula) (HF : is_cnf F) (a : Z -> bool).
  Notation n := (variables F).
  Notation m := (size (clauses F)).
  Notation x := (literal_vertex F).
  Notation T := (to_tree F a).

  Lemma in_choice_arcs u v : In (u, v) (choice_arcs F a) <->
    u = 0 /\ 1 <= v <= n \/ 1 <= u <= n /\ v = x (true_literal a u).
  Proof.
    unfold choice_arcs. rewrite in_flat_map. setoid_rewrite in_selectors. cbn. split.
    - intros (i & ? & [[= <- <-]|[[= <- <-]|[]]]); auto.
    - intros [[-> ?]|[? ->]]; eauto.
  Qed.

  Lemma in_clause_arcs u v : In (u, v) (clause_arcs F a) <->
    exists C l, In (v, C) (clause_vertices F) /\ find (is_true a) C = Some l /\ u = x l.
  Proof.
    unfold clause_arcs. rewrite in_flat_map. split.
    - intros ([w C] & ? & H).
      destruct (find _ C) eqn:E; [destruct H as [[= <- <-]|[]]; eauto | easy].
    - intros (C & l & ? & E & ->). exists (v, C). rewrite E. cbn. auto.
  Qed.

  Lemma to_tree_edges : incl T (gadget_edges F).
  Proof.
    intros [u v] H. apply in_gadget_edges.
    apply in_app_iff in
      H as [[|[? ->]]%in_choice_arcs | (C & l & ? & []%find_some & ?)%in_clause_arcs].
    - now left.
    - right. left. exists (true_literal a u). rewrite true_literal_abs; lia.
    - eauto 8.
  Qed.

  Lemma to_tree_layers u v : In (u, v) T -> 0 <= u < v /\ u <= 3 * n /\ v <= 3 * n + m.
  Proof. intros H%to_tree_edges%(edge_layers F HF). pose proof (size_nonneg (clauses F)). lia. Qed.

  Lemma to_tree_heads v : In v (map snd T) -> 0 < v <= 3 * n + m.
  Proof. intros ([u w] & <- & H%to_tree_layers)%in_map_iff. cbn. lia. Qed.

  Lemma selector_spanned i : 1 <= i <= n -> In i (map snd T).
  Proof. intros. apply (in_map snd _ (0, i)), in_app_iff. left. apply in_choice_arcs. auto. Qed.

  Lemma literal_spanned l : 1 <= Z.abs l <= n -> is_true a l = true -> In (x l) (map snd T).
  Proof.
    intros Hl E%true_literal_iff; [|lia]. apply (in_map snd _ (Z.abs l, x l)), in_app_iff.
    left. apply in_choice_arcs. rewrite E. auto.
  Qed.

  Lemma clause_spanned v C :
    In (v, C) (clause_vertices F) -> satisfies a C = true -> In v (map snd T).
  Proof.
    rewrite satisfies_find. destruct (find _ C) as [l|] eqn:E; [intros HC _ | easy].
    apply (in_map snd _ (x l, v)), in_app_iff. right. apply in_clause_arcs. eauto.
  Qed.

  Lemma to_tree_parents u v : In (u, v) T -> u = 0 \/ In u (map snd T).
  Proof.
    intros [[[]|[]]%in_choice_arcs | (C & l & ? & []%find_some & ->)%in_clause_arcs]%in_app_iff;
      eauto using selector_spanned, literal_spanned, clause_literal.
  Qed.

  Lemma to_tree_once : NoDup (map snd T).
  Proof.
    assert (Hx : forall i, 1 <= i -> n + 2 * i - 1 <= x (true_literal a i) <= n + 2 * i).
    { intros i Hi. unfold literal_vertex. rewrite true_literal_abs; lia. }
    unfold to_tree. rewrite map_app. apply NoDup_app. repeat split.
    - unfold choice_arcs. rewrite map_flat_map. apply NoDup_flat_map; [apply NoDup_selectors | |].
      + intros i ?%in_selectors. specialize (Hx i). repeat constructor; cbn; lia.
      + intros i j v ?%in_selectors ?%in_selectors. pose proof (Hx i). pose proof (Hx j). cbn. lia.
    - unfold clause_arcs. rewrite map_flat_map.
      apply NoDup_flat_map; [eapply NoDup_map_inv, clause_vertices_once | |].
      + intros [v C] _. destruct (find _ C); repeat constructor. auto.
      + intros [v C] [w D] z HC HD. destruct (find _ C), (find _ D); try easy.
        intros [<-|[]] [E|[]]. cbn in E. subst w. now rewrite (one_clause F v C D).
    - intros v ([u w] & <- & ?%in_choice_arcs)%in_map_iff ([p z] & E & H')%in_map_iff.
      apply in_clause_arcs in H' as (C & l & ?%clause_vertex_range & _). specialize (Hx u).
      cbn in E. lia.
  Qed.

  Lemma size_to_tree : size T = 2 * n + count (satisfies a) (clauses F).
  Proof.
    unfold to_tree, choice_arcs, clause_arcs, count.
    rewrite size_app, !size_flat_map, sum_over_clauses. f_equal.
    - rewrite (sum_ext _ (fun _ => 2)), sum_const, size_selectors by easy. lia.
    - apply sum_ext. intros [v C] _. rewrite satisfies_find. cbn. now destruct find.
  Qed.

  Lemma choice_children v :
    children (choice_arcs F a) v = n * Z.b2z (0 =? v) + Z.b2z (has (selectors F) v).
  Proof.
    rewrite has_count, <- (size_selectors F HF), <- sum_const by apply NoDup_selectors.
    unfold children, count, choice_arcs. rewrite sum_flat_map, <- sum_add.
    apply sum_ext. intros i _. rewrite same_number. cbn [sum fst]. lia.
  Qed.

  Lemma clause_children v : children (clause_arcs F a) v <= m * Z.b2z ((n <? v) && (v <=? 3 * n)).
  Proof.
    rewrite <- sum_const, sum_over_clauses. unfold children, count, clause_arcs.
    rewrite sum_flat_map.
    apply sum_le. intros [w C] HC. destruct (find _ C) as [l|] eqn:E; cbn [sum fst]; [|lia].
    apply find_some in E as [Hl _]. apply (clause_literal F HF _ _ _ HC) in Hl.
    unfold literal_vertex. lia.
  Qed.

  Lemma to_tree_children v : children T v <= gadget_capacity F v.
  Proof.
    unfold to_tree. rewrite children_app, choice_children. pose proof (clause_children v).
    pose proof (gadget_capacity_cases F HF v). pose proof (proj1 HF).
    destruct (has_spec (selectors F) v) as [Hv|Hv]; rewrite in_selectors in Hv;
      destruct (0 =? v) eqn:?, (_ && _) eqn:?; cbn [Z.b2z] in *; lia.
  Qed.
End ToTree.
