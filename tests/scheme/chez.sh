#!/usr/bin/env bash
# Checks that each programs/NAME.out is what Chez Scheme prints for NAME.scm. With --write, makes it so.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

status=0
for program in programs/*.scm; do
  if [[ ${1:-} == --write ]]; then
    chezscheme --script chez.ss "$program" >"${program%.scm}.out"
  else
    chezscheme --script chez.ss "$program" | diff -u "${program%.scm}.out" - || status=1
  fi
done
exit "$status"
