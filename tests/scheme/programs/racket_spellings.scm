#lang racket
(require racket/list)
#| A comment #| inside |# a comment. |#
(define (total l) (cond [(empty? l) 0] [else (+ (first l) (total (rest l)))]))
(total (map sqr (range 1 5)))
(local [(define twice (λ (f) (compose f f)))] ((twice add1) 5))
#;(this is skipped)
(foldl cons empty '(1 2 3))
(sort '("pear" "fig" "plum") string<?)
(displayln (list true false "text"))
