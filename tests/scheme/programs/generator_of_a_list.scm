; Each call goes on with the for-each that the last call left.
(define (make-generator l)
  (define return #f)
  (define (go-on)
    (for-each (lambda (x) (call/cc (lambda (here) (set! go-on (lambda () (here #f))) (return x)))) l)
    (return 'done))
  (lambda () (call/cc (lambda (k) (set! return k) (go-on)))))
(define next (make-generator '(red green blue)))
(next) (next) (next) (next) (next)
