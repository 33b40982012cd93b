-- A value raised through up to nine frames, five million times.
letrec dive d = if d = 0 then raise 1 else 1 + dive (d - 1) in
letrec loop i acc = if i = 0 then acc else loop (i - 1) (acc + (handle dive (i mod 10) with x => x + i))
in loop 5000000 0
