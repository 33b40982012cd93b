-- `choose` gives the first of its options, and leaves behind a way to give the next one instead.
-- `fail` takes the latest of those ways.
let retry = ref (λ_.error) in
let fail _ = !retry () in
letrec choose options = match options with
  | [] -> fail ()
  | first :: others ->
      let earlier = !retry in
      letcc k in
        retry := (λ_.retry := earlier; continue k (choose others));
        first
in

-- The sides of a right triangle.
let sides = [1, 2, 3, 4, 5] in
let a = choose sides; b = choose sides; c = choose sides in
if a * a + b * b = c * c then [a, b, c] else fail ()
-- => [3, 4, 5]
