; A table in a box remembers each answer.
(define (memoize f)
  (let ([table (box '())])
    (lambda (n)
      (cond [(assv n (unbox table)) => cdr]
            [else (let ([v (f n)]) (set-box! table (cons (cons n v) (unbox table))) v)]))))
(define fib (memoize (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))))
(fib 15)
