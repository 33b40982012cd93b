; A queue keeps its first pair and its last.
(define (make-queue) (cons '() '()))
(define (add! q x)
  (let ([end (list x)])
    (if (null? (car q)) (set-car! q end) (set-cdr! (cdr q) end))
    (set-cdr! q end)))
(define (take! q) (let ([x (caar q)]) (set-car! q (cdar q)) x))
(define q (make-queue))
(for-each (lambda (x) (add! q x)) '(a b c))
(take! q)
(add! q 'd)
(car q)
q
