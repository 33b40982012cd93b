; Backtracking finds the sides of a right triangle, and then another answer.
(define choices '())
(define (fail) (let ([k (car choices)]) (set! choices (cdr choices)) (k #f)))
(define (amb options)
  (let/cc chosen
    (for-each (lambda (x) (let/cc retry (set! choices (cons retry choices)) (chosen x))) options)
    (fail)))
(let* ([a (amb '(2 3 4))] [b (amb '(3 4))] [c (amb '(4 5))])
  (if (= (+ (* a a) (* b b)) (* c c)) (list a b c) (fail)))
(fail)
