2 + letcc k in 3 + continue k 0  -- => 2

letcc k in continue k 3 end * 7  -- => 21

1 + letcc k in 10  -- => 11

letcc k in 0 (continue k 1)  -- => 1

1 + letcc k in 10 * k 2  -- => 3

letcc outer in 1 + letcc inner in continue outer (continue inner 5)  -- => 6

-- A continuation outlives its `letcc`, and can be entered again and again.
let p = (letcc k in (k, 0)) in
if snd p < 5 then continue (fst p) (fst p, snd p + 1) else snd p  -- => 5

-- A jump does not roll the store back.
let r = ref 1 in (letcc k in (r := 7; continue k 0)) + !r  -- => 7

-- A jump back into a `try` puts its handler back too.
let again = ref 0 in
let n = (try 6 / (letcc k in again := k; 2) catch 0) in
if n = 3 then continue !again 0 else n - 1  -- => -1

try 1 + error catch 5  -- => 5

try 4 catch 5  -- => 4

try (try error catch error) catch 2  -- => 2

handle (try raise 3 catch 0) with x => x + 1  -- => 4

try (handle error with x => 0) catch 1  -- => 1

handle (handle raise 1 with x => raise (x + 1)) with x => x * 10  -- => 20

[try 1 / 0 catch 1, try 1 mod 0 catch 2, try sqrt (-1) catch 3, try expt(2, -1) catch 4, try head [] catch 5, try tail [] catch 6]
-- => [1, 2, 3, 4, 5, 6]

print 1; print (2, [3]); 4
-- => 1
-- => (2, [3])
-- => 4

(print 1; λx.x) (print 2; 3)
-- => 1
-- => 2
-- => 3

false and (print 1; true)
-- => 1
-- => false

(false && error, true || error)  -- => (false, true)

(λx.3) (1 / 0)  -- => 3
-- flags: --strategy name

let x = (print 1; 2) in x + x
-- flags: --strategy name
-- => 1
-- => 1
-- => 4

1 + letcc k in k (2 + 3)  -- => 6
-- flags: --strategy name
