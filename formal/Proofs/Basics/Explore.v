(** * The search finds a tree of usable arcs that no usable arc leaves *)

From MBRT Require Export Model.Explore Proofs.Basics.Packings.

Lemma is_arc_in T u v : is_arc T u v = true <-> In (u, v) T.
Proof. apply has_in. Qed.

Lemma in_follow G usable u v : In v (follow G usable u) <-> edge G u v /\ usable u v = true.
Proof. apply filter_In. Qed.

Lemma NoDup_follow G usable u : well_formed G -> NoDup (follow G usable u).
Proof. intros HG. apply NoDup_filter, HG. Qed.

Lemma refill_keeps front back front' back' : refill front back = (front', back') ->
  Permutation (front ++ back) (front' ++ back') /\ (front' = [] -> back' = []).
Proof. destruct front; intros [= <- <-]; split; try easy. now rewrite app_nil_r, rev'_perm. Qed.

Section Explore.
  Variables (G : instance) (usable : Z -> Z -> bool) (HG : well_formed G).
  Let next := follow G usable.

  (** Only the members in the queue may have usable arcs to the outside. *)
  Record explored (queue : list Z) (T : tree) : Prop := {
    explored_grown : grown G T;
    explored_usable : forall u v, In (u, v) T -> usable u v = true;
    explored_queue : incl queue (members G T);
    explored_closed : forall u v, In u (members G T) -> In v (next u) ->
      In u queue \/ In v (members G T)
  }.

  Lemma explored_perm queue queue' T :
    Permutation queue queue' -> explored queue T -> explored queue' T.
  Proof. intros E [? ? Hq Hc]. split; auto; [intros u | intros u v]; rewrite <- E; auto. Qed.

  Lemma members_star u fresh T v :
    In v (members G (map (pair u) fresh ++ T)) <-> In v fresh \/ In v (members G T).
  Proof.
    rewrite (members_perm _ _ _ (Permutation_app_comm _ T)), members_app, snd_of_pairs. tauto.
  Qed.

  Lemma visit u queue T fresh : explored (u :: queue) T -> NoDup fresh ->
    (forall v, In v fresh <-> In v (next u) /\ ~ In v (members G T)) ->
    explored (fresh ++ queue) (map (pair u) fresh ++ T).
  Proof.
    intros [HT Hu Hq Hc] Hd Hf. split.
    - apply add_leaves; rewrite ?snd_of_pairs; auto.
      intros p v (w & [= <- <-] & [?%in_follow ?]%Hf)%in_map_iff. intuition.
    - intros p v [(w & [= <- <-] & [?%in_follow _]%Hf)%in_map_iff|]%in_app_iff; intuition.
    - intros v. rewrite members_star, in_app_iff. intuition.
    - intros p v. rewrite !members_star, in_app_iff. intros [|Hp] Hv; [tauto|].
      destruct (Hc p v Hp Hv) as [[<-|]|]; auto.
      rewrite (Hf v). destruct (has_spec (members G T) v); tauto.
  Qed.

  Lemma search_explores fuel : forall front back seen T,
    explored (front ++ back) T -> (forall v, is_marked seen v = true <-> In v (members G T)) ->
    order G + size (front ++ back) <= Z.of_nat fuel + 1 + size T ->
    explored [] (search next fuel front back seen T).
  Proof.
    induction fuel as [|fuel IH]; intros front back seen T HT Hseen Hfuel; cbn [search].
    - pose proof (tree_size G T HG (grown_tree _ _ (explored_grown _ _ HT))).
      destruct (front ++ back); [assumption|]. unfold size in *. cbn [length] in *. lia.
    - destruct (refill front back) as [front' back'] eqn:E. apply refill_keeps in E as [E Hnil].
      apply (explored_perm _ _ _ E) in HT. rewrite (size_perm _ _ E) in Hfuel.
      destruct front' as [|u front']; [now rewrite Hnil in HT|].
      set (fresh := rev' _). apply IH.
      + apply (explored_perm _ _ _ (Permutation_app_swap_app _ _ _)), visit; [assumption|..].
        * unfold fresh. rewrite rev'_perm. now apply NoDup_filter, NoDup_follow.
        * intros v. unfold fresh.
          now rewrite in_rev', filter_In, <- Hseen, negb_true_iff, not_true_iff_false.
      + intros v. now rewrite marked, members_star, Hseen.
      + autorewrite with size in *. lia.
  Qed.

  Lemma explore_explores : explored [] (explore G usable).
  Proof.
    apply search_explores.
    - split; [constructor | easy | easy | auto].
    - intros v. rewrite marked. unfold is_marked, members. rewrite get_empty. cbn. intuition easy.
    - autorewrite with size. lia.
  Qed.

  Lemma explore_grown : grown G (explore G usable).
  Proof. apply explore_explores. Qed.

  Lemma explore_tree : is_tree G (explore G usable).
  Proof. apply grown_tree, explore_grown. Qed.

  Lemma explore_usable u v : In (u, v) (explore G usable) -> usable u v = true.
  Proof. apply explore_explores. Qed.

  Lemma explore_closed u v :
    In u (members G (explore G usable)) -> edge G u v -> usable u v = true ->
    In v (members G (explore G usable)).
  Proof.
    intros Hu He Hv. destruct (explored_closed _ _ explore_explores u v) as [[]|]; auto.
    now apply in_follow.
  Qed.

  Lemma explore_reaches T : is_tree G T -> (forall u v, In (u, v) T -> usable u v = true) ->
    incl (members G T) (members G (explore G usable)).
  Proof.
    intros HT Hs. refine (descent G T _ HT (root_member _ _) _).
    intros u v Huv Hu. apply (explore_closed u); auto. now apply (tree_arc G T).
  Qed.
End Explore.
