; Recursion over lists of symbols.
(define (delete-all x tree)
  (cond [(null? tree) '()]
        [(pair? (car tree)) (cons (delete-all x (car tree)) (delete-all x (cdr tree)))]
        [(eq? x (car tree)) (delete-all x (cdr tree))]
        [else (cons (car tree) (delete-all x (cdr tree)))]))
(define (depth tree) (if (list? tree) (add1 (apply max 0 (map depth tree))) 0))
(define meal '(rice (beans (salt) rice) salt (lime)))
(delete-all 'salt meal)
(depth meal)
