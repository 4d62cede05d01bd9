(** * Theorem 4's passes over a tree: hierarchy.py and tree_dp.py in mbrt/solvers/polynomial/ *)

From MBRT Require Export Model.Explore Model.Knapsack.

(** The arcs of the root's component, the deepest first. None if it has a cycle. *)
Definition hang (G : instance) : option tree :=
  let H := explore G (fun _ _ => true) in
  let arc := is_arc H in
  require forallb (fun u => forallb (fun v => arc u v || arc v u) (neighbours G u)) (members G H) in
  Some H.

Definition upward (G : instance) (H : tree) : list Z := map snd H ++ [root G].
Definition below (G : instance) (H : tree) : Z -> list Z := follow G (is_arc H).

Definition table_in : trie (Z -> Z) -> Z -> Z -> Z := get (fun _ _ => 0).
Definition share_in : trie Z -> Z -> Z := get (fun _ => 0).

Section Passes.
  Variables (solve : knapsack_solver) (G : instance) (below : Z -> list Z) (K : Z).

  Fixpoint bottom_up (vertices : list Z) (g : trie (Z -> Z)) : trie (Z -> Z) :=
    match vertices with
    | [] => g
    | u :: higher =>
        let vs := below u in
        let row := memo (K + 1) (fun k => fst (solve vs (table_in g) (capacity G u) k)) in
        bottom_up higher (set u row g)
    end.

  Fixpoint top_down (g : Z -> Z -> Z) (vertices : list Z) : trie Z :=
    match vertices with
    | [] => set (root G) K blank
    | u :: higher =>
        let received := top_down g higher in
        set_all (below u) (snd (solve (below u) g (capacity G u) (share_in received u))) received
    end.
End Passes.

(** [table solve G H K v k] is g(v)_k, for k up to K. *)
Definition table (solve : knapsack_solver) (G : instance) (H : tree) (K : Z) : Z -> Z -> Z :=
  table_in (bottom_up solve G (below G H) K (upward G H) blank).

(** A vertex that receives i stripes is in the first i trees. *)
Definition stripe (H : tree) (received : Z -> Z) (i : Z) : tree :=
  rev' (filter (fun arc => i <? received (snd arc)) H).

(** The table and the packing, with [knapsack] for `tree-dp` and [greedy] for `tree`. *)
Definition solve_tree (solve : knapsack_solver) (G : instance) :=
  let? H := hang G in
  let K := stripes G in
  let g := table solve G H K in
  let received := share_in (top_down solve G (below G H) K g (upward G H)) in
  Some (members G H, g, map (stripe H received) (range K)).
