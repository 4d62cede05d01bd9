(** * Lemma 3's recurrence: mbrt/solvers/polynomial/knapsack.py *)

From MBRT Require Export Model.Lookup.

(** From the children, their tables g, the capacity and k: the optimum, and each child's share. *)
Definition knapsack_solver := list Z -> (Z -> Z -> Z) -> Z -> Z -> Z * (Z -> Z).

Section Recurrence.
  Variables (g : Z -> Z -> Z) (k : Z).

  (** The best of [previous (c - i) + g v i], and the largest i that attains it.
      That i stays within c is finding 5. *)
  Definition best_share (previous : Z -> Z) (v c : Z) : Z * Z :=
    fold_right
      (fun i best => let x := previous (c - i) + g v i in if fst best <? x then (x, i) else best)
      (previous (c - Z.min k c) + g v (Z.min k c), Z.min k c) (range (Z.min k c)).

  (** The paper's f_d^k up to the capacity, and then the earlier rows down to f_0^k.
      The d children are listed from the last to the first. *)
  Fixpoint rows (capacity : Z) (below : list Z) : (Z -> Z) * list (Z -> Z) :=
    match below with
    | [] => (fun _ => k, [])
    | v :: before =>
        let (previous, earlier) := rows capacity before in
        let d := size below in
        let everything := worth below g k (fun _ => k) in
        let f c :=
          if c =? 0 then k else if c <? k * d then fst (best_share previous v c) else everything in
        (memo (capacity + 1) f, previous :: earlier)
    end.

  Fixpoint trace_back (below : list Z) (earlier : list (Z -> Z)) (c : Z) : list (Z * Z) :=
    match below, earlier with
    | v :: before, previous :: earlier =>
        let i := snd (best_share previous v c) in (v, i) :: trace_back before earlier (c - i)
    | _, _ => []
    end.
End Recurrence.

Definition knapsack : knapsack_solver := fun below g c k =>
  if k * size below <=? c then (worth below g k (fun _ => k), fun _ => k)
  else
    let (f, earlier) := rows g k c (rev' below) in
    (f c, tally (trace_back g k (rev' below) earlier c)).
