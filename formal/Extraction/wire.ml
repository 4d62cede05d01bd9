(* Nested lists of integers, one to a line. Numbers are in binary, as the model holds them, and
   spaces divide all tokens: "[ 101 [ -1 ] ]". *)

open Model

type data = Number of z | List of data list

let digits text =
  let push p digit = match digit with '0' -> XO p | '1' -> XI p | _ -> failwith "not a digit" in
  match String.to_seq text () with
  | Seq.Cons ('1', rest) -> Seq.fold_left push XH rest
  | _ -> failwith "not a number"

let number_of text =
  if text = "0" then Z0
  else if text.[0] = '-' then Zneg (digits (String.sub text 1 (String.length text - 1)))
  else Zpos (digits text)

let parse line =
  let read stack token =
    match (token, stack) with
    | "[", _ -> [] :: stack
    | "]", items :: outer :: stack -> (List (Stdlib.List.rev items) :: outer) :: stack
    | _, items :: stack -> (Number (number_of token) :: items) :: stack
    | _, [] -> failwith "unbalanced"
  in
  match Stdlib.List.fold_left read [ [] ] (String.split_on_char ' ' line) with
  | [ [ data ] ] -> data
  | _ -> failwith "unbalanced"

let rec print_digits = function
  | XH -> print_char '1'
  | XO p -> print_digits p; print_char '0'
  | XI p -> print_digits p; print_char '1'

let rec print = function
  | Number Z0 -> print_string "0 "
  | Number (Zpos p) -> print_digits p; print_char ' '
  | Number (Zneg p) -> print_char '-'; print_digits p; print_char ' '
  | List items -> print_string "[ "; Stdlib.List.iter print items; print_string "] "

(* Readers. An option is a list of at most one, and a truth value is 0 or 1. *)

let malformed () = failwith "malformed request"
let number = function Number z -> z | _ -> malformed ()
let list item = function List items -> map item items | _ -> malformed ()
let pair left right = function List [ a; b ] -> (left a, right b) | _ -> malformed ()
let option item = function List [] -> None | List [ x ] -> Some (item x) | _ -> malformed ()
let truth = function Number Z0 -> false | Number (Zpos XH) -> true | _ -> malformed ()

(* Writers *)

let of_number z = Number z
let of_list item items = List (map item items)
let of_option item = function None -> List [] | Some x -> List [ item x ]
let of_truth b = Number (if b then Zpos XH else Z0)
