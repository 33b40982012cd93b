#!/usr/bin/env bash
# Compiles what `--format latex` prints, and fails on a TeX error or a line in the margin.
set -euo pipefail
kmachine=$(realpath "$1")
cd "$(dirname "${BASH_SOURCE[0]}")/.."
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

cat >"$scratch/awkward.k" <<'EOF'
let año_1' = ref (expt(7, 200)); α = λWWW:Nat -> Cont(Nat).WWW; 变量 = [1, 2]; x'y' = -1 in
print (!año_1' mod 10, α); handle raise (x'y' ≤ head 变量) with íñ => ¬íñ and true
EOF
programs=(docs/examples/*.k docs/examples/*.rkt docs/examples/*.while tests/golden/*.k "$scratch/awkward.k")

compile() {
  if ! (cd "$scratch" && pdflatex -interaction=batchmode -halt-on-error page.tex >/dev/null) ||
    grep -qE 'Overfull|Missing character' "$scratch/page.log"; then
    echo "$1:" && grep -A3 -E '^!|Overfull|Missing character' "$scratch/page.log" | head -20
    exit 1
  fi
}

# A trace that is cut off at the step limit exits with 3.
trace() { "$kmachine" trace --format latex --max-steps 400 "$@" 2>/dev/null || (($? == 3)); }

# A grammar with a conflict exits with 1.
tables() {
  trace docs/examples/powers.pcode --lang es
  # shellcheck disable=SC2016 # The backquotes and the dollar are part of the program.
  trace -e 'INT año LABEL a PUSHC 123456789 ECHO "\ {#$%&_^~<|>} `--` 变" GOTO a' --max-steps 150
  "$kmachine" grammar docs/examples/expressions.grammar --format latex --lang es || (($? == 1))
  "$kmachine" grammar -e 'S_1 -> # { α | # $ % S_1' --format latex || (($? == 1))
  for flag in --transform --rounds --parse='(num + num) * num'; do
    "$kmachine" grammar docs/examples/expressions.grammar --transform "$flag" --format latex
  done
}

for size in 10pt 11pt 12pt; do
  {
    printf '\\documentclass[%s]{article}\\usepackage{amsmath,amssymb}\\begin{document}\n' "$size"
    for program in "${programs[@]}"; do
      for notation in concrete abstract pfpl; do trace "$program" --notation "$notation"; done
      trace "$program" --machine cek
    done
    "$kmachine" rules --format latex --lang en
    "$kmachine" rules --format latex --lang es
    "$kmachine" rules --format latex --strategy need
    trace docs/examples/scope.rkt --strategy need
    trace docs/examples/scope.rkt --view reductions
    for strategy in value need; do trace docs/examples/scope.rkt --view environments --strategy "$strategy"; done
    trace tests/scheme/forms.scm --language scheme --view environments --lang es || (($? == 1))
    trace tests/scheme/forms.scm --language scheme || (($? == 1))
    trace tests/scheme/forms.scm --language scheme --view reductions || (($? == 1))
    "$kmachine" rules tests/scheme/forms.scm --language scheme --format latex --lang es
    trace docs/examples/numerals.lambda
    trace --language lambda -e "∧ = λpq.pqF; ∧ ((λα.λs^2.λh_1.α s² x') h1) (Ω 12)" --order applicative || (($? == 1))
    for machine in $("$kmachine" machines | cut -d ' ' -f 1); do
      [[ $machine =~ ^(k|cek)(-by.*|-dynamic.*)?$ ]] || "$kmachine" rules --machine "$machine" --format latex
    done
    trace --machine harper -e 'letcc(k.ap(fix(f.lam(n.ifz(n; throw(z; k); m.s(ap(f; m))))); s(s(z))))'
    trace --machine unsw-e -e 'Apply (Fun (f.x.If (LEq x (N 0)) (N 1) (Times x (Apply f (Minus x (N 1)))))) (N 2)'
    for machine in kfae cek-triple cek-modes krivine; do
      trace --machine "$machine" -e '(λt.t t (λa.a) (λb.b)) (λf.λx.f (f x))'
    done
    tables
    printf '\\end{document}\n'
  } >"$scratch/page.tex"
  compile "pasted into an article at $size"
done

for program in "${programs[@]}"; do
  trace "$program" --standalone --lang es >"$scratch/page.tex"
  compile "$program --standalone"
done
"$kmachine" exercise --count 8 --use letcc,if,let,lambda,handle --steps 50..90 --format latex --solutions >"$scratch/page.tex"
compile "a sheet of exercises"
echo "pages: $((4 + ${#programs[@]})) passed, 0 failed"
