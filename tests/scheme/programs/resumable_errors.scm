; The handler may supply a value and let the sum go on.
(define (sum l on-error)
  (fold-left + 0 (map (lambda (x) (if (number? x) x (let/cc resume (on-error x resume)))) l)))
(sum '(1 two 3) (lambda (x resume) (resume 2)))
(let/cc quit (sum '(1 two 3) (lambda (x resume) (quit (format "not a number: ~s" x)))))
