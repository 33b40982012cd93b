"""bench.py KMACHINE [PART…]: measures what docs/performance.md reports. Every answer is checked."""

import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measuring import Measured, measure
from peers import against_scheme, scaling, twins
from tenfold import Make, lets, loop, recursion, tenfold

HERE = Path(__file__).resolve().parent


def run_on_k(kmachine: str, program: str, answer: str, *flags: str) -> Measured:
    with tempfile.NamedTemporaryFile("w", suffix=".k", encoding="utf-8") as file:
        file.write(program)
        file.flush()
        result = measure([kmachine, "run", "--machine", "k", "--lang", "en", file.name, *flags])
    if result.out != answer + "\n":
        sys.exit(f"wrong answer: {result.out[:80]!r} for {program[:80]!r}")
    return result


def steps_per_second(kmachine: str) -> None:
    fib = (HERE / "fib.k").read_text(encoding="utf-8").replace("fib 38", "fib 28")
    result = run_on_k(kmachine, fib, "317811", "--stats")
    steps = int(re.findall(r"steps: (\d+)", result.err)[0])
    print(f"fib 28: {steps / result.seconds / 1e6:.1f} million steps a second")


def machine_files(kmachine: str) -> None:
    def rate(machine: str, program: str, answer: str) -> float:
        result = measure([kmachine, "run", "--machine", machine, "--lang", "en", "--stats", "-e", program])
        if result.out != answer + "\n":
            sys.exit(f"wrong answer: {result.out[:80]!r} on {machine}")
        return int(re.findall(r"steps: (\d+)", result.err)[0]) / result.seconds

    def counting(turns: int) -> str:
        return f"Apply (Fun (f.x.If (LEq x (Num 0)) (Num 7) (Apply f (Minus x (Num 1))))) (Num {turns})"

    def under(frames: int, program: str) -> str:
        return (f"Apply (Fun (g.y.If (LEq y (Num 0)) ({program}) (Plus (Apply g (Minus y (Num 1))) (Num 0)))) "
                f"(Num {frames})")

    two = "(λf.λx.f (f x))"
    church = f"(λt.t t t t (λa.t t (λb.b) a) (λc.c)) {two}"
    harper = "ap(lam(t.ap(ap(ap(ap(ap(t; t); t); t); lam(a.ap(ap(ap(t; t); lam(b.b)); a))); z)); " \
        "lam(f.lam(x.ap(f; ap(f; x)))))"
    k_loop = "letrec f n = if n < 1 then 0 else f (n - 1) in reset(f 100000)"
    for machine, program, answer in [
        ("harper", harper, "z"), ("unsw-c", counting(100_000), "7"),
        ("unsw-e", counting(100_000), "7"), ("kfae", church + " 7", "7"),
        ("cek-triple", church, "λc.c"), ("cek-modes", church + " 7", "7"), ("krivine", church + " 7", "7"),
        ("delimited", k_loop, "0"),
    ]:
        print(f"{machine}: {rate(machine, program, answer) / 1e6:.2f} million steps a second")
    low, high = (rate("unsw-c", under(frames, counting(300_000)), "7") for frames in (10, 100_000))
    print(f"a step above 100,000 frames, over one above 10: time x{low / high:.2f}")


