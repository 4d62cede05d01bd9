(** * Finding 3: under a new root of capacity 1, the optimum grows by exactly K *)

From MBRT Require Export Proofs.Gadgets.ToAssignment Proofs.Gadgets.MaxSat.

Section FixedStripes.
  Variables (F : formula) (HF : is_cnf F) (K : Z) (HK : 1 <= K).
  Notation n := (variables F).
  Notation m := (size (clauses F)).
  Notation G := (striped_gadget F K).
  Notation top := (gadget_order F).

  Let sizes : 0 <= n /\ 0 <= m /\ top = 1 + 3 * n + m.
  Proof. split; [apply HF | auto]. Qed.

  Lemma striped_capacity v :
    v = top /\ capacity G v = 1 \/ v <> top /\ capacity G v = gadget_capacity F v.
  Proof. cbn. destruct (Z.eqb_spec v top); auto. Qed.

  Lemma striped_well_formed : well_formed G.
  Proof.
    apply instance_of_well_formed; [lia | lia | |].
    - intros v _. pose proof (gadget_capacity_cases F HF v). destruct (v =? top); lia.
    - intros u v [?%(edge_layers F HF)|[[= <- <-]|[]]]%in_app_iff; lia.
  Qed.

  Lemma stem_tree a : is_tree G ((top, 0) :: to_tree F a).
  Proof.
    pose proof (to_tree_heads F HF a) as Hheads.
    apply (ranked_tree G (fun v => if v =? top then -1 else v)).
    - repeat constructor; [intros [|?%Hheads] | intros ?%Hheads | now apply to_tree_once]; cbn in *;
        lia.
    - intros u v H. unfold striped_gadget at 2. rewrite instance_of_edge, !in_app_iff.
      destruct H as [[= <- <-]|H].
      + rewrite Z.eqb_refl. split; [now left|]. split; [split; [lia | cbn; auto]|].
        destruct (0 =? top) eqn:?; lia.
      + pose proof (to_tree_layers F HF _ _ _ H). split; [|split].
        * right. destruct (to_tree_parents F HF _ _ _ H); [now left | now right].
        * apply to_tree_edges in H. split; [lia | auto].
        * destruct (u =? top) eqn:?, (v =? top) eqn:?; lia.
  Qed.

  Lemma to_striped_packs a : packing G (to_striped_packing F K a) /\
    value G (to_striped_packing F K a) = 1 + 2 * n + K + count (satisfies a) (clauses F).
  Proof.
    unfold to_striped_packing. split; [repeat split|].
    - autorewrite with size. rewrite size_range; cbn; lia.
    - intros T [<-|(i & <- & _)%in_map_iff]; [apply stem_tree | constructor].
    - intros v _. cbn [sum]. rewrite sum_map, sum_zero, children_cons by reflexivity.
      pose proof (to_tree_children F HF a v). pose proof (striped_capacity v).
      pose proof (gadget_capacity_cases F HF v). lia.
    - rewrite value_arcs. cbn [arcs sum]. rewrite sum_map, sum_zero by reflexivity.
      autorewrite with size. rewrite size_range, size_to_tree by (assumption || lia). lia.
  Qed.

  Lemma live_tree_is_orderly T : feasible G [T] -> orderly F G T.
  Proof.
    intros H. assert (HT : is_tree G T) by (apply H; now left).
    assert (Hc : forall v, 0 <= v < top -> children T v <= gadget_capacity F v).
    { intros v Hv. destruct (striped_capacity v) as [|[_ <-]]; [lia|].
      apply (children_within G [T]); [assumption | now left | unfold vertex; cbn; lia]. }
    split; [assumption | cbn; lia | |].
    - intros u v Huv Hv. destruct (tree_arc _ _ _ _ HT Huv) as [_ [_ He]%instance_of_edge].
      rewrite !in_app_iff in He. destruct He as [[|[[=]|[]]]|[He|[[=]|[]]]]; [easy | lia | | lia].
      apply (edge_layers F HF) in He. apply has_a_child in Huv. specialize (Hc u).
      pose proof (gadget_capacity_cases F HF u). lia.
    - intros i Hi. specialize (Hc i). pose proof (gadget_capacity_cases F HF i). lia.
  Qed.

  Let forth a : exists P, packing G P /\
    value G P = 1 + 2 * n + K + count (satisfies a) (clauses F).
  Proof. eexists. apply to_striped_packs. Qed.

  (** Only one tree can leave the new root. *)
  Let back P : packing G P ->
    exists a, value G P <= 1 + 2 * n + K + count (satisfies a) (clauses F).
  Proof.
    intros (Q & HQ & Hlive & ->)%(live_trees G striped_well_formed).
    destruct (size_one Q) as (T & ->); [cbn in Hlive; rewrite Z.eqb_refl in Hlive; lia|].
    apply live_tree_is_orderly in HQ. exists (to_assignment F T).
    enough (1 + size T <= 2 + 2 * n + count (satisfies (to_assignment F T)) (clauses F))
      by (cbn; lia).
    apply (orderly_size F HF G T HQ [0; top]). intros v Hv.
    apply member_vertex in Hv; [|apply striped_well_formed | apply HQ].
    unfold vertex in Hv. cbn in *. lia.
  Qed.

  Theorem striped_optimum : exists s, maxsat F s /\ optimum G (1 + 2 * n + K + s).
  Proof. now apply optimum_is_maxsat. Qed.

  Theorem striped_decides : satisfiable F <-> reaches G (gamma F + K).
  Proof.
    replace (gamma F + K) with (1 + 2 * n + K + m) by (unfold gamma; lia).
    now apply satisfiable_iff_reaches.
  Qed.
End FixedStripes.
