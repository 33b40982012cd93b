; The puzzle never ends, so a counter cuts it off.
(define left 40)
(let/cc stop
  (define (show mark k)
    (when (zero? left) (newline) (stop 'enough))
    (set! left (- left 1))
    (display mark)
    k)
  (let* ([yin (show "@" (call/cc (lambda (c) c)))]
         [yang (show "*" (call/cc (lambda (c) c)))])
    (yin yang)))
