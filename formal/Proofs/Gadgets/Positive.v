(** * Finding 2: with a pendant path below each clause, positive capacities do *)

From MBRT Require Export Proofs.Gadgets.ToAssignment Proofs.Gadgets.MaxSat.

Section Positive.
  Variables (F : formula) (HF : is_cnf F).
  Notation n := (variables F).
  Notation m := (size (clauses F)).
  Notation G := (positive_gadget F).

  Let sizes : 0 <= n /\ 0 <= m /\ 0 <= m * (n + 1) /\ gadget_order F = 1 + 3 * n + m.
  Proof. destruct HF. pose proof (size_nonneg (clauses F)). unfold gadget_order. nia. Qed.

  (** ** The paths *)

  Lemma in_pendant_arcs u v : In (u, v) (pendant_arcs F) <->
    exists j s, 0 <= j < m /\ 0 <= s <= n /\ u = above_pendant F j s /\ v = pendant F j s.
  Proof.
    unfold pendant_arcs. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite in_range.
    split.
    - intros (j & ? & s & [= <- <-] & ?). exists j, s. lia.
    - intros (j & s & ? & ? & -> & ->). exists j. split; [assumption|]. exists s.
      split; [auto | lia].
  Qed.

  Lemma pendant_range j s : 0 <= j < m -> 0 <= s <= n ->
    3 * n + m < pendant F j s < gadget_order F + m * (n + 1).
  Proof. unfold pendant. nia. Qed.

  Lemma pendant_injective j s j' s' : 0 <= s <= n -> 0 <= s' <= n ->
    pendant F j s = pendant F j' s' -> j = j' /\ s = s'.
  Proof. unfold pendant. intros. apply (Z.div_mod_unique (n + 1)); lia. Qed.

  Lemma above_cases j s :
    s = 0 /\ above_pendant F j s = 3 * n + 1 + j \/ s <> 0 /\
      above_pendant F j s = pendant F j (s - 1).
  Proof. unfold above_pendant, pendant. destruct (Z.eqb_spec s 0); lia. Qed.

  Lemma pendant_layers u v : In (u, v) (pendant_arcs F) ->
    3 * n < u < v /\ 3 * n + m < v < gadget_order F + m * (n + 1).
  Proof.
    intros (j & s & Hj & Hs & -> & ->)%in_pendant_arcs. pose proof (pendant_range j s Hj Hs).
    pose proof (above_cases j s). unfold pendant in *. lia.
  Qed.

  Lemma pendant_ends_once (side : Z * Z -> Z) :
    (forall j s j' s', 0 <= j < m -> 0 <= j' < m -> 0 <= s <= n -> 0 <= s' <= n ->
       side (above_pendant F j s, pendant F j s) = side (above_pendant F j' s', pendant F j' s') ->
       j = j' /\ s = s') ->
    NoDup (map side (pendant_arcs F)).
  Proof.
    intros H. unfold pendant_arcs. rewrite map_flat_map. apply NoDup_flat_map; [auto | |].
    - intros j ?%in_range. rewrite map_map. apply NoDup_map; [auto|].
      intros s s' ?%in_range ?%in_range E%H; lia.
    - intros j j' z ?%in_range ?%in_range. rewrite !map_map, !in_map_iff.
      intros (s & <- & ?%in_range) (s' & E & ?%in_range). apply H in E; lia.
  Qed.

  Lemma pendant_heads_once : NoDup (map snd (pendant_arcs F)).
  Proof. apply pendant_ends_once. intros j s j' s' _ _. apply pendant_injective. Qed.

  Lemma pendant_tails_once : NoDup (map fst (pendant_arcs F)).
  Proof.
    apply pendant_ends_once. intros j s j' s' Hj Hj' Hs Hs'. cbn [fst].
    pose proof (pendant_range j (s - 1) Hj). pose proof (pendant_range j' (s' - 1) Hj').
    pose proof (pendant_injective j (s - 1) j' (s' - 1)).
    destruct (above_cases j s) as [[? ->]|[? ->]], (above_cases j' s') as [[? ->]|[? ->]]; lia.
  Qed.

  Lemma positive_edge u v : edge G u v <-> u <> v /\
    ((In (u, v) (gadget_edges F) \/ In (u, v) (pendant_arcs F)) \/
     (In (v, u) (gadget_edges F) \/ In (v, u) (pendant_arcs F))).
  Proof. unfold positive_gadget. now rewrite instance_of_edge, !in_app_iff. Qed.

  Lemma positive_well_formed : well_formed G.
  Proof.
    apply instance_of_well_formed; [lia..|].
    intros u v [?%(edge_layers F HF)|?%pendant_layers]%in_app_iff; lia.
  Qed.

  (** ** A satisfying assignment reaches the threshold *)

  Section Forth.
    Variables (a : Z -> bool) (Ha : forall C, In C (clauses F) -> satisfies a C = true).
    Notation T := (to_positive_tree F a).

    Lemma pendant_parents u v : In (u, v) (pendant_arcs F) -> In u (map snd T).
    Proof.
      unfold to_positive_tree. rewrite map_app, in_app_iff.
      intros (j & s & Hj & Hs & -> & _)%in_pendant_arcs.
      destruct (above_cases j s) as [[? ->]|[? ->]].
      - left. destruct (clause_at F (3 * n + 1 + j)) as (C & HC); [lia|].
        apply (clause_spanned F a _ C HC), Ha. now apply in_numbered in HC.
      - right. apply (in_map snd _ (above_pendant F j (s - 1), pendant F j (s - 1))),
          in_pendant_arcs.
        exists j, (s - 1). lia.
    Qed.

    Lemma positive_tree : is_tree G T.
    Proof.
      pose proof (to_tree_heads F HF a) as Hupper.
      assert (Hlower : forall v, In v (map snd (pendant_arcs F)) -> 3 * n + m < v)
        by (intros v ([u w] & <- & ?%pendant_layers)%in_map_iff; cbn; lia).
      apply (ranked_tree G (fun v => v)).
      - unfold members, to_positive_tree. rewrite map_app. constructor.
        + intros [?%Hupper|?%Hlower]%in_app_iff; cbn in *; lia.
        + apply NoDup_app. repeat split; auto using to_tree_once, pendant_heads_once.
          intros v ?%Hupper ?%Hlower. lia.
      - intros u v [H|H]%in_app_iff; rewrite positive_edge.
        + pose proof (to_tree_layers F HF _ _ _ H). pose proof (to_tree_edges F a _ H).
          repeat split; auto; try lia. apply members_app. left.
          destruct (to_tree_parents F HF _ _ _ H); [now left | now right].
        + pose proof (pendant_layers _ _ H). repeat split; auto; try lia.
          right. now apply (pendant_parents u v).
    Qed.

    Lemma to_positive_packs : packing G [T] /\ value G [T] = positive_gamma F.
    Proof.
      split.
      - apply single_tree; [reflexivity|]. split; [apply positive_tree|]. intros v _.
        unfold to_positive_tree. rewrite children_app, (children_has _ _ pendant_tails_once).
        pose proof (to_tree_children F HF a v). pose proof (gadget_capacity_cases F HF v).
        cbn [capacity positive_gadget instance_of]. destruct (has_spec (map fst (pendant_arcs F)) v)
          as [([u w] & E & ?%pendant_layers)%in_map_iff|]; cbn in *; lia.
      - cbn [value sum]. unfold to_positive_tree, pendant_arcs, positive_gamma.
        rewrite size_members, size_app, size_to_tree, size_flat_map by assumption.
        rewrite (sum_ext _ (fun _ => n + 1)), sum_const, size_range;
          [|lia | intros; rewrite size_map, size_range; lia].
        pose proof (count_range (satisfies a) (clauses F)). apply count_all in Ha. lia.
    Qed.
  End Forth.

  (** ** A tree that reaches the threshold satisfies every clause *)

  Section Back.
    Variables (T : tree) (HP : packing G [T]) (Hvalue : positive_gamma F <= value G [T]).

    Let HT : is_tree G T.
    Proof. now apply single_tree in HP. Qed.

    Let path j := map (pendant F j) (range (n + 1)).

    Lemma in_path j v : In v (path j) <-> exists s, pendant F j s = v /\ 0 <= s < n + 1.
    Proof. unfold path. rewrite in_map_iff. now setoid_rewrite in_range. Qed.

    (** The tree misses at most n vertices, and a path has n + 1. *)
    Lemma path_is_met j : 0 <= j < m -> exists v, In v (path j) /\ In v (members G T).
    Proof.
      intros Hj. destruct (existsb (has (members G T)) (path j)) eqn:E.
      { apply existsb_exists in E as (v & ? & ?%has_in). eauto. }
      enough (H : size (path j ++ members G T) <= size (range (order G))).
      { unfold path, positive_gamma in *. cbn [value sum] in Hvalue.
        rewrite size_app, size_map, !size_range in H by (cbn; lia). cbn in H. lia. }
      apply size_incl.
      - apply NoDup_app. repeat split;
          [apply NoDup_map; [auto | unfold pendant; lia] | now apply members_once |].
        intros v Hv Hm%has_in. rewrite <- not_true_iff_false, existsb_exists in E. eauto.
      - intros v [(s & <- & ?)%in_path|]%in_app_iff; apply in_range.
        + pose proof (pendant_range j s). cbn. lia.
        + apply (member_vertex G T); auto using positive_well_formed.
    Qed.

    (** The only way into the path is from its clause. *)
    Lemma clause_feeds_its_path j : 0 <= j < m -> In (3 * n + 1 + j, pendant F j 0) T.
    Proof.
      intros Hj. destruct (path_is_met j Hj) as (v & Hv & Hm).
      destruct (entering_arc G T (path j) v) as (p & w & Hp & Hout & (s & <- & Hs)%in_path); auto.
      { intros (s & E & ?)%in_path. pose proof (pendant_range j s). cbn in E. lia. }
      rewrite in_path in Hout. assert (Hr := pendant_range j s Hj ltac:(lia)).
      destruct (tree_arc _ _ _ _ HT Hp) as [_ [_ [[He|He]|[He|He]]]%positive_edge];
        try (apply (edge_layers F HF) in He; lia);
        apply in_pendant_arcs in He as (j' & s' & ? & ? & Eabove & E).
      - apply pendant_injective in E as [<- <-]; [|lia..].
        destruct (above_cases j s) as [[-> ?]|[]]; [congruence|].
        destruct Hout. exists (s - 1). lia.
      - destruct (above_cases j' s') as [[]|[? E']]; [lia|].
        rewrite E' in Eabove. apply pendant_injective in Eabove as [<- ?]; [|lia..].
        destruct Hout. exists s'. lia.
    Qed.

    Lemma one_child v : 1 <= v <= n \/ 3 * n < v <= 3 * n + m -> children T v <= 1.
    Proof.
      intros Hv. destruct (proj1 (single_tree G T eq_refl) HP) as [_ Hc]. specialize (Hc v).
      unfold vertex in Hc. cbn in Hc. pose proof (gadget_capacity_cases F HF v). lia.
    Qed.

    (** So no clause has capacity left for a literal. *)
    Lemma reaching_tree_is_orderly : orderly F G T.
    Proof.
      split; [assumption | cbn; lia | | auto using one_child].
      intros u v Huv Hv.
      destruct (tree_arc _ _ _ _ HT Huv) as [_ [_ [[He|He]|[He|He]]]%positive_edge].
      - assumption.
      - apply pendant_layers in He. lia.
      - apply (edge_layers F HF) in He. pose proof (pendant_range (u - 3 * n - 1) 0).
        enough (v = pendant F (u - 3 * n - 1) 0) by lia.
        apply (only_child T u); [apply one_child; lia | assumption |].
        replace u with (3 * n + 1 + (u - 3 * n - 1)) at 1 by lia. apply clause_feeds_its_path. lia.
      - apply in_pendant_arcs in He as (j & s & Hj & ? & -> & ->).
        destruct (above_cases j s) as [[-> E]|[? E]]; rewrite E in *.
        + destruct (one_way G T _ _ HT Huv). now apply clause_feeds_its_path.
        + pose proof (pendant_range j (s - 1)). lia.
    Qed.

    Lemma reaching_tree_satisfies C : In C (clauses F) -> satisfies (to_assignment F T) C = true.
    Proof.
      rewrite <- (numbered_snd (clauses F) (3 * n + 1)). intros ([v D] & <- & HC)%in_map_iff.
      apply (member_clause_is_satisfied F HF G T reaching_tree_is_orderly v D HC).
      apply clause_vertex_range in HC. replace v with (3 * n + 1 + (v - 3 * n - 1)) by lia.
      eapply (tree_arc G T); [assumption | apply clause_feeds_its_path; lia].
    Qed.
  End Back.

  Theorem positive_decides : satisfiable F <-> reaches G (positive_gamma F).
  Proof.
    split.
    - intros (a & [? E]%to_positive_packs). eexists. split; [eassumption | lia].
    - intros (P & HP & H). destruct (size_one P (proj1 HP)) as (T & ->).
      exists (to_assignment F T). now apply reaching_tree_satisfies.
  Qed.
End Positive.
