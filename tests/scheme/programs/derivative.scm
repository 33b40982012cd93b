; Algebra on quoted expressions.
(define (derive e x)
  (cond [(number? e) 0]
        [(symbol? e) (if (eq? e x) 1 0)]
        [(eq? (car e) '+) `(+ ,@(map (lambda (part) (derive part x)) (cdr e)))]
        [else `(+ (* ,(cadr e) ,(derive (caddr e) x)) (* ,(derive (cadr e) x) ,(caddr e)))]))
(derive '(+ (* x x) (* 3 x) y) 'x)
