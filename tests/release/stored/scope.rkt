; Which `x` does `f` see? Try `--scope dynamic`.
(let (x 1)
  (let (f (lambda (y) (+ x y)))
    (let (x 100) (f 5))))
;; -- => 6
