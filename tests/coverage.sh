#!/usr/bin/env bash
# coverage.sh BUILD: the share of each library's lines that the tests ran. BUILD/lines.lcov has every line.
set -euo pipefail
cd "$1"
llvm-profdata merge profiles/*.profraw -o tests.profdata
llvm-cov export kmachine -object tests/kmachine_tests -instr-profile tests.profdata -format lcov >lines.lcov 2>/dev/null
awk -F '[:,]' '
  $1 == "SF" { library = match($2, /\/(text|syntax|frames|machine|traces|extras|documents|checker|stepper|teaching)\//) ? substr($2, RSTART + 1, RLENGTH - 2) : "" }
  $1 == "DA" && library { lines[library]++; lines["all"]++; run[library] += $3 > 0; run["all"] += $3 > 0 }
  END { for (each in lines) printf "%-9s %5d of %5d lines, %.1f%%\n", each, run[each], lines[each], 100 * run[each] / lines[each] }
' lines.lcov | sort
