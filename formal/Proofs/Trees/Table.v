(** * The two passes, for any exact way to solve the knapsacks *)

From MBRT Require Export Proofs.Trees.Hierarchy Proofs.Trees.Greedy Proofs.Trees.Recurrence.

Definition exact (solve : knapsack_solver) : Prop := forall below g c k,
  NoDup below -> 0 <= c -> 0 <= k -> (forall v, In v below -> rising k (g v) /\ concave k (g v)) ->
  solves_knapsack below g c k (fst (solve below g c k)) (snd (solve below g c k)).

Lemma knapsack_exact : exact knapsack.
Proof. intros below g c k ? ? ? H. apply knapsack_correct; auto. now apply H. Qed.

Lemma greedy_exact : exact greedy.
Proof. intros below g c k ? ? ? ?. now apply greedy_correct. Qed.

Lemma upward_induction G H (Q : Z -> Prop) : grown G H ->
  (forall u, In u (members G H) -> (forall v, In (u, v) H -> Q v) -> Q u) ->
  forall u, In u (members G H) -> Q u.
Proof.
  induction 1 as [|H p w HH IH Hp Hw _]; intros Hstep; [intros u Hu; now apply Hstep|].
  assert (Q w).
  { apply Hstep; [apply members_cons; now left|]. intros v [[= <- _]|Hin]; [easy|].
    now apply (tree_arc G H _ _ (grown_tree _ _ HH)) in Hin. }
  intros u [->|Hu]%members_cons; [assumption|]. revert u Hu. apply IH. intros u Hu Hbelow.
  apply Hstep; [apply members_cons; now right|]. intros v [[= _ <-]|]; auto.
Qed.

