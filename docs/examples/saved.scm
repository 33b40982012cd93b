; `c` keeps the continuation `(+ 1 □)`, and the last line enters it again.
(define c #f)
(+ 1 (let/cc k (set! c k) 4))
(* 2 (c 10))
;; -- => 5
;; -- => 11
