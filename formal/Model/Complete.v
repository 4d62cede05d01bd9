(** * Algorithm 1: mbrt/solvers/polynomial/complete.py

    The comments give the paper's line numbers. A path is the list of its vertices below the root,
    and c is the capacity that is left. *)

From MBRT Require Export Model.Lookup.

Section Algorithm1.
  Variable G : instance.

  (** Lines 6 and 15. *)
  Definition spend (c : Z -> Z) (arcs : tree) : Z -> Z :=
    let used := load arcs in memo (order G) (fun v => c v - used v).

  (** Lines 2 to 5. *)
  Definition next_path (c : Z -> Z) : list Z :=
    if c (root G) =? 0 then []
    else filter (fun v => (0 <? c v) && negb (v =? root G)) (range (order G)).

  (** Line 1. *)
  Fixpoint lay_paths (k : nat) (c : Z -> Z) : list (list Z) * (Z -> Z) :=
    match k with
    | O => ([], c)
    | S k =>
        let path := next_path c in
        let (paths, c) := lay_paths k (spend c (chain (root G) path)) in
        (path :: paths, c)
    end.

  (** Line 11. *)
  Definition missing_from (path : list Z) : list Z :=
    let is_member := has (root G :: path) in
    rev' (filter (fun v => negb (is_member v)) (range (order G))).

  (** Lines 12 to 14. *)
  Fixpoint attach (c : Z -> Z) (parents missing : list Z) : tree :=
    match parents with
    | [] => []
    | v :: rest => map (pair v) (take (c v) missing) ++ attach c rest (drop (c v) missing)
    end.

  (** Lines 9 and 10. *)
  Fixpoint fill_paths (paths : list (list Z)) (c : Z -> Z) : list tree :=
    match paths with
    | [] => []
    | path :: rest =>
        let leaves := attach c (root G :: path) (missing_from path) in
        (chain (root G) path ++ leaves) :: fill_paths rest (spend c leaves)
    end.

  Definition algorithm_1 : list tree :=
    let (paths, c) := lay_paths (Z.to_nat (stripes G)) (capacity G) in fill_paths paths c.
End Algorithm1.
