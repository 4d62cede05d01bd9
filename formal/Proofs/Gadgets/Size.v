(** * The gadget has an edge for each selector, each literal, and each literal in a clause *)

From MBRT Require Export Proofs.Gadgets.Layout.

Section Size.
  Variables (F : formula) (HF : is_cnf F).
  Notation x := (literal_vertex F).

  Let upper := flat_map (fun i => [(0, i); (i, x i); (i, x (- i))]) (selectors F).
  Let lower :=
    flat_map (fun '(v, C) => map (fun l => (x l, v)) (nodup Z.eq_dec C)) (clause_vertices F).

  Lemma in_lower u v : In (u, v) lower <->
    exists C l, In (v, C) (clause_vertices F) /\ In l C /\ u = x l.
  Proof.
    unfold lower. rewrite in_flat_map. split.
    - intros ([w C] & ? & (l & [= <- <-] & ?%nodup_In)%in_map_iff). eauto.
    - intros (C & l & ? & ? & ->). exists (v, C). rewrite in_map_iff. setoid_rewrite nodup_In.
      eauto.
  Qed.

  Lemma same_edges e : In e (upper ++ lower) <-> In e (gadget_edges F).
  Proof.
    unfold gadget_edges, lower. rewrite !in_app_iff. apply or_iff_compat_l. rewrite !in_flat_map.
    split; intros ([v C] & ? & H); exists (v, C); rewrite in_map_iff in *;
      [setoid_rewrite nodup_In in H | setoid_rewrite nodup_In]; auto.
  Qed.

  Lemma edges_once : NoDup (upper ++ lower).
  Proof.
    apply NoDup_app. repeat split.
    - apply NoDup_flat_map; [apply NoDup_selectors | |]; unfold literal_vertex.
      + intros i ?%in_selectors. repeat constructor; cbn; rewrite ?pair_equal_spec; lia.
      + intros i j [u v] ?%in_selectors ?%in_selectors. cbn. rewrite !pair_equal_spec. lia.
    - apply NoDup_flat_map; [eapply NoDup_map_inv, clause_vertices_once | |].
      + intros [v C] _. apply NoDup_map; [apply NoDup_nodup|].
        intros l l' _ _ [= E]. unfold literal_vertex in E. lia.
      + intros [v C] [w D] e HC HD (l & <- & _)%in_map_iff (l' & [= _ ->] & _)%in_map_iff.
        now rewrite (one_clause F v C D).
    - intros [u v] (i & ?%in_selectors & Hi)%in_flat_map
        (C & l & ?%clause_vertex_range & _)%in_lower.
      cbn in Hi. rewrite !pair_equal_spec in Hi. unfold literal_vertex in Hi. lia.
  Qed.

  Theorem gadget_edge_count : exists E,
    NoDup E /\ (forall u v, In (u, v) E <-> u < v /\ edge (gadget F) u v) /\
    size E = 3 * variables F + sum (fun C => size (nodup Z.eq_dec C)) (clauses F).
  Proof.
    exists (upper ++ lower). split; [apply edges_once | split].
    - intros u v. rewrite same_edges. split; [|now intros [? ?%gadget_edge]].
      intros H. assert (u < v) by (apply edge_layers in H; [lia | assumption]).
      now rewrite gadget_edge.
    - unfold upper, lower. rewrite size_app, !size_flat_map, sum_over_clauses. f_equal.
      + rewrite (sum_ext _ (fun _ => 3)), sum_const, size_selectors by easy. lia.
      + apply sum_ext. intros [v C] _. apply size_map.
  Qed.
End Size.
