"""Each command at a usual size and at ten times it: its time should grow no faster than its input or output."""

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from measuring import measure

Make = Callable[[int], str]


def numbered(template: str, n: int) -> str:
    return "".join(template.replace("#", str(i)).replace("@", str(i + 1)) for i in range(n))


def sum_of(n: int) -> str:
    return "1 + " * n + "1"


def lets(n: int) -> str:
    return "let x0 = 0 in\n" + numbered("let x@ = x# + 1 in\n", n) + f"x{n}"


def lets_used_last(n: int) -> str:
    return numbered("let x# = suc # in\n", n) + numbered("x# + ", n) + "0"


def captures(n: int) -> str:
    return "let x0 = 0 in\n" + numbered("let x@ = letcc k in x# + 1 in\n", n) + f"x{n}"


def functions(n: int) -> str:
    return "let f0 x = x in\n" + numbered("let f@ x = f# x in\n", n) + f"f{n} 1"


def list_of(n: int) -> str:
    return "head [" + "1 + 1, " * n + "1]"


def recursion(n: int) -> str:
    return f"letrec f n = if n = 0 then 0 else 1 + f (n - 1) in f {n}"


def loop(n: int) -> str:
    return f"letrec f n = if n = 0 then 0 else f (n - 1) in f {n}"


def cells(n: int) -> str:
    return f"letrec f n = if n = 0 then 0 else (ref n; f (n - 1)) in f {n}"


def defines(n: int) -> str:
    return "(define (f0 x) x)\n" + numbered("(define (f@ x) (f# x))\n", n) + f"(f{n} 1)"


def commands(n: int) -> str:
    return "x := 0;\n" + "if x < 5 then x := x + 1 else x := 0;\n" * n


def instructions(n: int) -> str:
    return "INT x\n" + numbered("LABEL a# PUSHA x PUSHC # STORE\n", n) + "OUTPUT x"


def exercises(n: int) -> str:
    return numbered("Exercise @\n□ ≻ 1 + #\n→ suma(-, #); □ ≻ 1\n→ suma(-, #); □ ≻ 1 + 1\n→* □ ≺ @\n\n", n)


def prose(n: int) -> str:
    return numbered("Sea e# = 1 + #. La máquina evalúa $e_{#}$ de izquierda a derecha.\n", n) + "□ ≻ 1 → □ ≺ 1\n"


def one_line(n: int) -> str:
    return "□ ≻ fix(x.x)" + " → □ ≻ fix(x.x)" * n


@dataclass
class Case:
    command: str
    make: Make
    size: int
    ending: str = ".k"
    is_traced_first: bool = False


TRACE = "trace --max-steps 10000000"
CASES = [
    *(Case("run", make, 10_000) for make in (sum_of, lets, lets_used_last, captures, functions, list_of)),
    Case("run", recursion, 300_000),
    Case("run", defines, 5_000, ".rkt"),
    Case("run", commands, 5_000, ".while"),
    Case("run", instructions, 10_000, ".pcode"),
    *(Case(f"run --machine {machine}", lets, 10_000) for machine in ("k", "cek")),
    Case("run --machine k", lets_used_last, 300),
    Case("run --machine cek", lets_used_last, 2_000),
    *(Case(TRACE, make, 300) for make in (loop, recursion, cells, sum_of, lets, list_of)),
    *(Case(f"{TRACE} --format {form}", cells, 200) for form in ("latex", "html")),
    Case(f"{TRACE} --machine cek", recursion, 300),
    Case(TRACE, instructions, 2_000, ".pcode"),
    *(Case("check", make, 200, is_traced_first=True) for make in (loop, recursion, cells, sum_of, lets)),
    *(Case("check", make, 1_000, ".txt") for make in (exercises, prose, one_line)),
    *(Case("type", make, 10_000) for make in (sum_of, lets, lets_used_last, functions, list_of)),
    *(Case("step", make, 20_000) for make in (loop, recursion, cells)),
    *(Case("step", make, 5_000) for make in (sum_of, lets)),
]


def tenfold(kmachine: str) -> None:
    print("command | input | size | time at ten times it | growth of the time | of the input | of the output")
    with tempfile.TemporaryDirectory() as folder:
        for case in CASES:
            file = Path(folder, "input" + case.ending)
            results = []
            for size in (case.size, 10 * case.size):
                file.write_text(case.make(size), encoding="utf-8")
                if case.is_traced_first:
                    traced = [kmachine, *TRACE.split(), "--format", "plain", str(file)]
                    file.write_bytes(subprocess.run(traced, capture_output=True, check=True).stdout)
                # Homework with an error exits with 1.
                flags = "--max-memory 2G --max-steps 10000000" if case.command == "check" else ""
                command = ["sh", "-c", f'"$0" {case.command} {flags} "$1" || test "$? {case.command}" = "1 check"',
                           kmachine, str(file)]
                result = measure(command, runs=2, typed="continue\nback\nreverse\n")
                results.append((result.seconds, file.stat().st_size, len(result.out)))
            growth = " | ".join(f"{large / small:.0f}" for small, large in zip(*results))
            name = case.command.replace(TRACE, "trace")
            print(f"{name} | {case.make.__name__} | {case.size} | {results[1][0]:.2f} s | {growth}", flush=True)
