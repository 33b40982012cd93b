; Small questions about call/cc.
((call/cc (lambda (k) k)) (lambda (x) 'hello))
(((call/cc (lambda (k) k)) (lambda (x) x)) "hey")
(procedure? (call/cc call/cc))
((call/cc call/cc) (lambda (x) 7))
(+ 1 (call/cc (lambda (a) (* 2 (call/cc (lambda (b) (a (b 10))))))))
(apply call/cc (list (lambda (k) (apply k '(3)))))
(let/cc k (map k '(first second)))
