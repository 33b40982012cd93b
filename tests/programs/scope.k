let x = 1 in let f = λy.x in let x = 2 in f 0  -- => 1

let año = 3 in año − 1  -- => 2

let suma = λa.a * 2 in suma(4)  -- => 8

let twice f x = f (f x) in twice tail [1, 2, 3]  -- => [3]

let fold f = f (f 1 2) 3 in fold prod  -- => 6

let fix f = (λx.f (λv.x x v)) (λx.f (λv.x x v)) in fix (λf.λn.if n = 0 then 1 else n * f (n - 1)) 5  -- => 120

letrec even n = n = 0 || odd (n - 1); odd n = n != 0 && even (n - 1) in even 9  -- => false

letrec a n = if n = 0 then 0 else b (n - 1); b n = c n + 1; c n = a n * 2; fs = 3 in a fs  -- => 7

letrec twice = once * 2; once = 21 in twice  -- => 42

-- A later binding shadows the operator in the earlier ones too.
letrec f n = if n = 0 then 0 else sum n; sum n = let m = n - 1 in n + f m in f 3  -- => 6

let fact x = if x = 0 then 1 else x * fact (x - 1) in fact 5  -- => 120
-- says: 1:5: warning: `fact` mentions itself, so this `let` is read as `letrec`

let fact x = if x = 0 then 1 else x * fact (x - 1) in fact 5
-- flags: --strict
-- says: 1:39: warning: `fact` is not bound
-- says: 1:39: error: the machine is stuck: `fact` is a free variable
-- exit: 1

let f = λx.1 in let f = λx.f x + 1 in f 0  -- => 2

let sum n = if n = 0 then 0 else n + sum (n - 1) in sum 4  -- => 10
-- says: is read as `letrec`

let head l = head l + 1 in head [1]  -- => 2
-- says: `head` is still the built-in operator

if true then 1 else nowhere  -- => 1
-- says: 1:21: warning: `nowhere` is not bound

let total = 1 in totl
-- says: did you mean `total`?
-- exit: 1

True
-- says: did you mean `true`?
-- exit: 1

let f = λy.x in let x = 1 in f 0
-- says: 1:12: error: the machine is stuck: `x` is a free variable
-- exit: 1

letrec r = ref (λx. f x); f x = (r := (λy.7); if x = 0 then 0 else !r 0) in f 1
-- => 7
