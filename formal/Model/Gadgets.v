(** * The three gadgets: mbrt/reductions/

    The root is 0. Then come the selectors 1, ..., n, the literals x1, ~x1, x2, ..., and the
    clauses. *)

From MBRT Require Export Model.Graph.

Section Gadgets.
  Variable F : formula.
  Let n := variables F.
  Let m := size (clauses F).

  (** ** Theorem 1: paper.py *)

  Definition literal_vertex (l : Z) : Z := variables F + 2 * Z.abs l - Z.b2z (0 <? l).
  Definition clause_vertices : list (Z * list Z) := numbered (3 * n + 1) (clauses F).
  Definition selectors : list Z := map Z.succ (range n).

  Definition gadget_edges : list (Z * Z) :=
    flat_map (fun i => [(0, i); (i, literal_vertex i); (i, literal_vertex (- i))]) selectors ++
    flat_map (fun '(v, C) => map (fun l => (literal_vertex l, v)) C) clause_vertices.

  Definition gadget_capacity (v : Z) : Z :=
    if v =? 0 then n else if v <=? n then 1 else if v <=? 3 * n then m else 0.

  Definition gadget_order : Z := 1 + 3 * n + m.
  Definition gadget : instance := instance_of gadget_order gadget_edges gadget_capacity 0 1.
  Definition gamma : Z := 1 + 2 * n + m.

  (** Each selector takes its true literal, and each clause hangs on its first true one. *)
  Definition true_literal (a : Z -> bool) (i : Z) : Z := if a i then i else - i.
  Definition choice_arcs (a : Z -> bool) : tree :=
    flat_map (fun i => [(0, i); (i, literal_vertex (true_literal a i))]) selectors.
  Definition clause_arcs (a : Z -> bool) : tree :=
    flat_map
      (fun '(v, C) => match find (is_true a) C with Some l => [(literal_vertex l, v)] | _ => [] end)
      clause_vertices.
  Definition to_tree (a : Z -> bool) : tree := choice_arcs a ++ clause_arcs a.

  (** A variable is true when its selector takes its positive literal. *)
  Definition to_assignment (T : tree) : Z -> bool :=
    let arcs := has T in fun i => arcs (i, literal_vertex i).

  (** ** Finding 2: positive.py *)

  (** Step s of the path below clause j, both counted from 0, and the vertex above it. *)
  Definition pendant (j s : Z) : Z := 1 + 3 * n + m + j * (n + 1) + s.
  Definition above_pendant (j s : Z) : Z := if s =? 0 then 3 * n + 1 + j else pendant j s - 1.
  Definition pendant_arcs : tree :=
    flat_map (fun j => map (fun s => (above_pendant j s, pendant j s)) (range (n + 1))) (range m).

  Definition positive_gadget : instance :=
    instance_of (gadget_order + m * (n + 1)) (gadget_edges ++ pendant_arcs)
      (fun v => Z.max (gadget_capacity v) 1) 0 1.
  Definition positive_gamma : Z := 1 + 2 * n + m * (n + 2).
  Definition to_positive_tree (a : Z -> bool) : tree := to_tree a ++ pendant_arcs.

  (** ** Finding 3: fixed_stripes.py *)

  Definition striped_gadget (K : Z) : instance :=
    let top := gadget_order in
    let c := gadget_capacity in
    instance_of (top + 1) (gadget_edges ++ [(top, 0)]) (fun v => if v =? top then 1 else c v) top K.
  Definition to_striped_packing (K : Z) (a : Z -> bool) : list tree :=
    ((gadget_order, 0) :: to_tree a) :: map (fun _ => []) (range (K - 1)).
End Gadgets.
