; The jump discards what `for-each` still had to do.
(define (first-negative numbers)
  (let/cc return
    (for-each (lambda (n) (when (< n 0) (return n)))
              numbers)
    'none))
(first-negative '(3 -4 5 -6))
;; -- => -4
