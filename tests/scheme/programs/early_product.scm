; A zero skips all the multiplications that wait.
(define (product l)
  (call-with-current-continuation
    (lambda (break)
      (let loop ([l l])
        (cond [(null? l) 1]
              [(zero? (car l)) (break 0)]
              [else (let ([others (loop (cdr l))]) (display "*") (* (car l) others))])))))
(product '(2 3 4))
(product '(2 3 0 4))
