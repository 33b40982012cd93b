(let ()
  (define (female n) (if (= n 0) 1 (- n (male (female (- n 1))))))
  (define (male n) (if (= n 0) 0 (- n (female (male (- n 1))))))
  (display (female 180)) (newline))
