(** * No slack is negative: one lemma for each kind of row *)

From MBRT Require Export Model.Certificate.Rows Proofs.Certificate.Parts.

Definition contribution (G : instance) (row : total) (T : tree) : Z :=
  Z.b2z (forallb (meets G T) (provided row)) * eval G T (per_tree row).
Definition slack (G : instance) (P : list tree) (row : total) : Z :=
  constant row + sum (contribution G row) P.

(** The side of a branch that a packing takes. *)
Definition is_more (G : instance) (P : list tree) (b : branch) : bool :=
  match conditions_of (order G) (among b), item_of (order G) (counted b) with
  | Some conditions, Some item =>
      at_most b <? sum (fun T => Z.b2z (forallb (meets G T) conditions) * amount G T item) P
  | _, _ => false
  end.

Lemma vertex_of_some G name u : vertex_of G name = Some u -> vertex G u.
Proof. unfold vertex_of, within, vertex. intros H. succeeded H. injection H as <-. lia. Qed.

Lemma at_depth_in {A} (path : list A) name x : at_depth (element path) name = Some x -> In x path.
Proof. unfold at_depth. intros H. succeeded H. now apply element_in in H. Qed.

Lemma outsider_has_no_children G T u : is_tree G T -> ~ In u (members G T) -> children T u = 0.
Proof. intros HT Hu. apply no_children. now intros v []%(tree_arc G T). Qed.

