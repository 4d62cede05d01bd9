(** * The gadget's vertices and edges *)

From MBRT Require Export Model.Gadgets Proofs.Basics.Graph.

Section Layout.
  Variables (F : formula) (HF : is_cnf F).
  Notation n := (variables F).
  Notation m := (size (clauses F)).
  Notation x := (literal_vertex F).

  Lemma in_selectors i : In i (selectors F) <-> 1 <= i <= n.
  Proof.
    unfold selectors. rewrite in_map_iff. setoid_rewrite in_range.
    split; [intros (j & ?) | exists (i - 1)]; lia.
  Qed.

  Lemma NoDup_selectors : NoDup (selectors F).
  Proof. apply NoDup_map; [auto | lia]. Qed.

  Lemma size_selectors : size (selectors F) = n.
  Proof. unfold selectors. rewrite size_map. apply size_range, HF. Qed.

  Lemma clause_vertex_range v C : In (v, C) (clause_vertices F) -> 3 * n < v <= 3 * n + m.
  Proof. intros [? _]%in_numbered. lia. Qed.

  Lemma clause_literal v C l : In (v, C) (clause_vertices F) -> In l C -> 1 <= Z.abs l <= n.
  Proof. intros [_ H]%in_numbered. now apply HF. Qed.

  Lemma clause_vertices_once : NoDup (map fst (clause_vertices F)).
  Proof. unfold clause_vertices. rewrite numbered_fst. apply NoDup_from. Qed.

  Lemma one_clause v C D : In (v, C) (clause_vertices F) -> In (v, D) (clause_vertices F) -> C = D.
  Proof.
    intros HC HD. now injection (NoDup_map_inj _ _ _ _ clause_vertices_once HC HD eq_refl).
  Qed.

  Lemma clause_at v : 3 * n < v <= 3 * n + m -> exists C, In (v, C) (clause_vertices F).
  Proof.
    intros Hv. enough (In v (map fst (clause_vertices F))) as ([w C] & <- & ?)%in_map_iff by eauto.
    unfold clause_vertices. rewrite numbered_fst, in_from. unfold size in Hv. lia.
  Qed.

  Lemma sum_over_clauses f : sum f (clauses F) = sum (fun vC => f (snd vC)) (clause_vertices F).
  Proof. unfold clause_vertices. now rewrite <- (sum_map f snd), numbered_snd. Qed.

  Lemma in_gadget_edges u v : In (u, v) (gadget_edges F) <->
    u = 0 /\ 1 <= v <= n \/
    (exists l, 1 <= Z.abs l <= n /\ u = Z.abs l /\ v = x l) \/
    (exists C l, In (v, C) (clause_vertices F) /\ In l C /\ u = x l).
  Proof.
    unfold gadget_edges. rewrite in_app_iff, !in_flat_map. setoid_rewrite in_selectors. split.
    - intros [(i & Hi & [[= <- <-]|[[= <- <-]|[[= <- <-]|[]]]]) | ([w C] & HC & H)].
      + now left.
      + right. left. exists i. lia.
      + right. left. exists (- i). lia.
      + apply in_map_iff in H as (l & [= <- <-] & ?). eauto 8.
    - intros [[-> ?] | [(l & ? & -> & ->) | (C & l & ? & ? & ->)]].
      + left. exists v. cbn. auto.
      + left. exists (Z.abs l). split; [assumption|]. right.
        destruct (Z.abs_eq_or_opp l) as [-> | ->]; rewrite ?Z.opp_involutive; cbn; auto.
      + right. exists (v, C). split; [assumption | apply in_map_iff; eauto].
  Qed.

  (** Every edge joins a layer to the next. *)
  Lemma edge_layers u v : In (u, v) (gadget_edges F) ->
    u = 0 /\ 1 <= v <= n \/ 1 <= u <= n /\ n < v <= 3 * n \/ n < u <= 3 * n /\
      3 * n < v <= 3 * n + m.
  Proof.
    intros [|[(l & ?)|(C & l & HC & Hl & ?)]]%in_gadget_edges; unfold literal_vertex in *; [lia..|].
    pose proof (clause_vertex_range _ _ HC). pose proof (clause_literal _ _ _ HC Hl). lia.
  Qed.

  Lemma gadget_capacity_cases v :
    v = 0 /\ gadget_capacity F v = n \/ v <> 0 /\ v <= n /\ gadget_capacity F v = 1 \/
    n < v <= 3 * n /\ gadget_capacity F v = m \/ 3 * n < v /\ gadget_capacity F v = 0.
  Proof.
    unfold gadget_capacity. destruct HF.
    destruct (v =? 0) eqn:?, (v <=? n) eqn:?, (v <=? 3 * n) eqn:?; lia.
  Qed.

  Lemma gadget_well_formed : well_formed (gadget F).
  Proof.
    pose proof (proj1 HF). pose proof (size_nonneg (clauses F)).
    apply instance_of_well_formed; unfold gadget_order;
      [lia | lia | | intros u v ?%edge_layers; lia].
    intros v _. pose proof (gadget_capacity_cases v). lia.
  Qed.

  Lemma gadget_edge u v : u < v -> edge (gadget F) u v <-> In (u, v) (gadget_edges F).
  Proof.
    intros Huv. unfold gadget. rewrite instance_of_edge.
    split; [intros [_ [|?%edge_layers]]; [assumption | lia] | split; [lia | auto]].
  Qed.

  Lemma gadget_shape u v : u < v -> edge (gadget F) u v <->
    u = 0 /\ 1 <= v <= n \/
    (exists l, 1 <= Z.abs l <= n /\ u = Z.abs l /\ v = x l) \/
    (exists j C l, nth_error (clauses F) j = Some C /\ In l C /\ u = x l /\
      v = 3 * n + 1 + Z.of_nat j).
  Proof.
    intros Huv. rewrite gadget_edge, in_gadget_edges by assumption.
    do 2 apply or_iff_compat_l. unfold clause_vertices. setoid_rewrite numbered_nth. split.
    - intros (C & l & (j & ? & ?) & ? & ?). now exists j, C, l.
    - intros (j & C & l & ? & ? & ? & ?). exists C, l. eauto.
  Qed.
End Layout.
