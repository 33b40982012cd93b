; A compiler to postfix, and its machine.
(define (postfix e) (if (number? e) (list e) `(,@(postfix (cadr e)) ,@(postfix (caddr e)) ,(car e))))
(define (perform op stack)
  (if (number? op) (cons op stack) (cons ((if (eq? op '+) + *) (cadr stack) (car stack)) (cddr stack))))
(define code (postfix '(* (+ 1 2) (+ 3 4))))
code
(foldl perform '() code)
