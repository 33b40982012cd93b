; An endless producer, of which only ten values are taken.
(define (generator producer)
  (define consumer #f)
  (define resume #f)
  (define (yield v) (let/cc k (set! resume k) (consumer v)))
  (lambda () (let/cc k (set! consumer k) (if resume (resume #f) (producer yield)))))
(define fibonacci (generator (lambda (yield) (let loop ([a 0] [b 1]) (yield a) (loop b (+ a b))))))
(build-list 10 (lambda (i) (fibonacci)))
