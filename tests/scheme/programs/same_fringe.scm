; Two trees are walked a leaf at a time.
(define (leaves tree)
  (let/cc return
    (let walk ([t tree])
      (cond [(pair? t) (walk (car t)) (walk (cdr t))]
            [(not (null? t)) (set! return (let/cc resume (return (cons t resume))))]))
    (return '())))
(define (same-fringe? a b)
  (let loop ([x (leaves a)] [y (leaves b)])
    (cond [(or (null? x) (null? y)) (eq? x y)]
          [(eq? (car x) (car y)) (loop (call/cc (cdr x)) (call/cc (cdr y)))]
          [else #f])))
(same-fringe? '(a (b c) d) '((a b) (c (d))))
(same-fringe? '(a b c) '(a (c b)))
(same-fringe? '(a) '(a b))
