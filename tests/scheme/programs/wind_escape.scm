; The after thunks run from the inside out.
(define (noisy name body)
  (dynamic-wind (lambda () (printf "in ~a\n" name)) body (lambda () (printf "out ~a\n" name))))
(noisy 'a (lambda () 1))
(let/cc k (noisy 'a (lambda () (noisy 'b (lambda () (k 'left) 'never)))))
(noisy 'a (lambda () (let/cc k (noisy 'b (lambda () (k 'stays-in-a))))))
