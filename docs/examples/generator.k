-- A producer and a consumer take turns. Each hands the other a continuation to come back to.
let consumer = ref () in
let producer = ref () in
let yield n = letcc resume in (producer := resume; continue !consumer n) in
let next _ = letcc back in (consumer := back; !producer ()) in

-- The producer never returns, and only runs as far as it is asked to.
letrec fibonacci a b = (yield a; fibonacci b (a + b)) in
producer := (λ_.fibonacci 0 1);

letrec take n = if n = 0 then [] else next () :: take (n - 1) in
take 8
-- => [0, 1, 1, 2, 3, 5, 8, 13]
