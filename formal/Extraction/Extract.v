(** * The model as an OCaml module

    ExtrOcamlBasic maps booleans, options, pairs and lists to OCaml's own. Nothing else is
    replaced: the numbers stay Coq's binary integers, which cannot overflow. *)

From Coq Require Import ExtrOcamlBasic.
From MBRT Require Import Model.Gadgets Model.Complete Model.Certificate.Bound.

Extraction "build/model.ml"
  read_instance degree value check_packing proven_bound checking_steps max_steps confirm
  gadget gamma to_tree to_assignment positive_gadget positive_gamma to_positive_tree
  striped_gadget to_striped_packing algorithm_1 knapsack greedy solve_tree.
