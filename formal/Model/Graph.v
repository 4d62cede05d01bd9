(** * Building instances: mbrt/problems/instance.py *)

From MBRT Require Export Model.Lookup.

Definition both_ways (edges : list (Z * Z)) : list (Z * Z) :=
  flat_map (fun '(u, v) => if u =? v then [] else [(u, v); (v, u)]) edges.

(** Repeats are merged and self-loops dropped. *)
Definition instance_of (n : Z) (edges : list (Z * Z)) (c : Z -> Z) (r K : Z) : instance :=
  let ends := group (both_ways edges) in
  {| order := n; neighbours := memo n (fun u => distinct (ends u));
     capacity := c; root := r; stripes := K |}.

Definition complete_instance (n : Z) (c : Z -> Z) (r K : Z) : instance :=
  {| order := n;
     neighbours := fun u => if within n u then filter (fun v => negb (v =? u)) (range n) else [];
     capacity := c; root := r; stripes := K |}.

(** An instance from outside, if it is well formed. No list of edges means all of them. *)
Definition read_instance (capacities : list Z) (edges : option (list (Z * Z))) (r K : Z) :=
  let n := size capacities in
  let c := lookup 0 (numbered 0 capacities) in
  require within n r && (0 <=? K) && forallb (fun v => 0 <=? c v) (range n) in
  match edges with
  | Some edges =>
      require forallb (fun '(u, v) => within n u && within n v) edges in
      Some (instance_of n edges c r K)
  | None => Some (complete_instance n c r K)
  end.

Definition degree (G : instance) (v : Z) : Z := size (neighbours G v).
