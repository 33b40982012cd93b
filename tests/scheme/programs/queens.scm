; The search is left as soon as four queens are placed.
(define (safe? row placed distance)
  (or (null? placed)
      (and (not (memv (- row (car placed)) (list 0 distance (- distance))))
           (safe? row (cdr placed) (+ distance 1)))))
(define (queens n)
  (let/ec found
    (let place ([placed '()])
      (when (= (length placed) n) (found placed))
      (do ([row 1 (+ row 1)]) ((> row n) #f)
        (when (safe? row placed 1) (place (cons row placed)))))))
(queens 2)
(queens 4)
