try 1 + true catch 9
-- says: 1:5: error: the machine is stuck: the frame `suma(1, -)` got `true`, but needs an integer
-- exit: 1

true + (2 * 3)
-- says: the frame `suma(true, -)` got `6`, but `true` is not an integer
-- exit: 1

let n = 3 in
if n then 1 else 2
-- says: 2:1: error: the machine is stuck: the frame `if(-, 1, 2)` got `3`, but needs a boolean
-- says: 1:9: note: `3` comes from here
-- exit: 1

3 4
-- says: `3` is not a function
-- exit: 1

continue (λx.x) 1
-- says: `λx.x` is not a continuation
-- exit: 1

fst [1]
-- says: `fst(-)` got `1 :: []`, but needs a pair
-- exit: 1

null 0
-- says: needs a list
-- exit: 1

!1
-- says: needs a reference
-- exit: 1

(1, λx.x) = (1, λx.x)
-- says: functions and continuations cannot be compared
-- exit: 1

letcc k in 1 = k
-- says: functions and continuations cannot be compared
-- exit: 1

1 + 6 / (2 - 2)
-- says: 1:5: error: uncaught error: division by zero
-- exit: 1

handle head [] with x => 0
-- says: 1:8: error: uncaught error: the empty list has no head
-- exit: 1

1 + error
-- says: 1:5: error: uncaught error: the program reached `error`
-- exit: 1

try 1 + raise (2 * 2) catch 0
-- says: 1:9: error: uncaught exception: `raise(4)`
-- exit: 1

let f = λx.x in f -1
-- says: write `f (-1)`
-- exit: 1
