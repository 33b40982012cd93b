#lang plai
(+ 1 2 3) (- 10 1 2) (- 5) (+) (*) (/ 100 5 2) (mod -7 2) (expt 2 70) (add1 (sub1 (sqrt 17)))
-- => 6
-- => 7
-- => -5
-- => 0
-- => 1
-- => 10
-- => 1
-- => 1180591620717411303424
-- => 4

(list (< 1 2 3) (< 1 3 2) (!= 1 2 1) (and) (or #f #f #t) (not (zero? 0)))
-- => [#t, #f, #t, #t, #t, #f]

; `let` is parallel and `let*` sequential.
(let ((x 1) (y 2)) [(let ((x y) (y x)) (- x y)), (let* ((x y) (y x)) (- x y))])
-- => [1, 0]

; Each operand of a chain is evaluated once: the second evaluation would jump.
(let ((p (let/cc k (k, 0)))) (if (< -1 (snd p) 2) ((fst p) ((fst p), (add1 (snd p)))) (snd p)))
-- => 2

; Desugaring captures none of the user's names.
(let ((t 1) (t1 2) (x 3) (x1 4) (k 5)) (let ((x x1) (x1 x)) (list (< t (+ t t1) x k) (call/cc (lambda (c) k)) x1)))
-- => [#t, 5, 3]

(let ((+ *) (list 3)) (+ list 4))
-- => 12

(define (even? n) (if (= n 0) #t (odd? (-n 1))))
(define (odd? n) (cond [(= n 0) #f] else (even? (- n 1))))
(even? 10)
(letrec ((ping (lambda (n) (if0 n 0 (pong (- n 1))))) (pong (lambda (n) (if0 n 1 (ping (- n 1)))))) (ping 7))
-- => #t
-- => 1

(letrec (sum-to (lambda (n) (if (<n 1) 0 (+ n (sum-to (- n 1)))))) (sum-to 100))
-- => 5050

((lambda () 4)) ((lambda (a b) a) 1) (let/cc k k) (1, 2) (cons 1 [2 3]) (null? empty)
-- => 4
-- => #<procedure>
-- => #<continuation>
-- => (1, 2)
-- => [1, 2, 3]
-- => #t

{+ 1 {try {+ 10 {throw}} catch {withcc k {* 5 {k 2}}}}}
-- => 3

{with {f {fun {a b} {- a b}}} {f {7 4}}}
-- flags: --argument-lists
-- => 3

{with {x 3} {with {f {fun {y} {+ x y}}} {with {x 5} {f 4}}}}
-- flags: --scope dynamic
-- => 9

{with {x {/ 1 0}} 8}
-- flags: --strategy need
-- => 8

(cond [#f 1])
-- says: 1:1:
-- exit: 1

(+ 1 (car 5))
-- says: 1:6:
-- exit: 1

(let ((x 1) (x 2)) x)
-- says: 1:14:
-- exit: 2

(letrec (f (lambda (n) n)) (f 5)
-- says: 1:1:
-- exit: 2

{with x 3 x}
-- says: the form is `{with {x e1} e2}`
-- exit: 2

; A value in a cycle with a function is evaluated once.
(define (f n) (if (= n 0) 1 (* two (f (- n 1)))))
(define two (+ 1 (f 0)))
(f 3)
-- => 8

(define (f n) x) (define x (f 1)) x
-- says: 1:18: error: uncaught error: this definition is used before it has its value
-- exit: 1

(+ #t)
-- says: needs an integer
-- exit: 1

(< #t)
-- says: is not an integer
-- exit: 1

(+ 1.5 2)
-- says: `1.5` is not an integer
-- exit: 2

(let ([f (lambda (k) (+ 1 (k 2)))]) (+ 10 (call/cc f)))
-- => 12

(let ([cc call/cc]) (+ 10 (cc (lambda (k) (k 1)))))
-- => 11

(+ 1 "a")
-- says: 1:6: error: the language has no strings
-- exit: 2

(not #t #f)
-- says: the number of operands of `not` must be 1, but is 2
-- exit: 2
