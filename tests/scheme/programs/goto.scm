; A label is a continuation that is given itself.
(define (label) (call/cc (lambda (k) k)))
(define (goto l) (l l))
(let* ([n 5] [result 1] [top (label)])
  (set! result (* result n))
  (set! n (- n 1))
  (if (> n 0) (goto top) result))