Section OneTree.
  Variables (G : instance) (HG : well_formed G) (T : tree) (HT : is_tree G T).

  Lemma split_row_holds conditions name f : (forall c, In c conditions -> meets G T c = true) ->
    split_row (element conditions) name = Some f -> 0 <= eval G T f.
  Proof.
    unfold split_row. intros Hmet H. destruct (at_depth _ _) as [[item held]|] eqn:E; [|easy].
    apply at_depth_in, Hmet, eqb_prop in E. injection H as <-. unfold holds in E.
    destruct held; cbn in *; lia.
  Qed.

  Lemma fan_row_holds name f : (forall u, vertex G u -> children T u <= capacity G u) ->
    fan_row G name = Some f -> 0 <= eval G T f.
  Proof.
    unfold fan_row. intros Hc H. destruct (vertex_of G name) as [u|] eqn:E; [|easy].
    apply vertex_of_some, Hc in E. injection H as <-. cbn.
    destruct (has_spec (members G T) u); [|rewrite (outsider_has_no_children G) by assumption]; cbn;
      lia.
  Qed.

  Lemma edge_row_holds name f : edge_row G name = Some f -> 0 <= eval G T f.
  Proof.
    unfold edge_row. intros H. destruct (item_of _ _) as [[| |u v|]|]; try easy. injection H as <-.
    cbn.
    pose proof (one_way G T u v HT). pose proof (tree_arc G T u v HT).
    pose proof (child_member G T v u).
    destruct (has_spec (members G T) u), (has_spec T (u, v)), (has_spec T (v, u)); cbn;
      lia || tauto.
  Qed.

  Lemma cut_row_holds parents listed W v : (forall u w, In (u, w) T -> In u (parents w)) ->
    set_of G listed = Some W -> is_inside W v = true ->
      amount G T (Vertex v) <= eval G T (entering parents W).
  Proof.
    unfold set_of. intros Hparents H. succeeded H. injection H as <-. cbn [is_inside amount].
    intros Hv%has_in. set (f := entering _ _).
    assert (Hf : forall term, In term f -> 0 <= snd term * amount G T (fst term)).
    { intros term (w & _ & (u & <- & _)%in_map_iff)%in_flat_map. cbn. lia. }
    destruct (has_spec (members G T) v); [|now apply sum_nonneg].
    destruct (entering_arc G T listed v) as (p & w & Hpw & Hp & Hw); auto;
      [rewrite <- has_in; lia|].
    etransitivity; [|apply (term_le_sum _ f (Arc p w, 1)); [|assumption]].
    - cbn. now apply has_in in Hpw as ->.
    - apply in_flat_map. exists w. split; [now apply in_distinct|].
      apply (in_map (fun u => (Arc u w, 1))), filter_In.
      split; [auto | cbn; now destruct (has_spec listed p)].
  Qed.

  (** A member's children, and its parent if it has one, are distinct neighbours. *)
  Lemma children_by_ways_out u : children T u <= ways_out G u * amount G T (Vertex u).
  Proof.
    unfold ways_out, degree. cbn [amount].
    destruct (has_spec (members G T) u) as [Hu|]; cbn [Z.b2z];
      [|rewrite (outsider_has_no_children G) by assumption; lia].
    unfold children. rewrite count_filter, <- (size_map snd). set (below := map snd _).
    assert (Hbelow : forall v, In v below -> In (u, v) T).
    { intros v ([p w] & <- & [? <-%Z.eqb_eq]%filter_In)%in_map_iff. assumption. }
    assert (Honce : NoDup below).
    { apply NoDup_map; [now apply NoDup_filter, (arcs_once G)|].
      intros a b []%filter_In []%filter_In. apply (NoDup_map_inj snd T); eauto using heads_once. }
    assert (Hincl : incl below (neighbours G u)) by now intros v []%Hbelow%(tree_arc G T).
    apply in_members in Hu as [->|(p & Hp)]; [apply size_incl in Hincl; [lia | assumption]|].
    enough (H : size (p :: below) <= size (neighbours G u)) by (rewrite size_cons in H; lia).
    apply size_incl; [constructor; [|assumption] | apply incl_cons; [|assumption]].
    - now intros ?%Hbelow%(one_way G T).
    - now apply (edges_are_simple G HG p u), (tree_arc G T).
  Qed.
End OneTree.

Section Packing.
  Variables (G : instance) (HG : well_formed G) (P : list tree) (HP : feasible G P).

  Lemma capacity_row_holds name row : capacity_row G name = Some row -> 0 <= slack G P row.
  Proof.
    unfold capacity_row. destruct (vertex_of G name) as [u|] eqn:E; [intros [= <-] | easy].
    apply vertex_of_some, HP in E. unfold slack.
    rewrite (sum_ext _ (fun T => -1 * children T u)), sum_scale
      by (intros; unfold contribution; cbn; lia).
    cbn. lia.
  Qed.

  (** With Y trees that hold u, the ways out bound its children if Y <= q, and else its capacity. *)
  Lemma rounding_row_holds name row : rounding_row G name = Some row -> 0 <= slack G P row.
  Proof.
    unfold rounding_row. destruct (vertex_of G name) as [u|] eqn:E; [intros [= <-] | easy].
    apply vertex_of_some, HP in E. unfold slack. cbn [constant].
    assert (Hd : 0 < ways_out G u) by (unfold ways_out; lia).
    pose proof (sum_le _ _ P (fun T HT => children_by_ways_out G HG T (proj1 HP T HT) u)) as Hways.
    pose proof (Z.div_mod (capacity G u) (ways_out G u) ltac:(lia)) as Hdiv.
    pose proof (Z.mod_pos_bound (capacity G u) _ Hd) as Hp.
    set (p := _ mod _) in *. set (q := _ / _) in *. clearbody p q.
    rewrite (sum_ext _ (fun T => p * amount G T (Vertex u) + -1 * children T u))
      by (intros; unfold contribution; cbn; lia).
    rewrite sum_add, !sum_scale. rewrite sum_scale in Hways.
    set (Y := sum (fun T => amount G T (Vertex u)) P) in *. destruct (Z_le_dec Y q); nia.
  Qed.

  Lemma branch_row_holds path name row : is_taken (is_more G P) path ->
    branch_row G (element path) name = Some row -> 0 <= slack G P row.
  Proof.
    unfold branch_row. intros Hpath H. destruct (at_depth _ _) as [[b side]|] eqn:E; [|easy].
    apply at_depth_in, Hpath in E. unfold is_more in E.
    destruct (conditions_of _ _) as [conditions|]; [|easy].
    destruct (item_of _ _) as [item|], (whole (at_most b)); try easy.
    injection H as <-. unfold slack. cbn [constant].
    rewrite (sum_ext _ (fun T =>
      (if side then 1 else -1) * (Z.b2z (forallb (meets G T) conditions) * amount G T item)))
      by (intros; unfold contribution; cbn; ring).
    rewrite sum_scale. destruct side; lia.
  Qed.
End Packing.
