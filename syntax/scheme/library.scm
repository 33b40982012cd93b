; The library.
(define empty (quote ()))
