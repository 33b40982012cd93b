; In continuation-passing style, letcc takes one line.
(define (run e env k)
  (cond [(number? e) (k e)]
        [(symbol? e) (k (cadr (assq e env)))]
        [(eq? (first e) 'letcc) (run (third e) (cons (list (second e) k) env) k)]
        [else (run (second e) env (lambda (a)
                (run (third e) env (lambda (b) (if (eq? (first e) '+) (k (+ a b)) (a b))))))]))
(run '(+ 1 (letcc k (+ 10 (continue k 2)))) '() identity)
(run '(+ 1 (letcc k (+ 10 2))) '() list)
