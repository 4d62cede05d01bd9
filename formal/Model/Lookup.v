(** * Functions that are backed by a binary trie, so that a call takes logarithmic time *)

From Coq Require Import FMapPositive.
From MBRT Require Export Model.Lists.

Notation trie := PositiveMap.t.
Notation blank := (PositiveMap.empty _).

Class Key (K : Type) := code : K -> positive.

Global Instance number_key : Key Z :=
  fun z => match z with Z0 => 1 | Zpos p => p~0 | Zneg p => p~1 end%positive.

(** The bits of p, escaped so that their end shows, and then those of q. *)
Fixpoint joined (p q : positive) : positive :=
  match p with 1 => q~0 | p~0 => (joined p q)~0~1 | p~1 => (joined p q)~1~1 end%positive.

Global Instance pair_key {A B} `{Key A} `{Key B} : Key (A * B) :=
  fun pair => joined (code (fst pair)) (code (snd pair)).

Section Keyed.
  Context {K : Type} `{Key K}.

  Definition same (a b : K) : bool := Pos.eqb (code a) (code b).

  Definition get {V} (otherwise : K -> V) (d : trie V) (k : K) : V :=
    match PositiveMap.find (code k) d with Some x => x | None => otherwise k end.

  Definition set {V} (k : K) (x : V) (d : trie V) : trie V := PositiveMap.add (code k) x d.

  Definition set_all {V} (keys : list K) (f : K -> V) (d : trie V) : trie V :=
    fold_right (fun k => set k (f k)) d keys.

  Definition is_marked : trie bool -> K -> bool := get (fun _ => false).
  Definition mark (keys : list K) : trie bool -> trie bool := set_all keys (fun _ => true).

  (** [k in set(keys)] *)
  Definition has (keys : list K) : K -> bool := is_marked (mark keys blank).

  (** For each key, folds the values that the entries give it. *)
  Definition collect {A V} (add : A -> V -> V) (zero : V) (entries : list (K * A)) : K -> V :=
    let enter e d := set (fst e) (add (snd e) (get (fun _ => zero) d (fst e))) d in
    get (fun _ => zero) (fold_right enter blank entries).

  Definition group {A} (entries : list (K * A)) : K -> list A := collect cons [] entries.
  Definition tally (entries : list (K * Z)) : K -> Z := collect Z.add 0 entries.

  (** [dict(entries).get(k, default)]: the last entry counts. *)
  Definition lookup {V} (default : V) (entries : list (K * V)) : K -> V :=
    collect (fun x _ => x) default (rev' entries).

  Fixpoint unmarked (seen : trie bool) (l : list K) : list K :=
    match l with
    | k :: rest =>
        if is_marked seen k then unmarked seen rest else k :: unmarked (mark [k] seen) rest
    | [] => []
    end.

  Definition distinct (l : list K) : list K := unmarked blank l.
End Keyed.

(** The function f itself, with f(0), ..., f(n - 1) worked out once. *)
Definition memo {V} (n : Z) (f : Z -> V) : Z -> V := get f (set_all (range n) f blank).

(** [l[i]], where an index outside the list raises. *)
Definition element {A} (l : list A) : Z -> option A := lookup None (numbered 0 (map Some l)).

(** [children T], for all vertices at once. *)
Definition load (T : tree) : Z -> Z := tally (map (fun arc => (fst arc, 1)) T).
