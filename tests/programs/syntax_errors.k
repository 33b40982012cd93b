(1 + 2
-- says: 1:7: error: expected `)`, but found the end of the text
-- says: 1:1: note: to close this `(`
-- exit: 2

[1, (2]
-- says: 1:7: error: expected `)`, but found `]`
-- says: 1:5: note
-- exit: 2

1 + 2)
-- says: 1:6: error: this `)` has nothing to close
-- exit: 2

1 +
-- says: expected an expression after `+`
-- exit: 2

[1, ]
-- says: expected an expression after `,`
-- exit: 2

1 < 2 < 3
-- says: 1:7: error: comparisons cannot be chained
-- exit: 2

let x = 1
x + 1
-- says: 2:6: error: expected `in`
-- says: 1:1: note: for this `let`
-- says: the form is `let x = e1 in e2`
-- exit: 2

if true thn 1 else 2
-- says: expected `then`
-- says: 1:9: note: did you mean `then`?
-- exit: 2

if true then 1
-- says: expected `else`
-- exit: 2

lte x = 1 in x
-- says: this `in` has no `let` or `letcc` before it
-- says: 1:1: note: did you mean `let`?
-- exit: 2

if true then 1 else 2 end
-- says: this `end` has no `let`
-- exit: 2

let in = 1 in 2
-- says: expected a name, but found the reserved word `in`
-- exit: 2

λx x + 1
-- says: expected `.`
-- exit: 2

λx:.x
-- says: expected a type
-- exit: 2

letrec f x = 1; f y = 2 in f
-- says: 1:17: error: `f` is bound twice
-- says: 1:8: note
-- exit: 2

suma(1, 2, 3)
-- says: the form is `suma(e1, e2)`
-- exit: 2

(1, 2, 3)
-- says: a pair has two parts
-- exit: 2

letcc k in continue(k)
-- says: the form is `continue(e1, e2)`
-- exit: 2

match [] with [] -> 1 | [] -> 2
-- says: expected `x :: r`
-- exit: 2

continue(cont(□), 1)
-- says: 1:10: error: `cont(P)` belongs in a derivation
-- exit: 2

□ ≻ 1 + 2
-- says: give just the program
-- exit: 2

suma(-, 1)
-- says: expected an expression after `-`
-- exit: 2

3.14
-- says: `3.14` is not an integer
-- exit: 2

2x + 1
-- says: write `2 * x`
-- exit: 2

7 % 2
-- says: the character `%` (U+0025)
-- says: write `a mod b`
-- exit: 2

print "hola"
-- says: the language has no strings
-- exit: 2

1 + (* two
-- says: 1:5: error: this comment is never closed
-- exit: 2

-- nothing but a comment
-- says: there is no program here
-- exit: 2

(1 + 2
-- flags: --lang es
-- says: se esperaba `)`, pero se encontró el final del texto
-- exit: 2

let (a, b) = (1, 2) in a
-- says: `let` binds a name, not a pattern
-- exit: 2
