; A continuation can run a definition again.
(define k #f)
(define x (+ 1 (let/cc c (set! k c) 1)))
x
(k 10)
x
(define (f) (define y (let/cc c (set! k c) 1)) (define z (* y 2)) (list y z))
(f)
(k 4)
