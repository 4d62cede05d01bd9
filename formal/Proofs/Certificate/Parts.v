(** * What forms and conditions mean for a tree, and why a case analysis leaves nothing out *)

From MBRT Require Export Model.Certificate.Parts Proofs.Basics.Packings.

Global Instance bool_injective : Injective bool.
Proof. now intros [] []. Qed.

Global Instance quantity_injective : Injective quantity.
Proof.
  intros [|v|u v|u] [|v'|u' v'|u'] E; try easy; injection E as E.
  - f_equal. now apply code_injective.
  - now injection (code_injective (u, v) (u', v') E) as -> ->.
  - f_equal. now apply code_injective.
Qed.

Section Meaning.
  Variables (G : instance) (T : tree).

  Definition amount (q : quantity) : Z :=
    match q with
    | One => 1
    | Vertex v => Z.b2z (has (members G T) v)
    | Arc u v => Z.b2z (has T (u, v))
    | Children u => children T u
    end.

  Definition eval (f : form) : Z := sum (fun term => snd term * amount (fst term)) f.
  Definition holds (q : quantity) : bool := 0 <? amount q.
  Definition meets (c : condition) : bool := eqb (holds (fst c)) (snd c).

  Lemma amount_nonneg q : 0 <= amount q.
  Proof. destruct q; cbn; [lia.. | apply children_nonneg]. Qed.

  Lemma eval_app f f' : eval (f ++ f') = eval f + eval f'.
  Proof. apply sum_app. Qed.

  Lemma eval_combined forms :
    eval (combined forms) = sum (fun row => snd row * eval (fst row)) forms.
  Proof.
    unfold eval, combined, scaled. rewrite sum_flat_map. apply sum_ext. intros [f price] _.
    rewrite sum_map, <- sum_scale. apply sum_ext. intros [q w] _. cbn. lia.
  Qed.
End Meaning.

(** If every row that can be read is good, so is every row of a table, and its price is from 0. *)
Lemma priced_rows {A} (read : list Z -> option A) (good : A -> Prop) table found :
  priced read table = Some found -> (forall name x, read name = Some x -> good x) ->
  forall row, In row found -> good (fst row) /\ 0 <= snd row.
Proof.
  intros H Hgood row Hrow. destruct (each_backward _ _ _ _ H Hrow) as (listed & E & _).
  succeeded E. injection E as <-. unfold whole, within in *. split; [eauto | cbn; lia].
Qed.

Section Analysis.
  Context {F E : Type} (side : F -> bool).

  Definition is_taken (path : list (F * bool)) : Prop :=
    forall fork b, In (fork, b) path -> side fork = b.

  (** The path that is taken turns to the second side at a fork where this one has not yet. *)
  Fixpoint is_still_to_come (path : list (F * bool)) : Prop :=
    match path with
    | (fork, b) :: above => b = false /\ is_taken ((fork, true) :: above) \/ is_still_to_come above
    | [] => False
    end.

  Lemma next_side_keeps path : is_still_to_come path ->
    exists next, next_side path = Some next /\ (is_taken next \/ is_still_to_come next).
  Proof.
    induction path as [|[fork []] above IH]; cbn; [easy | intuition easy|].
    intros H. eexists. split; [reflexivity | cbn; tauto].
  Qed.

  Lemma some_end_is_reached (preorder : list (node F E)) : forall path ends,
    ends_after path preorder = Some ends -> is_taken path \/ is_still_to_come path ->
    exists path last, In (path, last) ends /\ is_taken path.
  Proof.
    induction preorder as [|[fork|last] rest IH]; cbn [ends_after]; intros path ends H Hpath;
      [easy| |].
    - apply (IH _ _ H). cbn. destruct Hpath as [Hpath|]; [|auto].
      assert (is_taken ((fork, side fork) :: path)) by (intros f b [[= <- <-]|]; auto).
      destruct (side fork); auto.
    - destruct Hpath as [Hpath|(next & Enext & Hnext)%next_side_keeps].
      + exists path, last. split; [|assumption]. succeeded H; injection H as <-; now left.
      + rewrite Enext in H. destruct (ends_after next rest) as [later|] eqn:Elater; [|easy].
        injection H as <-. destruct (IH _ _ Elater Hnext) as (p & e & ? & ?). exists p, e. cbn.
        auto.
  Qed.

  Theorem worst_end_covers (bound : _ -> E -> _) preorder worst :
    worst_end bound preorder = Some worst ->
    exists path last b, is_taken path /\ bound path last = Some b /\ b <= worst.
  Proof.
    unfold worst_end. intros H. destruct (ends_after _ _) as [ends|] eqn:Eends; [|easy].
    destruct (each _ ends) as [[|first rest]|] eqn:Ebounds; try easy. injection H as <-.
    destruct (some_end_is_reached _ _ _ Eends) as (path & last & Hin & Hpath); [now left|].
    destruct (each_forward _ _ _ _ Ebounds Hin) as (b & ? & ?%largest_bounds).
    exists (rev' path), last, b. split; [|auto]. intros fork s. rewrite in_rev'. apply Hpath.
  Qed.
End Analysis.
