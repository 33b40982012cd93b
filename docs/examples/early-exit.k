-- A product that meets a zero leaves at once: none of the waiting multiplications is done.
let product numbers =
  letcc done in
    letrec go l = match l with
      | [] -> 1
      | n :: rest -> if n = 0 then continue done 0 else n * go rest
    in go numbers
in (product [2, 3, 4], product [2, 0, 4])
-- => (24, 0)
