(** * Breadth-first search from the root, along the arcs that pass a test *)

From MBRT Require Export Model.Lookup.

Definition follow (G : instance) (usable : Z -> Z -> bool) (u : Z) : list Z :=
  filter (usable u) (neighbours G u).

(** The queue is [front], and then [back] reversed. *)
Definition refill (front back : list Z) : list Z * list Z :=
  match front with [] => (rev' back, []) | _ => (front, back) end.

Fixpoint search (next : Z -> list Z) (fuel : nat) (front back : list Z) seen (T : tree) : tree :=
  match fuel, refill front back with
  | S fuel, (u :: front, back) =>
      let fresh := rev' (filter (fun v => negb (is_marked seen v)) (next u)) in
      search next fuel front (fresh ++ back) (mark fresh seen) (map (pair u) fresh ++ T)
  | _, _ => T
  end.

(** The arcs by which vertices were first reached, the latest first. *)
Definition explore (G : instance) (usable : Z -> Z -> bool) : tree :=
  search (follow G usable) (Z.to_nat (order G)) [root G] [] (mark [root G] blank) [].

Definition is_arc (T : tree) : Z -> Z -> bool := let arcs := has T in fun u v => arcs (u, v).
