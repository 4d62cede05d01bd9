(** * The instances of Model/Graph.v are well formed, and have the edges that they were given *)

From MBRT Require Export Model.Graph Proofs.Basics.Packings.

Lemma instance_of_edge n edges c r K u v :
  edge (instance_of n edges c r K) u v <-> u <> v /\ (In (u, v) edges \/ In (v, u) edges).
Proof.
  unfold edge. cbn. rewrite memo_eq, in_distinct, in_group. unfold both_ways. rewrite in_flat_map.
  split.
  - intros ([a b] & Hab & H). destruct (Z.eqb_spec a b); [easy|].
    destruct H as [[= <- <-]|[[= <- <-]|[]]]; auto.
  - intros [Hne [H|H]]; eexists; (split; [exact H|]); cbn;
      destruct (_ =? _) eqn:E; cbn; auto; lia.
Qed.

Lemma instance_of_well_formed n edges c r K :
  0 <= r < n -> 0 <= K -> (forall v, 0 <= v < n -> 0 <= c v) ->
  (forall u v, In (u, v) edges -> 0 <= u < n /\ 0 <= v < n) ->
  well_formed (instance_of n edges c r K).
Proof.
  intros Hr HK Hc He. split; auto.
  - intros u v. rewrite !instance_of_edge. unfold vertex. cbn.
    intros [? [H|H]]; pose proof (He _ _ H); intuition.
  - intros u. cbn. rewrite memo_eq. apply NoDup_distinct.
Qed.

Lemma complete_instance_edge n c r K u v :
  edge (complete_instance n c r K) u v <-> u <> v /\ 0 <= u < n /\ 0 <= v < n.
Proof.
  unfold edge. cbn. unfold within.
  destruct (_ && _) eqn:E; rewrite ?filter_In, ?in_range; cbn; lia.
Qed.

Lemma complete_instance_well_formed n c r K :
  0 <= r < n -> 0 <= K -> (forall v, 0 <= v < n -> 0 <= c v) ->
  well_formed (complete_instance n c r K).
Proof.
  intros Hr HK Hc. split; auto.
  - intros u v. rewrite !complete_instance_edge. unfold vertex. cbn. lia.
  - intros u. cbn. destruct within; auto using NoDup_filter, NoDup_nil.
Qed.

Lemma lookup_numbered (l : list Z) : map (lookup 0 (numbered 0 l)) (range (size l)) = l.
Proof.
  unfold range, size. rewrite Nat2Z.id, <- numbered_fst, map_map.
  etransitivity; [|apply (numbered_snd l 0)]. apply map_ext_in. intros [i x] Hx. cbn.
  destruct (lookup_cases 0 (numbered 0 l) i) as [H|[_ H]]; [|now apply H in Hx].
  apply (NoDup_map_inj fst _ _ (i, x)) in H; [congruence | | assumption | reflexivity].
  rewrite numbered_fst. apply NoDup_from.
Qed.

Lemma read_instance_correct capacities edges r K G : read_instance capacities edges r K = Some G ->
  well_formed G /\ map (capacity G) (range (order G)) = capacities /\ root G = r /\ stripes G = K /\
  match edges with
  | Some E => forall u v, edge G u v <-> u <> v /\ (In (u, v) E \/ In (v, u) E)
  | None => complete G
  end.
Proof.
  unfold read_instance, within. intros H. cbv zeta in H.
  destruct (_ && _) eqn:E; [|easy]. apply andb_true_iff in E as [Hr Hc].
  rewrite forallb_forall in Hc. setoid_rewrite in_range in Hc. setoid_rewrite Z.leb_le in Hc.
  destruct edges as [E|].
  - destruct (forallb _ E) eqn:HE; [|easy]. rewrite forallb_forall in HE. injection H as <-.
    split; [apply instance_of_well_formed; auto; try lia; intros u v ?%HE; lia|].
    split; [apply lookup_numbered|]. do 2 (split; [reflexivity|]). apply instance_of_edge.
  - injection H as <-. split; [apply complete_instance_well_formed; auto; lia|].
    split; [apply lookup_numbered|]. do 2 (split; [reflexivity|]).
    intros u v Hu Hv ?. now apply complete_instance_edge.
Qed.
