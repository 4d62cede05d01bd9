(** * The slack of each kind of row, as in the table of docs/certificates.md *)

From MBRT Require Export Model.Certificate.Parts Model.Graph.

(** A constant, plus a form for each tree of the packing that meets some conditions. *)
Record total := { constant : Z; provided : list condition; per_tree : form }.

Section Rows.
  Variable G : instance.

  Definition vertex_of (name : list Z) : option Z :=
    match name with [u] => require within (order G) u in Some u | _ => None end.

  Definition at_depth {A} (path : Z -> option A) (name : list Z) : option A :=
    match name with [depth] => path depth | _ => None end.

  (** ** Rows on a whole packing *)

  Definition capacity_row (name : list Z) : option total :=
    let? u := vertex_of name in
    Some {| constant := capacity G u; provided := []; per_tree := [(Children u, -1)] |}.

  Definition ways_out (u : Z) : Z := Z.max 1 (degree G u - Z.b2z (negb (u =? root G))).

  Definition rounding_row (name : list Z) : option total :=
    let? u := vertex_of name in
    let d := ways_out u in
    let q := capacity G u / d in
    let p := capacity G u mod d in
    Some {| constant := (d - p) * q; provided := [];
      per_tree := [(Vertex u, p); (Children u, -1)] |}.

  Definition branch_row (path : Z -> option (branch * bool)) (name : list Z) : option total :=
    let? (b, is_more) := at_depth path name in
    let? conditions := conditions_of (order G) (among b) in
    let? item := item_of (order G) (counted b) in
    require whole (at_most b) in
    Some {| constant := if is_more : bool then - (at_most b + 1) else at_most b;
            provided := conditions; per_tree := [(item, if is_more then 1 else -1)] |}.

  (** ** Rows on one tree *)

  Definition split_row (path : Z -> option condition) (name : list Z) : option form :=
    let? (item, held) := at_depth path name in
    Some (if held : bool then [(item, 1); (One, -1)] else [(item, -1)]).

  Definition fan_row (name : list Z) : option form :=
    let? u := vertex_of name in Some [(Vertex u, capacity G u); (Children u, -1)].

  Definition edge_row (name : list Z) : option form :=
    match item_of (order G) name with
    | Some (Arc u v) => Some [(Vertex u, 1); (Arc u v, -1); (Arc v u, -1)]
    | _ => None
    end.

  (** A cut's slack is [entering] its set, less its vertex. *)
  Record vertex_set := { inside : list Z; is_inside : Z -> bool }.

  Definition set_of (listed : list Z) : option vertex_set :=
    let is_inside := has listed in
    require forallb (within (order G)) listed && negb (is_inside (root G)) in
    Some {| inside := distinct listed; is_inside := is_inside |}.

  Definition cut_row (sets : Z -> option vertex_set) (name : list Z) : option (Z * Z) :=
    match name with
    | [i; v] => let? W := sets i in require is_inside W v in Some (i, v)
    | _ => None
    end.

  Definition entering (parents : Z -> list Z) (W : vertex_set) : form :=
    flat_map
      (fun w => map (fun u => (Arc u w, 1)) (filter (fun u => negb (is_inside W u)) (parents w)))
      (inside W).
End Rows.
