; Lists of lists.
(define (permutations l)
  (if (null? l) '(()) (append-map (lambda (x) (map (lambda (p) (cons x p)) (permutations (remq x l)))) l)))
(define (subsets l)
  (if (null? l) '(()) (let ([others (subsets (cdr l))]) (append others (map (lambda (s) (cons (car l) s)) others)))))
(permutations '(a b c))
(subsets '(1 2 3))
(apply map list '((1 2 3) (4 5 6)))
