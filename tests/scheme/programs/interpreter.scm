; An interpreter with environments and closures.
(define (run e env)
  (cond [(symbol? e) (cdr (assq e env))]
        [(not (pair? e)) e]
        [else (case (car e)
                [(if) (run (if (run (cadr e) env) (caddr e) (cadddr e)) env)]
                [(fun) (lambda operands (run (caddr e) (append (map cons (cadr e) operands) env)))]
                [else (let ([parts (map (lambda (part) (run part env)) e)]) (apply (car parts) (cdr parts)))])]))
(run '((fun (f) (f f 3)) (fun (f n) (if (= n 0) 1 (* n (f f (- n 1)))))) `((= . ,=) (* . ,*) (- . ,-)))
