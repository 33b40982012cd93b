"""The fast engine beside Scheme implementations, and beside itself: in Scheme, and at ten times the size."""

import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from measuring import Measured, measure

HERE = Path(__file__).resolve().parent
PEERS = {
    "chez": ["chezscheme", "--script"],
    "petite": ["petite", "--script"],
    "racket": ["racket", "-f"],
    "guile": ["guile", "-q", "-s"],
}
CONTINUATIONS = ["ctak", "escape", "generator", "reenter"]
NINE = ["fib", "tak", "queens", "closures", "deep", *CONTINUATIONS]
ROUNDS = 3
PATIENCE_SECONDS = 20
TIMED_OUT = 124


def interleaved(commands: dict[str, list[str]], answer: str) -> dict[str, Measured]:
    """The best round of each command that finishes in time. A slow one gets a single round."""
    best: dict[str, Measured] = {}
    for round_number in range(ROUNDS):
        for name, command in commands.items():
            if round_number > 0 and (name not in best or best[name].seconds > PATIENCE_SECONDS / 4):
                continue
            try:
                result = measure(["timeout", str(PATIENCE_SECONDS), *command], runs=1)
            except subprocess.CalledProcessError as failure:
                if failure.returncode == TIMED_OUT:
                    continue
                raise
            if result.out != answer + "\n":
                sys.exit(f"wrong answer from {command}: {result.out[:80]!r}")
            best[name] = min(result, best.get(name, result), key=lambda each: each.seconds)
    return best


def against_scheme(kmachine: str) -> None:
    peers = {name: command for name, command in PEERS.items() if shutil.which(command[0])}
    print("Each peer: its time, its peak memory, and our time over its. Missing:", [*PEERS.keys() - peers] or "none")
    over_chez: dict[str, float] = {}
    for line in (HERE / "results.tsv").read_text(encoding="utf-8").splitlines():
        program, answer = line.split("\t")
        source = next(path for path in HERE.glob(f"{program}.*") if path.suffix != ".scm")
        theirs = {name: [*command, str(source.with_suffix(".scm"))] for name, command in peers.items()}
        best = interleaved({"kmachine": [kmachine, "run", str(source)], **theirs}, answer)
        ours = best["kmachine"]
        cells = [f"{program:<10} {ours.seconds:5.2f} s {ours.mebibytes:4.0f} MiB"]
        for name in peers:
            if peer := best.get(name):
                cells.append(f"{name} {peer.seconds:5.2f} s {peer.mebibytes:4.0f} MiB "
                             f"{ours.seconds / peer.seconds:.2f}")
            else:
                cells.append(f"{name} over {PATIENCE_SECONDS} s".ljust(len(name) + 22))
        print(" | ".join(cells), flush=True)
        if "chez" in best:
            over_chez[program] = ours.seconds / best["chez"].seconds
    for title, programs in [("the continuation programs", CONTINUATIONS), ("the first nine", NINE)]:
        if all(program in over_chez for program in programs):
            mean = statistics.geometric_mean(over_chez[program] for program in programs)
            print(f"geometric mean over Chez, {title}: {mean:.2f}")


def twins(kmachine: str) -> None:
    over_k: dict[str, float] = {}
    for line in (HERE / "results.tsv").read_text(encoding="utf-8").splitlines():
        program, answer = line.split("\t")
        if program not in NINE:
            continue
        best = interleaved({
            "k": [kmachine, "run", str(HERE / f"{program}.k")],
            "scheme": [kmachine, "run", "--language", "scheme", str(HERE / f"{program}.scm")],
        }, answer)
        over_k[program] = best["scheme"].seconds / best["k"].seconds
        print(f"{program:<10} .k {best['k'].seconds:5.2f} s | .scm {best['scheme'].seconds:5.2f} s "
              f"{best['scheme'].mebibytes:4.0f} MiB | {over_k[program]:.2f}", flush=True)
    print(f"a .scm over its .k twin: at most {max(over_k.values()):.2f}, "
          f"geometric mean {statistics.geometric_mean(over_k.values()):.2f}")


def scaling(kmachine: str) -> None:
    upto = "letrec upto i n = if n < i then [] else i :: upto (i + 1) n in "
    length = "letrec length l = if null l then 0 else 1 + length (tail l) in "
    captures = "letrec loop i = if i = 0 then 0 else loop (letcc k in continue k (i - 1)) in "
    under = "letrec dive d = if d = 0 then loop 50000000 else 1 + dive (d - 1) in "
    for title, program, small, large in [
        ("a list built and measured by recursion, ten times as long", upto + length + "length (upto 1 {})",
         10**6, 10**7),
        ("ten times as many captures", captures + "{0} + loop {0}", 10**7, 10**8),
        ("50,000,000 captures, over 1,000,000 frames and over 10", captures + under + "dive {}", 10, 10**6),
    ]:
        before, after = (
            interleaved({"": [kmachine, "run", "-e", program.format(size)]}, str(size))[""] for size in (small, large)
        )
        print(f"{title}: time x{after.seconds / before.seconds:.1f}, {after.seconds:.2f} s, {after.mebibytes:.0f} MiB")
