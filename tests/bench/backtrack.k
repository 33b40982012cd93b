-- Pythagorean triples by `amb`: each choice leaves a continuation to come back to.
let choices = ref []; found = ref 0 in
let fail u = let k = head !choices in choices := tail !choices; continue k false in
let fork u = letcc k in (choices := k :: !choices; true) in
letrec between low high = if high < low then fail () else if fork () then low else between (low + 1) high in
if fork () then
  let a = between 1 400 in
  let b = between a 400 in
  let c = between b 400 in
  (if a * a + b * b = c * c then found := !found + 1 else ()); fail ()
else !found
