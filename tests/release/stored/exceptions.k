-- `error` carries nothing and is taken by `try`; `raise` carries a value and is taken by `handle`.
-- Each unwinds the stack one frame at a time, past the other's handlers.
let share total people = if people < 0 then raise people else total / people in
let careful people = handle (try share 12 people catch 0) with n => share 12 (-n) in
[careful 4, careful 0, careful (-6)]
-- => [3, 0, 2]
