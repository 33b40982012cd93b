; The same factorial, with continuations as procedures and as data.
(define (fact/k n k) (if (zero? n) (k 1) (fact/k (sub1 n) (lambda (v) (k (* n v))))))
(fact/k 25 values)
(define (fact/data n k) (if (zero? n) (continue k 1) (fact/data (sub1 n) `(times ,n ,k))))
(define (continue k v) (if (eq? k 'halt) v (continue (caddr k) (* (cadr k) v))))
(fact/data 6 'halt)
