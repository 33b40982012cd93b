; Each bounce returns to the loop.
(define (bounce v) (if (procedure? v) (bounce (v)) v))
(letrec ([even (lambda (n) (or (= n 0) (lambda () (odd (- n 1)))))]
         [odd (lambda (n) (and (> n 0) (lambda () (even (- n 1)))))])
  (list (bounce (even 20)) (bounce (even 21))))
