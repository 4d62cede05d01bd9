(** * Theorem 4 and finding 7, for the two solvers *)

From MBRT Require Export Proofs.Trees.Subtrees.

Section Solvers.
  Variables (G : instance) (HG : well_formed G).
  Notation K := (stripes G).

  Lemma solve_tree_refuses solve : solve_tree solve G <> None <-> tree_shaped G.
  Proof.
    unfold solve_tree. split.
    - destruct (hang G) as [H|] eqn:E; [intros _ | easy].
      apply (hang_sound G HG) in E as [?%grown_tree ?].
      now exists H.
    - now intros (H & ->)%(hang_complete G HG).
  Qed.

  Lemma solve_tree_inverted solve vertices g P :
    exact solve -> solve_tree solve G = Some (vertices, g, P) ->
    exists H, hang G = Some H /\ grown G H /\ spans G H /\ vertices = members G H /\
      is_table G H K g /\
      P = map (stripe H (share_in (top_down solve G (below G H) K g (upward G H)))) (range K).
  Proof.
    unfold solve_tree. intros Hsolve E. destruct (hang G) as [H|] eqn:Hhang; [|easy].
    injection E as <- <- <-.
    apply (hang_sound G HG) in Hhang as []. exists H. auto 8 using table_correct, stripes_from_0.
  Qed.

  Variables (solve : knapsack_solver) (Hsolve : exact solve) (vertices : list Z) (g : Z -> Z ->
    Z) (P : list tree).
  Hypothesis Hanswer : solve_tree solve G = Some (vertices, g, P).

  Theorem solve_tree_optimal : optimal G P /\ value G P = g (root G) K.
  Proof.
    destruct (solve_tree_inverted _ _ _ _ Hsolve Hanswer) as (H & _ & ? & ? & _ & ? & ->).
    now apply stripes_are_optimal.
  Qed.

  Theorem solve_tree_entries T p v k :
    is_tree G T -> In (p, v) ((root G, root G) :: T) -> 0 <= k <= K ->
    optimum (subtree G p v k) (g v k).
  Proof.
    destruct (solve_tree_inverted _ _ _ _ Hsolve Hanswer) as (H & _ & HH & Hspans & _ & Hg & _).
    intros HT Hpv []. apply (entry_is_optimum G HG H HH Hspans) with (K := K); auto.
    destruct Hpv; [now left | right; apply (runs_down G H T); auto using grown_tree].
  Qed.

  Theorem solve_tree_concave T v :
    is_tree G T -> In v (members G T) -> In v vertices /\ concave K (g v).
  Proof.
    destruct (solve_tree_inverted _ _ _ _ Hsolve Hanswer)
      as (H & _ & HH%grown_tree & Hspans & -> & Hg & _).
    intros HT Hv. enough (In v (members G H)) by (split; [|apply Hg]; assumption).
    apply in_members in Hv as [->|(u & Hu)]; [apply root_member|].
    now apply (child_member G H u), (runs_down G H T).
  Qed.

  Theorem solve_tree_nested i j A B :
    (i <= j)%nat -> nth_error P i = Some A -> nth_error P j = Some B -> incl B A.
  Proof.
    destruct (solve_tree_inverted _ _ _ _ Hsolve Hanswer) as (H & _ & _ & _ & _ & _ & ->).
    apply stripes_are_nested.
  Qed.

  Theorem solvers_agree other :
    exact other -> exists g' P', solve_tree other G = Some (vertices, g', P') /\
    forall v k, In v vertices -> 0 <= k <= K -> g' v k = g v k.
  Proof.
    destruct (solve_tree_inverted _ _ _ _ Hsolve Hanswer) as (H & Hhang & HH & _ & -> & Hg & _).
    intros Hother. unfold solve_tree. rewrite Hhang. do 2 eexists. split; [reflexivity|].
    intros v k Hv. apply (table_unique G H HH K); auto using table_correct, stripes_from_0.
  Qed.
End Solvers.

Theorem greedy_agrees G vertices g P :
  well_formed G -> solve_tree knapsack G = Some (vertices, g, P) ->
  exists g' P', solve_tree greedy G = Some (vertices, g', P') /\ optimal G P' /\
    (forall v k, In v vertices -> 0 <= k <= stripes G -> g' v k = g v k) /\
    (forall i j A B, (i <= j)%nat -> nth_error P' i = Some A -> nth_error P' j = Some B ->
      incl B A).
Proof.
  intros HG H. destruct (solvers_agree G HG _ knapsack_exact _ _ _ H _ greedy_exact)
    as (g' & P' & H' & E).
  exists g', P'. split; [assumption|].
  split; [apply (solve_tree_optimal G HG _ greedy_exact _ _ _ H')|].
  split; [assumption | apply (solve_tree_nested G HG _ greedy_exact _ _ _ H')].
Qed.
