; The thunks run outside their own wind, so a jump from one does not run it again.
(let/cc k (dynamic-wind (lambda () (k 'before)) (lambda () 'body) (lambda () (display "never"))))
(let/cc outer
  (list (let/cc inner (dynamic-wind void (lambda () (inner 1)) (lambda () (display "after ") (outer 2))))))
(define again #f)
(dynamic-wind (lambda () (let/cc k (set! again k)) (display "[")) (lambda () 'body) (lambda () (display "]")))
(again #f)
