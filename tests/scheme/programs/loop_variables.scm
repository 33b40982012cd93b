; Each turn of a loop has variables of its own.
(define thunks (do ([i 0 (+ i 1)] [made '() (cons (lambda () (set! i (+ i 10)) i) made)]) ((= i 3) made)))
(map (lambda (f) (f)) thunks)
(map (lambda (f) (f)) thunks)
