; Runs a program in Chez Scheme as if each form were typed at a prompt: chezscheme --script chez.ss FILE

; Racket's words, in terms of Chez's own.
(define-syntax λ (syntax-rules () [(_ . rest) (lambda . rest)]))
(define-syntax let/cc (syntax-rules () [(_ k . body) (call/cc (lambda (k) . body))]))
(define-syntax let/ec (syntax-rules () [(_ k . body) (call/1cc (lambda (k) . body))]))
(define-syntax local (syntax-rules () [(_ (definition ...) . body) (let () definition ... (let () . body))]))
(define-syntax require (syntax-rules () [(_ . ignored) (void)]))
(define-syntax aliases (syntax-rules () [(_ [name value] ...) (begin (define name value) ...)]))
(aliases [empty '()] [null '()] [true #t] [false #f] [empty? null?] [cons? pair?] [false? not]
         [first car] [rest cdr] [second cadr] [third caddr] [fourth cadddr] [take list-head] [drop list-tail]
         [foldr fold-right] [memf memp] [findf find] [filter-not remp] [identity values] [print write]
         [call/ec call/1cc] [call-with-escape-continuation call/1cc] [integer-sqrt isqrt] [exact-integer? integer?]
         [truncate-quotient quotient] [truncate-remainder remainder] [floor-remainder modulo])
(define (nth i) (lambda (l) (#%list-ref l i)))
(aliases [fifth (nth 4)] [sixth (nth 5)] [seventh (nth 6)] [eighth (nth 7)] [ninth (nth 8)] [tenth (nth 9)])
(define (void? x) (eq? x (#%void)))
(define (natural? x) (and (integer? x) (>= x 0)))
(define exact-nonnegative-integer? natural?)
(define (exact-positive-integer? x) (and (integer? x) (> x 0)))
(define (sqr n) (expt n 2))
(define square sqr)
(define (sgn n) (max -1 (min 1 n)))
(define (floor-quotient m n) (floor (/ m n)))
(define (last l) (car (last-pair l)))
(define (list-set! l i x) (set-car! (list-tail l i) x))
(define (const x) (lambda ignored x))
(define (negate f) (lambda operands (not (apply f operands))))
(define (compose . procedures)
  (lambda operands (car (fold-right (lambda (f given) (list (apply f given))) operands procedures))))
(define (displayln x) (printf "~a\n" x))
(define (writeln x) (printf "~s\n" x))
(define println writeln)
(define (foldl f start . lists) (apply fold-right f start (#%map reverse lists)))
(define (flatten x) (cond [(null? x) x] [(pair? x) (append (flatten (car x)) (flatten (cdr x)))] [else (list x)]))
(define (count f l) (length (filter f l)))
(define (index-of l x) (find (lambda (i) (equal? (list-ref l i) x)) (#%iota (length l))))
(define (remove* unwanted l) (fold-right #%remove l unwanted))
(define (remove-duplicates l) (fold-right (lambda (x others) (cons x (#%remove x others))) '() l))
(define range
  (case-lambda
    [(to) (#%iota to)]
    [(from to) (range from to 1)]
    [(from to step) (#%map (lambda (i) (+ from (* i step))) (#%iota (max 0 (ceiling (/ (- to from) step)))))]))

; Where Chez has the word but leaves something open, or differs from Racket. Its map goes in an order of its own.
(define (map f . lists)
  (reverse (apply fold-left (lambda (done . row) (cons (apply f row) done)) '() lists)))
(define (for-each . operands) (apply #%for-each operands) (#%void))
(define (sort a b) (if (procedure? a) (#%sort a b) (#%sort b a)))
(define (without tail l) (if tail (append (list-head l (- (length l) (length tail))) (cdr tail)) l))
(define (remove x l) (without (member x l) l))
(define (remq x l) (without (memq x l) l))
(define (remv x l) (without (memv x l) l))
(define (build-list n f) (map f (#%iota n)))
(define (append-map . operands) (apply append (apply map operands)))
(define (filter-map . operands) (filter values (apply map operands)))

; A continuation that is called from a later form goes on with the forms that are still unread.
(let ([port (open-input-file (car (command-line-arguments)))])
  (when (eqv? (peek-char port) #\#) (get-line port))
  (let next ()
    (let ([form (read port)])
      (unless (eof-object? form)
        (unless (eq? form '>)
          (let ([value (interpret form)])
            (unless (eq? value (#%void))
              (write value)
              (newline))))
        (next)))))
