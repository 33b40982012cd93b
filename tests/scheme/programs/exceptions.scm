; try and throw, from a stack of continuations.
(define handlers '())
(define (throw what) ((car handlers) what))
(define (try body handler)
  (let* ([outer handlers]
         [next (let/cc k
                 (set! handlers (cons (lambda (e) (k (lambda () (handler e)))) outer))
                 (const (body)))])
    (set! handlers outer)
    (next)))
(define (divide a b) (if (zero? b) (throw 'zero) (quotient a b)))
(try (lambda () (divide 7 2)) list)
(try (lambda () (+ 1 (divide 7 0))) list)
(try (lambda () (try (lambda () (divide 1 0)) (lambda (e) (throw (list 'again e))))) identity)
