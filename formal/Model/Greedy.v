(** * Finding 7's greedy: the results of mbrt/solvers/polynomial/tree.py

    The Python keeps the largest gains in a heap as k grows. The model sorts them for each k. *)

From Coq Require Import Mergesort Orders Lia ZifyBool.
From MBRT Require Export Model.Knapsack.

(** An offer is a child and one of its gains. The larger gain comes first, then the first child. *)
Module Offer <: TotalLeBool.
  Definition t : Type := Z * Z.
  Definition leb (a b : t) : bool := (snd b <? snd a) || (snd b =? snd a) && (fst a <=? fst b).
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. lia. Qed.
End Offer.
Module Offers := Sort Offer.

Definition gain (h : Z -> Z) (i : Z) : Z := h (i + 1) - h i.

Definition offers (below : list Z) (g : Z -> Z -> Z) (k : Z) : list (Z * Z) :=
  flat_map (fun v => map (fun i => (v, gain (g v) i)) (range k)) below.

Definition greedy : knapsack_solver := fun below g c k =>
  let taken := take c (Offers.sort (offers below g k)) in
  (k + sum snd taken, load taken).
