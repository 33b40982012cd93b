; An object is a procedure with variables of its own.
(define (account balance)
  (lambda (message . amounts)
    (case message
      [(deposit) (set! balance (apply + balance amounts)) balance]
      [(withdraw take) (if (> (car amounts) balance) "not enough" (begin (set! balance (- balance (car amounts))) balance))]
      [else balance])))
(define a (account 100))
(define b (account 5))
(a 'deposit 10 20) (b 'withdraw 6) (a 'take 30) (b 'balance)
