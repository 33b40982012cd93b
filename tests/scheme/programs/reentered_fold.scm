; A fold and a filter go on from the middle.
(define k #f)
(fold-left (lambda (sum x) (+ sum (let/cc c (when (= x 2) (set! k c)) x))) 0 '(1 2 3))
(k 100)
(filter (lambda (x) (let/cc c (when (= x 2) (set! k c)) (odd? x))) '(1 2 3))
(k #t)
