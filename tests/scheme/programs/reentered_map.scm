; Coming back into map does not change the list that it gave before.
(define again #f)
(define results '())
(let ([l (map (lambda (x) (let/cc k (when (= x 2) (set! again k)) (* x x))) '(1 2 3))])
  (set! results (cons l results)))
(again 'b)
(again 'c)
results
(map (lambda (x y) (let/cc k (when (= x 1) (set! again k)) (+ x y))) '(1 2) '(10 20))
(again 0)
