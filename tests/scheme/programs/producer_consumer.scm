; Values travel with the control.
(define other #f)
(define (transfer v) (let/cc k (let ([target other]) (set! other k) (target v))))
(define (consume total item)
  (if (eq? item 'end) (transfer total) (consume (+ total item) (transfer 'more))))
(set! other (lambda (item) (consume 0 item)))
(map transfer '(5 10 20 end))
