[7 / 2, -7 / 2, 7 / -2, -7 / -2]  -- => [3, -4, -4, 3]

[7 mod 2, -7 mod 2, 7 mod -2, -7 mod -2]  -- => [1, 1, -1, -1]

[sqrt 0, sqrt 15, sqrt 16, expt(0, 0), expt(-2, 3), expt(-1, 4), suc 1, pred 0]  -- => [0, 3, 4, 1, -8, 1, 2, -1]

9223372036854775807 + 1  -- => 9223372036854775808

-9223372036854775808 / -1  -- => 9223372036854775808

sqrt (expt(10, 60) - 1)  -- => 999999999999999999999999999999

letrec f n = if n < 1 then 1 else n * f (n - 1) in f 25  -- => 15511210043330985984000000

[1 < 2, 2 < 2, 2 <= 2, 3 > 2, 2 >= 3, 1 != 1, iszero 0]  -- => [true, false, true, true, false, false, true]

[1 = true, [1, 2] = 1 :: 2 :: [], (1, 2) = 1 :: 2, () = (), [] = [1]]  -- => [false, true, false, true, false]

let r = ref 1 in (r = r, r = ref 1)  -- => (true, false)

((), (λx.x, (ref 1, letcc k in k)))  -- => ((), (<function>, (<ref>, <continuation>)))

[1 :: 2 :: 3, [[], [1]]]  -- => [(1 :: 2 :: 3), [[], [1]]]

let a = ref 1; b = ref 2 in a := !b; b := 5; (!a, !b)  -- => (2, 5)

let rec size l = match l with [] -> 0 | _ :: r -> 1 + size r in size [4, 5]  -- => 2

let l = 9 in match [1] with [] -> 0 | x :: r -> l  -- => 9
