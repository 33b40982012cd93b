; Numbers and recursion from procedures alone.
(define (church n) (lambda (f) (lambda (x) (if (= n 0) x (f (((church (- n 1)) f) x))))))
((((church 3) (church 2)) add1) 0)
(define (fix f) ((lambda (x) (x x)) (lambda (x) (f (lambda (v) ((x x) v))))))
((fix (lambda (size) (lambda (l) (if (null? l) 0 (+ 1 (size (cdr l))))))) '(a b c))