def growth(kmachine: str) -> None:
    def lists(n: int) -> str:
        upto = "letrec upto i n = if n < i then [] else i :: upto (i + 1) n in "
        return upto + f"let l = upto 1 {n} in (l = upto 1 {n}, l)"

    cases: list[tuple[str, Make, Make, int]] = [
        ("tail loop", loop, lambda n: "0", 10**6),
        ("recursion", recursion, str, 10**6),
        ("list", lists, lambda n: f"(true, {list(range(1, n + 1))})", 10**6),
        ("let chain", lets, str, 10**5),
    ]
    for name, make, answer, size in cases:
        small, large = (run_on_k(kmachine, make(n), answer(n)) for n in (size // 10, size))
        print(
            f"{name} of {size:,}: {large.seconds:.2f} s, {large.mebibytes:.0f} MiB; over a tenth of it, "
            f"time x{large.seconds / small.seconds:.1f}, memory x{large.mebibytes / small.mebibytes:.1f}"
        )


def checking(kmachine: str) -> None:
    def seconds_for(depth: int) -> tuple[int, float]:
        command = [kmachine, "trace", "-e", recursion(depth), "--format", "latex", "--max-steps", "1000000"]
        trace = subprocess.run(command, capture_output=True, check=True).stdout
        with tempfile.NamedTemporaryFile(suffix=".tex") as file:
            file.write(trace)
            file.flush()
            states = trace.count(b"\\succ") + trace.count(b"\\prec")
            return states, measure([kmachine, "check", "--strict", "--max-memory", "1G", file.name]).seconds

    (states, small), (_, large) = seconds_for(454), seconds_for(4540)
    print(f"check, {states:,} states: {small:.2f} s; ten times as many, time x{large / small:.1f}")


def whole_class(kmachine: str) -> None:
    def printed(*arguments: str) -> str:
        return subprocess.run([kmachine, *arguments], capture_output=True, text=True, check=True).stdout

    programs = printed("exercise", "--count", "200").splitlines()
    traces = [printed("trace", "-e", program, "--format", "latex") for program in programs]
    with tempfile.TemporaryDirectory() as folder:
        for number in range(1000):
            own = [traces[(number + 40 * part) % len(traces)] for part in range(5)]
            own[number % 5] = own[number % 5].replace("\\prec", "\\succ", 1)
            body = "".join(f"\\section*{{Exercise {part + 1}}}\n{trace}" for part, trace in enumerate(own))
            Path(folder, f"{number}.tex").write_text(body, encoding="utf-8")
        result = measure(["sh", "-c", '"$0" check "$1" --format csv; test $? = 1', kmachine, folder])
    if sum(",5,5,4,1,0," in row for row in result.out.splitlines()) != 1000:
        sys.exit("a submission did not get its one error")
    print(f"check, 1,000 LaTeX files of five derivations with one slip: {result.seconds:.2f} s, "
          f"{result.mebibytes:.0f} MiB")


def class_in_pdf(kmachine: str) -> None:
    def printed(*arguments: str) -> str:
        return subprocess.run([kmachine, *arguments], capture_output=True, text=True, check=True).stdout

    programs = printed("exercise", "--count", "100", "--steps", "25..32").splitlines()
    traces = [printed("trace", "-e", program, "--format", "latex") for program in programs]
    with tempfile.TemporaryDirectory() as sources, tempfile.TemporaryDirectory() as folder:
        # TeX is slow, so each of 20 files is handed in 15 times.
        for number in range(20):
            own = traces[5 * number:5 * number + 5]
            own[number % 5] = own[number % 5].replace("\\prec", "\\succ", 1)
            body = "".join(f"\\section*{{Exercise {part + 1}}}\n{trace}\\newpage\n" for part, trace in enumerate(own))
            preamble = "\\documentclass{article}\\usepackage{amsmath,amssymb}\\usepackage[margin=2cm]{geometry}"
            Path(sources, "tarea.tex").write_text(f"{preamble}\\begin{{document}}{body}\\end{{document}}", "utf-8")
            log = subprocess.run(["pdflatex", "-halt-on-error", "tarea.tex"], cwd=sources, capture_output=True).stdout
            if b"(5 pages" not in log:
                sys.exit("a submission did not come out as five pages")
            for copy in range(15):
                shutil.copy(Path(sources, "tarea.pdf"), Path(folder, f"{number}-{copy}.pdf"))
        result = measure(["sh", "-c", '"$0" check "$1" --format csv; test $? = 1', kmachine, folder])
    if sum(",5,5,4,1,0," in row for row in result.out.splitlines()) != 300:
        sys.exit("a submission did not get its one error")
    print(f"check, 300 PDFs of five pages with one slip: {result.seconds:.2f} s, {result.mebibytes:.0f} MiB")


def stepping(kmachine: str) -> None:
    def after(commands: str) -> Measured:
        return measure([kmachine, "step", "-e", loop(1_000_000), "--format", "json"], typed=commands)

    moves = "".join(f"goto {step}\nback\n" for step in range(9_999_999, 0, -7_001))
    first, all_moves = after("goto 10000000\n"), after("goto 10000000\n" + moves)
    if '"step":10000000' not in first.out:
        sys.exit("the stepper did not get to step 10,000,000")
    each = max(all_moves.seconds - first.seconds, 0) / moves.count("\n")
    print(
        f"step: first goto 10,000,000 in {first.seconds:.2f} s; each later goto or back {each * 1000:.1f} ms; "
        f"{all_moves.mebibytes:.0f} MiB"
    )


def start_up(kmachine: str) -> None:
    in_scheme = [kmachine, "run", "--language", "scheme", "-e"]
    commands = {
        "an empty process": ["/bin/true"],
        "a small trace": [kmachine, "trace", str(HERE / "../../docs/examples/escape.k")],
        "a small run in Scheme": [*in_scheme, "(+ 1 (let/cc k (k 2)))"],
        "the same with the library": [*in_scheme, "(foldl + 0 (map sqr (filter odd? (append '(1 2) '(3)))))"],
    }
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(200):
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            times[name].append(time.perf_counter() - start)
    empty = statistics.median(times.pop("an empty process"))
    for name, samples in times.items():
        median = statistics.median(samples)
        print(f"{name}: {median * 1000:.1f} ms, x{median / empty:.1f} an empty process")


if __name__ == "__main__":
    parts = {
        "scheme": against_scheme,
        "twins": twins,
        "scaling": scaling,
        "speed": steps_per_second,
        "machines": machine_files,
        "growth": growth,
        "tenfold": tenfold,
        "check": checking,
        "class": whole_class,
        "pdf": class_in_pdf,
        "step": stepping,
        "start": start_up,
    }
    for part in sys.argv[2:] or parts:
        parts[part](sys.argv[1])
