; The first symbol, however many empty lists come before it.
(define (leftmost tree)
  (let/cc found
    (let walk ([t tree]) (if (symbol? t) (found t) (for-each walk t)))
    'none))
(leftmost '((() (())) ((oak) elm)))
(leftmost '(() ()))
