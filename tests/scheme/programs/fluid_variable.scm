; The variable has its inner value whenever control is inside.
(define base 10)
(define (with-base inner body)
  (define (swap!) (let ([outer base]) (set! base inner) (set! inner outer)))
  (dynamic-wind swap! body swap!))
(define k #f)
(with-base 2 (lambda () (let ([n (let/cc c (set! k c) 5)]) (number->string n base))))
base
(k 12)
base
