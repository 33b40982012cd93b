(define saved #f)
(+ 1 (let/cc k (set! saved k) 4))
(saved 10)
;; -- => 5
;; -- => 11
