; The sieve, with a thunk for each tail.
(define (from n) (cons n (lambda () (from (+ n 1)))))
(define (tail s) ((cdr s)))
(define (without-multiples p s)
  (if (zero? (modulo (car s) p))
      (without-multiples p (tail s))
      (cons (car s) (lambda () (without-multiples p (tail s))))))
(define (sieve s) (cons (car s) (lambda () (sieve (without-multiples (car s) (tail s))))))
(let front ([s (sieve (from 2))] [n 7]) (if (= n 0) '() (cons (car s) (front (tail s) (- n 1)))))