Section Passes.
  Variables (solve : knapsack_solver) (G : instance) (below : Z -> list Z) (K : Z).

  Lemma bottom_up_leaves_others vertices v : ~ In v vertices ->
    forall g, table_in (bottom_up solve G below K vertices g) v = table_in g v.
  Proof.
    induction vertices as [|u higher IH]; cbn [bottom_up In]; intros Hv g; [reflexivity|].
    rewrite IH by tauto. unfold table_in at 1. rewrite get_set. destruct (same_spec u v); tauto.
  Qed.

  (** Each row was computed from the final rows of the vertex's children. *)
  Lemma bottom_up_rows vertices u : children_first below vertices -> In u vertices -> forall start,
    let g := table_in (bottom_up solve G below K vertices start) in
    exists seen, (forall v, In v (below u) -> seen v = g v) /\
      forall k, g u k = fst (solve (below u) seen (capacity G u) k).
  Proof.
    induction vertices as [|w higher IH]; [easy|].
    intros (Hw & Hbelow & Hrest) [->|Hu] start; [|now apply IH].
    exists (table_in start). split.
    - intros v Hv. now rewrite bottom_up_leaves_others by auto.
    - intros k. cbn [bottom_up]. rewrite bottom_up_leaves_others by assumption.
      unfold table_in at 1. now rewrite get_set, same_number, Z.eqb_refl, memo_eq.
  Qed.

  Lemma top_down_root g vertices : (forall u, ~ In (root G) (below u)) ->
    share_in (top_down solve G below K g vertices) (root G) = K.
  Proof.
    intros H. unfold share_in. induction vertices as [|u higher IH]; cbn [top_down].
    - now rewrite get_set, same_number, Z.eqb_refl.
    - rewrite get_set_all. destruct (has_spec (below u) (root G)) as [?%H|]; easy.
  Qed.

  Lemma top_down_shares g vertices u v : children_first below vertices ->
    (forall w, In v (below w) -> w = u) -> In u vertices -> In v (below u) ->
    let x := share_in (top_down solve G below K g vertices) in
    x v = snd (solve (below u) g (capacity G u) (x u)) v.
  Proof.
    intros Horder Hparent Hu Hv. cbv zeta. induction vertices as [|w higher IH]; [easy|].
    destruct Horder as (Hw & Hbelow & Hrest). cbn [top_down]. unfold share_in in *.
    rewrite !get_set_all.
    destruct (has_spec (below w) u) as [?%Hbelow|_]; [easy|].
    destruct (has_spec (below w) v) as [<-%Hparent|]; [reflexivity|].
    destruct Hu as [->|]; [easy | auto].
  Qed.
End Passes.

(** Each row holds the optima of the knapsacks over the children's rows. *)
Definition is_table (G : instance) (H : tree) (K : Z) (g : Z -> Z -> Z) : Prop :=
  forall u, In u (members G H) ->
    (rising K (g u) /\ concave K (g u)) /\ optima (below G H u) g (capacity G u) K (g u).

Section Table.
  Variables (G : instance) (HG : well_formed G) (H : tree) (HH : grown G H) (K : Z) (HK : 0 <= K).
  Let Htree := grown_tree G H HH.

  Lemma upward_is_children_first : children_first (below G H) (upward G H).
  Proof.
    apply grown_children_first; [assumption|]. intros u v Hv _. now apply (in_below G) in Hv.
  Qed.

  Lemma member_capacity u : In u (members G H) -> 0 <= capacity G u.
  Proof. intros Hu. now apply HG, (member_vertex G H). Qed.

  Lemma solve_at solve g u k : exact solve -> In u (members G H) -> 0 <= k <= K ->
    (forall v, In (u, v) H -> rising K (g v) /\ concave K (g v)) ->
    let answer := solve (below G H u) g (capacity G u) k in
    solves_knapsack (below G H u) g (capacity G u) k (fst answer) (snd answer).
  Proof.
    intros Hsolve Hu Hk Hg.
    apply Hsolve; [now apply NoDup_below | now apply member_capacity | lia |].
    intros v []%(in_below G H Htree)%Hg.
    split; [apply (rising_shorter k K) | apply (concave_shorter k K)]; easy.
  Qed.

  Theorem table_correct solve : exact solve -> is_table G H K (table solve G H K).
  Proof.
    intros Hsolve. refine (upward_induction G H _ HH _). intros u Hu IH.
    destruct (bottom_up_rows solve G (below G H) K (upward G H) u upward_is_children_first)
      with (start := blank : trie (Z -> Z)) as (seen & Hseen & Hrow); [now rewrite upward_perm|].
    fold (table solve G H K) in *. set (g := table solve G H K) in *.
    assert (Hbelow : forall v, In v (below G H u) -> rising K (g v) /\ concave K (g v))
      by now intros v ?%(in_below G H Htree)%IH.
    assert (Hoptima : optima (below G H u) g (capacity G u) K (g u)).
    { intros k Hk. rewrite Hrow. eexists.
      apply (solves_knapsack_ext (below G H u) _ seen _ _ _ _
        (snd (solve (below G H u) seen (capacity G u) k)));
        [reflexivity | reflexivity | now intros v i ->%Hseen |].
      apply solve_at; auto. intros v Hv%(in_below G H Htree). rewrite Hseen; auto. }
    split; [split | assumption].
    - eapply optima_rising; [assumption | apply Hbelow | eassumption].
    - apply (optima_concave (below G H u) g (capacity G u));
        auto using NoDup_below, member_capacity.
  Qed.

  (** The recurrence leaves no choice. *)
  Lemma table_unique g g' : is_table G H K g -> is_table G H K g' ->
    forall u, In u (members G H) -> forall k, 0 <= k <= K -> g u k = g' u k.
  Proof.
    intros Hg Hg'. refine (upward_induction G H _ HH _). intros u Hu IH k Hk.
    destruct (proj2 (Hg u Hu) k Hk) as (x & Hx), (proj2 (Hg' u Hu) k Hk) as (x' & Hx').
    eapply knapsack_optimum_unique; [|exact Hx'].
    eapply solves_knapsack_ext; [reflexivity | reflexivity | | exact Hx].
    intros v i Hv%(in_below G H Htree) Hi. apply IH; [assumption | lia].
  Qed.

  (** Each vertex hands on the stripes that it received in the best way. *)
  Theorem received_correct solve g : exact solve -> is_table G H K g ->
    let x := share_in (top_down solve G (below G H) K g (upward G H)) in
    x (root G) = K /\ forall u, In u (members G H) ->
      0 <= x u <= K /\ solves_knapsack (below G H u) g (capacity G u) (x u) (g u (x u)) x.
  Proof.
    intros Hsolve Hg x.
    assert (Hroot : x (root G) = K).
    { apply top_down_root. intros u. rewrite in_below by assumption. now apply root_is_no_child. }
    assert (Hlocal : forall u, In u (members G H) -> 0 <= x u <= K ->
      solves_knapsack (below G H u) g (capacity G u) (x u) (g u (x u)) x).
    { intros u Hu Hk. destruct (proj2 (Hg u Hu) _ Hk) as (y & Hy).
      assert (Hx := solve_at solve g u _ Hsolve Hu Hk (fun v Hv =>
        proj1 (Hg v (child_member G _ _ _ Hv)))).
      rewrite (knapsack_optimum_unique _ _ _ _ _ _ _ _ Hy Hx).
      eapply solves_knapsack_ext; [reflexivity | | reflexivity | exact Hx].
      intros v Hv. symmetry. apply top_down_shares;
        [apply upward_is_children_first | | now rewrite upward_perm | easy].
      intros w Hw. apply (one_parent G H w u v); [assumption | now apply (in_below G)..]. }
    assert (Hrange : forall u, In u (members G H) -> 0 <= x u <= K).
    { apply (descent G H _ Htree); [lia|]. intros u v Huv Hu.
      destruct (Hlocal u) as ([Hfit _] & _); [now apply (tree_arc G H u v) | assumption |].
      apply (in_below G H Htree), Hfit in Huv. lia. }
    auto.
  Qed.
End Table.
