; Delimited control, from call/cc and one variable.
(define meta #f)
(define (leave thunk) (let ([v (thunk)]) (meta v)))
(define (reset* thunk)
  (let ([outer meta]) (let/cc k (set! meta (lambda (v) (set! meta outer) (k v))) (leave thunk))))
(define (shift* f) (let/cc k (leave (lambda () (f (lambda (v) (reset* (lambda () (k v)))))))))
(+ 1 (reset* (lambda () (* 2 (shift* (lambda (k) (k (k 5))))))))
(reset* (lambda () (cons 'a (shift* (lambda (k) (append (k '(b)) (k '(c))))))))
