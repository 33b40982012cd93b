; Changing a pair shows through every name for it.
(define (reverse-pairs! l)
  (let loop ([l l] [done '()])
    (if (null? l) done (let ([next (cdr l)]) (set-cdr! l done) (loop next l)))))
(define l (list 1 2 3))
(define shared (append '(0) l))
(reverse-pairs! l)
l
shared
