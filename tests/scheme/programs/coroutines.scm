; Two players pass control to each other.
(define (player name other)
  (do ([n 1 (+ n 1)]) ((> n 3) name)
    (printf "~a ~a~n" name n)
    (set! other (call/cc other))))
(player 'ping (lambda (k) (player 'pong k)))
