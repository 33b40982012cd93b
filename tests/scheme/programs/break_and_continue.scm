; Loops with exits.
(let/cc break
  (do ([i 0 (+ i 1)]) (#f)
    (let/cc continue
      (when (even? i) (continue #f))
      (when (> i 7) (break i))
      (displayln i))))
