(** * The packing checker: the verdict of mbrt/problems/checker.py

    The Python climbs from each vertex, so as to name every fault. The model needs only the
    verdict: a tree's arcs, followed from the root, reach one new vertex each. *)

From MBRT Require Export Model.Explore.

Definition check_tree (G : instance) (T : tree) : bool := size (explore G (is_arc T)) =? size T.

Definition check_packing (G : instance) (P : list tree) : bool :=
  let used := load (concat P) in
  (size P =? stripes G)
  && forallb (check_tree G) P
  && forallb (fun v => used v <=? capacity G v) (range (order G)).
