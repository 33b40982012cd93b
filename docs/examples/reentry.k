-- A continuation still works after its `letcc` has returned. This one means "bind `point`, and go on",
-- so entering it again and again makes a loop with no recursion.
let point = letcc k in (k, 1) in
let again = fst point; n = snd point in
print n;
if n < 3 then continue again (again, n + 1) else ()
-- => 1
-- => 2
-- => 3
-- => ()
