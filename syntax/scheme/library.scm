; Scheme's library, on top of the primitives in builtins.cpp. docs/scheme.md lists it.
;
; Each definition starts at the left margin, and is read on its first use. A name that starts with % is private.
; There is no set!, named let, letrec or inner define here, because each would show as a cell in a user's trace.

; Constants.
(define empty '())
(define null '())
(define true #t)
(define false #f)

; Checks. Each gives back its value, or stops the run and blames the procedure `who`.
(define (%integer who n) (if (integer? n) n (%complain who 'integer n)))
(define (%natural who n) (if (natural? n) n (%complain who 'natural n)))
(define (%procedure who f) (if (procedure? f) f (%complain who 'procedure f)))
(define (%pair who p) (if (pair? p) p (%complain who 'pair p)))
(define (%list who l) (if (list? l) l (%complain who 'list l)))
(define (%end? who l) (cond [(pair? l) #f] [(null? l) #t] [else (%complain who 'list l)]))

; Integers.
(define (positive? n) (> (%integer 'positive? n) 0))
(define (negative? n) (< (%integer 'negative? n) 0))
(define (even? n) (= (remainder (%integer 'even? n) 2) 0))
(define (odd? n) (not (= (remainder (%integer 'odd? n) 2) 0)))
(define (natural? x) (and (integer? x) (>= x 0)))
(define (exact-nonnegative-integer? x) (natural? x))
(define (exact-positive-integer? x) (and (integer? x) (> x 0)))
(define (abs n) (if (< (%integer 'abs n) 0) (- n) n))
(define (sgn n) (cond [(< (%integer 'sgn n) 0) -1] [(> n 0) 1] [else 0]))
(define (square n) (* (%integer 'square n) n))
(define (sqr n) (* (%integer 'sqr n) n))

(define (max n . others) (%max (%integer 'max n) others))
(define (%max n l)
  (if (null? l) n (%max (if (> (%integer 'max (car l)) n) (car l) n) (cdr l))))
(define (min n . others) (%min (%integer 'min n) others))
(define (%min n l)
  (if (null? l) n (%min (if (< (%integer 'min (car l)) n) (car l) n) (cdr l))))

(define (gcd . numbers) (fold-left %gcd 0 numbers))
(define (%gcd m n) (if (= (%integer 'gcd n) 0) (abs m) (%gcd n (remainder m n))))
(define (lcm . numbers) (fold-left %lcm 1 numbers))
(define (%lcm m n) (if (= (%integer 'lcm n) 0) 0 (abs (* m (quotient n (%gcd m n))))))

; Every number is an exact integer, so these have little to do.
(define (exact? n) (integer? (%integer 'exact? n)))
(define (inexact? n) (not (%integer 'inexact? n)))
(define (exact n) (%integer 'exact n))
(define (inexact->exact n) (%integer 'inexact->exact n))
(define (floor n) (%integer 'floor n))
(define (ceiling n) (%integer 'ceiling n))
(define (round n) (%integer 'round n))
(define (truncate n) (%integer 'truncate n))
(define (numerator n) (%integer 'numerator n))
(define (denominator n) (%integer 'denominator n) 1)

; Comparisons.
(define (boolean=? a b . others) (%chain? eq? a (cons b others)))
(define (symbol=? a b . others) (%chain? eq? a (cons b others)))
(define (string>? a . others) (%chain? (lambda (x y) (string<? y x)) a others))
(define (string<=? a . others) (%chain? (lambda (x y) (not (string<? y x))) a others))
(define (string>=? a . others) (%chain? (lambda (x y) (not (string<? x y))) a others))
(define (%chain? holds? x l)
  (or (null? l) (and (holds? x (car l)) (%chain? holds? (car l) (cdr l)))))

; Data can hold itself, so equal? notes down two of its parts now and then, and never compares those again.
; The notes are (turns until the next note . noted parts). They become #f at the first difference.
(define (equal? a b) (or (eq? a b) (pair? (%compare a b '(16)))))
(define (%compare a b notes)
  (cond [(or (not notes) (eq? a b)) notes]
        [(and (pair? a) (pair? b))
         (if (%noted? a b (cdr notes))
             notes
             (%compare (cdr a) (cdr b) (%compare (car a) (car b) (%note a b notes))))]
        [(and (box? a) (box? b))
         (if (%noted? a b (cdr notes)) notes (%compare (unbox a) (unbox b) (%note a b notes)))]
        [else (and (string? a) (string? b) (string=? a b) notes)]))
(define (%note a b notes)
  (if (> (car notes) 0)
      (cons (- (car notes) 1) (cdr notes))
      (cons (* 16 (square (length notes))) (cons (cons a b) (cdr notes)))))
(define (%noted? a b noted)
  (and (pair? noted)
       (or (and (eq? a (caar noted)) (eq? b (cdar noted))) (%noted? a b (cdr noted)))))

; The length of a list. On a cycle, `fast` catches up with `slow`.
(define (length l) (or (%length l l 0) (%complain 'length 'list l)))
(define (list? x) (integer? (%length x x 0)))
(define (%length fast slow n)
  (cond [(not (pair? fast)) (and (null? fast) n)]
        [(not (pair? (cdr fast))) (and (null? (cdr fast)) (+ n 1))]
        [(eq? (cdr (cdr fast)) (cdr slow)) #f]
        [else (%length (cdr (cdr fast)) (cdr slow) (+ n 2))]))
(define (atom? x) (not (pair? x)))

; Making lists.
(define (cons* x . others) (%cons* x others))
(define (list* x . others) (%cons* x others))
(define (%cons* x l) (if (null? l) x (cons x (%cons* (car l) (cdr l)))))
(define (list-copy l) (if (pair? l) (cons (car l) (list-copy (cdr l))) l))
(define (make-list n . fill)
  (build-list (%natural 'make-list n) (const (%optional fill 0))))
(define (%optional given default) (if (null? given) default (car given)))

(define (build-list n f) (map f (iota (%natural 'build-list n))))
(define (iota n . options)
  (%count-up (%natural 'iota n)
             (%integer 'iota (%optional options 0))
             (%integer 'iota (if (null? options) 1 (%optional (cdr options) 1)))))
(define (%count-up n from step)
  (if (<= n 0) '() (cons from (%count-up (- n 1) (+ from step) step))))
(define (range n . others)
  (if (null? others) (%range 0 n 1) (%range n (car others) (%optional (cdr others) 1))))
(define (%range from to step)
  (%count-up (- (floor-quotient (- (%integer 'range from) (%integer 'range to)) (%integer 'range step)))
             from
             step))

(define (append . lists) (if (null? lists) '() (%append-all (car lists) (cdr lists))))
(define (%append-all l others)
  (if (null? others) l (%append l (%append-all (car others) (cdr others)))))
(define (%append l tail) (if (%end? 'append l) tail (cons (car l) (%append (cdr l) tail))))
(define (reverse l) (%reverse l '()))
(define (%reverse l done) (if (%end? 'reverse l) done (%reverse (cdr l) (cons (car l) done))))
(define (flatten tree) (%flatten tree '()))
(define (%flatten tree tail)
  (cond [(null? tree) tail]
        [(pair? tree) (%flatten (car tree) (%flatten (cdr tree) tail))]
        [else (cons tree tail)]))

; Parts of a list.
(define (first l) (car (%pair 'first l)))
(define (rest l) (cdr (%pair 'rest l)))
(define (second l) (%element 'second l 1))
(define (third l) (%element 'third l 2))
(define (fourth l) (%element 'fourth l 3))
(define (fifth l) (%element 'fifth l 4))
(define (sixth l) (%element 'sixth l 5))
(define (seventh l) (%element 'seventh l 6))
(define (eighth l) (%element 'eighth l 7))
(define (ninth l) (%element 'ninth l 8))
(define (tenth l) (%element 'tenth l 9))
(define (last l) (car (last-pair (%pair 'last l))))
(define (last-pair l) (if (pair? (cdr (%pair 'last-pair l))) (last-pair (cdr l)) l))

(define (list-ref l i) (%element 'list-ref l i))
(define (list-set! l i x) (set-car! (%pair-at 'list-set! l i) x))
(define (list-tail l n) (%drop 'list-tail l (%natural 'list-tail n) n))
(define (drop l n) (%drop 'drop l (%natural 'drop n) n))
(define (take l n) (%take 'take l (%natural 'take n) n))
(define (list-head l n) (%take 'list-head l (%natural 'list-head n) n))
(define (%element who l i) (car (%pair-at who l i)))
(define (%pair-at who l i)
  (let ([tail (%drop who l (%natural who i) i)])
    (if (%end? who tail) (%complain who 'index i) tail)))
(define (%drop who l n index)
  (cond [(= n 0) l]
        [(%end? who l) (%complain who 'index index)]
        [else (%drop who (cdr l) (- n 1) index)]))
(define (%take who l n index)
  (cond [(= n 0) '()]
        [(%end? who l) (%complain who 'index index)]
        [else (cons (car l) (%take who (cdr l) (- n 1) index))]))

; Searching.
(define (memq x l) (%member 'memq eq? x l))
(define (memv x l) (%member 'memv eqv? x l))
(define (member x l . same?) (%member 'member (%optional same? equal?) x l))
(define (%member who same? x l)
  (cond [(%end? who l) #f]
        [(same? x (car l)) l]
        [else (%member who same? x (cdr l))]))

(define (assq key l) (%assoc 'assq eq? key l))
(define (assv key l) (%assoc 'assv eqv? key l))
(define (assoc key l . same?) (%assoc 'assoc (%optional same? equal?) key l))
(define (%assoc who same? key l)
  (cond [(%end? who l) #f]
        [(same? key (car (%pair who (car l)))) (car l)]
        [else (%assoc who same? key (cdr l))]))

(define (memf wanted? l)
  (cond [(%end? 'memf l) #f]
        [(wanted? (car l)) l]
        [else (memf wanted? (cdr l))]))
(define (memp wanted? l) (memf wanted? (%list 'memp l)))
(define (findf wanted? l) (cond [(memf wanted? (%list 'findf l)) => car] [else #f]))
(define (find wanted? l) (findf wanted? (%list 'find l)))
(define (index-of l x)
  (let ([tail (%member 'index-of equal? x l)])
    (and tail (- (length l) (length tail)))))

; Choosing elements. As in Racket, remove takes out the first match only.
(define (filter keep? l)
  (cond [(%end? 'filter l) '()]
        [(keep? (car l)) (cons (car l) (filter keep? (cdr l)))]
        [else (filter keep? (cdr l))]))
(define (filter-not drop? l) (filter (negate drop?) (%list 'filter-not l)))
(define (remp drop? l) (filter (negate drop?) (%list 'remp l)))
(define (count wanted? l) (length (filter wanted? (%list 'count l))))
(define (remove x l . same?) (%remove 'remove (%optional same? equal?) x l))
(define (remq x l) (%remove 'remq eq? x l))
(define (remv x l) (%remove 'remv eqv? x l))
(define (%remove who same? x l)
  (cond [(%end? who l) '()]
        [(same? x (car l)) (cdr l)]
        [else (cons (car l) (%remove who same? x (cdr l)))]))
(define (remove* unwanted l) (filter-not (lambda (x) (member x unwanted)) (%list 'remove* l)))
(define (remove-duplicates l)
  (if (%end? 'remove-duplicates l)
      '()
      (cons (car l) (remove-duplicates (remove* (list (car l)) (cdr l))))))

; Mapping, from left to right. Nothing is changed in place, so a continuation can come back in at any time.
(define (map f l . others)
  (cond [(pair? others) (map (%spread f) (%rows 'map (cons l others)))]
        [(%end? 'map l) '()]
        [else (cons (f (car l)) (map f (cdr l)))]))
(define (for-each f l . others)
  (cond [(pair? others) (for-each (%spread f) (%rows 'for-each (cons l others)))]
        [(%end? 'for-each l) (void)]
        [else (f (car l)) (for-each f (cdr l))]))
(define (andmap f l . others)
  (cond [(pair? others) (andmap (%spread f) (%rows 'andmap (cons l others)))]
        [(%end? 'andmap l) #t]
        [(null? (cdr l)) (f (car l))]
        [else (and (f (car l)) (andmap f (cdr l)))]))
(define (ormap f l . others)
  (cond [(pair? others) (ormap (%spread f) (%rows 'ormap (cons l others)))]
        [(%end? 'ormap l) #f]
        [(null? (cdr l)) (f (car l))]
        [else (or (f (car l)) (ormap f (cdr l)))]))
(define (for-all f l . others) (apply andmap f l others))
(define (exists f l . others) (apply ormap f l others))
(define (append-map f l . others) (apply append (apply map f l others)))
(define (filter-map f l . others) (filter identity (apply map f l others)))

; Several lists are walked as one list of rows: ((1 2) (a b)) has the rows ((1 a) (2 b)).
(define (%rows who lists)
  (if (apply = (map (lambda (l) (length (%list who l))) lists))
      (%transpose lists)
      (%complain who 'same-length lists)))
(define (%transpose lists)
  (if (null? (car lists)) '() (cons (map car lists) (%transpose (map cdr lists)))))
(define (%spread f) (lambda (row) (apply f row)))

; Folding. Only fold-left gives f the result so far as its first operand.
(define (foldl f result l . others)
  (cond [(pair? others) (foldl (%spread-before f) result (%rows 'foldl (cons l others)))]
        [(%end? 'foldl l) result]
        [else (foldl f (f (car l) result) (cdr l))]))
(define (foldr f result l . others)
  (cond [(pair? others) (foldr (%spread-before f) result (%rows 'foldr (cons l others)))]
        [(%end? 'foldr l) result]
        [else (f (car l) (foldr f result (cdr l)))]))
(define (fold-left f result l . others)
  (cond [(pair? others) (fold-left (%spread-after f) result (%rows 'fold-left (cons l others)))]
        [(%end? 'fold-left l) result]
        [else (fold-left f (f result (car l)) (cdr l))]))
(define (fold-right f result l . others) (apply foldr f result (%list 'fold-right l) others))
(define (%spread-before f) (lambda (row result) (apply f (%append row (list result)))))
(define (%spread-after f) (lambda (result row) (apply f result row)))

; A stable merge sort. Racket writes (sort l <), and Chez writes (sort < l).
(define (sort a b)
  (if (procedure? a) (%sort a (%list 'sort b)) (%sort (%procedure 'sort b) (%list 'sort a))))
(define (list-sort less? l) (%sort (%procedure 'list-sort less?) (%list 'list-sort l)))
(define (%sort less? l)
  (let ([half (quotient (length l) 2)])
    (if (= half 0) l (%merge less? (%sort less? (take l half)) (%sort less? (drop l half))))))
(define (%merge less? a b)
  (cond [(null? a) b]
        [(null? b) a]
        [(less? (car b) (car a)) (cons (car b) (%merge less? a (cdr b)))]
        [else (cons (car a) (%merge less? (cdr a) b))]))

; Procedures.
(define (apply f operand . others) (%apply (%procedure 'apply f) (%operands operand others)))
(define (%operands x others)
  (if (null? others)
      (list-copy (%list 'apply x))
      (cons x (%operands (car others) (cdr others)))))
(define (identity x) x)
(define (const x) (lambda ignored x))
(define (negate f) (lambda operands (not (apply f operands))))
(define (compose . procedures) (if (null? procedures) identity (%compose (car procedures) (cdr procedures))))
(define (%compose f others)
  (if (null? others) f (lambda operands (f (apply (%compose (car others) (cdr others)) operands)))))
(define (values . all)
  (if (= (length all) 1) (car all) (%complain 'values 'one-value all)))

; Output and errors.
(define (displayln x) (display x) (newline))
(define (writeln x) (write x) (newline))
(define (print x) (write x))
(define (println x) (writeln x))
(define (assert holds) (or holds (error 'assert "failed assertion")))

; Winds. (%winders) lists the active ones as (before . after), innermost first. Both thunks run outside their wind.
(define (dynamic-wind before thunk after)
  (for-each (lambda (f) (%procedure 'dynamic-wind f)) (list before thunk after))
  (%wind-in (cons (cons before after) (%winders)))
  (%wind-out (thunk)))
(define (%wind-in winds)
  ((caar winds))
  (%set-winders! winds))
(define (%wind-out result)
  (let ([after (cdar (%winders))])
    (%set-winders! (cdr (%winders)))
    (after)
    result))

; Before a jump: leave the winds that the target is not in, and then enter the others, outermost first.
(define (%rewind target)
  (cond [(eq? (%winders) target) (void)]
        [(or (null? (%winders)) (memq (car (%winders)) target))
         (%rewind (cdr target))
         (%wind-in target)]
        [else (%wind-out (void)) (%rewind target)]))
