; Handlers are a list of continuations, which every Scheme has and which is quicker than `guard`.
(let ((handlers '()))
  (define (throw v) (let ((k (car handlers))) (set! handlers (cdr handlers)) (k v)))
  (define (handle body handler)
    (call/cc (lambda (done)
      (handler (call/cc (lambda (k)
        (set! handlers (cons k handlers))
        (let ((v (body))) (set! handlers (cdr handlers)) (done v))))))))
  (define (dive d) (if (= d 0) (throw 1) (+ 1 (dive (- d 1)))))
  (define (loop i acc)
    (if (= i 0) acc
        (loop (- i 1) (+ acc (handle (lambda () (dive (modulo i 10))) (lambda (x) (+ x i)))))))
  (display (loop 5000000 0)) (newline))
