(** * Theorem 1, through finding 1 *)

From MBRT Require Export Proofs.Gadgets.ToAssignment Proofs.Gadgets.MaxSat.

Section Paper.
  Variables (F : formula) (HF : is_cnf F).
  Notation n := (variables F).
  Notation m := (size (clauses F)).
  Notation G := (gadget F).

  Lemma to_tree_packs a : packing G [to_tree F a].
  Proof.
    apply single_tree; [reflexivity|]. split; [|intros v _; now apply to_tree_children].
    apply (ranked_tree G (fun v => v)).
    - constructor; [intros ?%(to_tree_heads F HF); cbn in *; lia | now apply to_tree_once].
    - intros u v H. pose proof (to_tree_layers F HF _ _ _ H). repeat split; [| |lia].
      + destruct (to_tree_parents F HF _ _ _ H); [now left | now right].
      + apply gadget_edge; [assumption | lia | now apply (to_tree_edges F a)].
  Qed.

  Lemma to_tree_value a : value G [to_tree F a] = 1 + 2 * n + count (satisfies a) (clauses F).
  Proof. cbn [value sum]. rewrite size_members, size_to_tree by assumption. lia. Qed.

  (** A clause has no capacity, so no arc runs upward from it. *)
  Lemma packed_tree_is_orderly T : packing G [T] -> orderly F G T.
  Proof.
    intros [HT Hc]%single_tree; [|reflexivity]. unfold vertex in Hc. cbn in Hc.
    unfold gadget_order in Hc. pose proof (size_nonneg (clauses F)).
    split; [assumption | cbn; lia | |].
    - intros u v Huv Hv.
      destruct (tree_arc _ _ _ _ HT Huv) as [_ [_ [|He]]%instance_of_edge]; [easy|].
      apply (edge_layers F HF) in He. apply has_a_child in Huv. specialize (Hc u).
      pose proof (gadget_capacity_cases F HF u). lia.
    - intros i Hi. specialize (Hc i). pose proof (gadget_capacity_cases F HF i). lia.
  Qed.

  Lemma to_assignment_value T : packing G [T] ->
    value G [T] <= 1 + 2 * n + count (satisfies (to_assignment F T)) (clauses F).
  Proof.
    intros HT%packed_tree_is_orderly. cbn [value sum]. rewrite size_members, Z.add_0_r.
    apply (orderly_size F HF G T HT [0]). intros v Hv.
    apply member_vertex in Hv; [|now apply gadget_well_formed | apply HT].
    unfold vertex in Hv. cbn in *. unfold gadget_order in Hv. lia.
  Qed.

  Let forth a : exists P, packing G P /\ value G P = 1 + 2 * n + count (satisfies a) (clauses F).
  Proof. eauto using to_tree_packs, to_tree_value. Qed.

  Let back P : packing G P -> exists a, value G P <= 1 + 2 * n + count (satisfies a) (clauses F).
  Proof.
    intros H. destruct (size_one P (proj1 H)) as (T & ->). eauto using to_assignment_value.
  Qed.

  Theorem gadget_optimum : exists s, maxsat F s /\ optimum G (1 + 2 * n + s).
  Proof. now apply optimum_is_maxsat. Qed.

  Theorem gadget_decides : satisfiable F <-> reaches G (gamma F).
  Proof. now apply satisfiable_iff_reaches. Qed.
End Paper.
