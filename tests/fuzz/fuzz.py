"""fuzz.py FUZZER [SECONDS [TARGET…]]: runs libFuzzer targets, one on each core, from the project's own examples."""

import os
import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
K_FILES = ["tests/programs/*.k", "tests/golden/*.k", "docs/examples/*.k"]
QUICK_ASAN = "malloc_context_size=0:quarantine_size_mb=32:allocator_release_to_os_interval_ms=-1"

# Where each target's seeds are, and the sources whose words make its dictionary.
TARGETS = {
    "k": (K_FILES, "syntax/k/lexer.cpp syntax/operators.cpp syntax/k/atoms.cpp"),
    "lisp": (["tests/programs/*.rkt", "docs/examples/*.rkt"], "syntax/lisp/vocabulary.cpp syntax/lisp/tokens.cpp"),
    "scheme": (["tests/scheme/programs/*.scm"], "syntax/scheme/keywords.hpp syntax/scheme/builtins.cpp"),
    "while": (["tests/programs/*.while", "docs/examples/*.while"], "syntax/imperative/*.cpp"),
    "pcode": (["tests/programs/*.pcode", "docs/examples/*.pcode"], "extras/stack_code/reader.cpp"),
    "grammar": (["docs/examples/*.grammar"], "extras/ll1/reader.cpp"),
    "homework": (["tests/homework/*", "tests/golden/*.txt"], "documents/*.cpp syntax/k/lexer.cpp"),
    "assignment": (["docs/examples/*.json"], "teaching/assignment.cpp teaching/construct.cpp"),
    "machine": (["machine/custom/shipped/*.machine", "docs/examples/*.machine"], "machine/custom/entries.cpp"),
    "engines": (K_FILES, "syntax/k/lexer.cpp syntax/operators.cpp"),
}


def seeds_for(target: str) -> list[bytes]:
    seeds = []
    for file in (file for pattern in TARGETS[target][0] for file in sorted(ROOT.glob(pattern))):
        text = re.sub(rb"(// |;; )?-- (=>|says:|exit:|flags:).*", b"", file.read_bytes())
        if file.name == "cases.txt":
            seeds += re.split(rb"== .*\n", text)
        elif file.parent.name in ("programs", "homework"):
            seeds += text.split(b"\n\n")
        elif target == "machine":
            seeds += [re.sub(rb" +", b" ", re.sub(rb"(?m)^ *(why|porque|title) .*\n", b"", text)) + program
                      for program in ("1 + 2 * 3".encode(), "(λx.x) (λy.y)".encode())]
        else:
            seeds.append(text)
    if target == "engines":
        seeds += [b"\0" + random.Random(seed).randbytes(200) for seed in range(200)]
    return seeds + [file.read_bytes() for file in ROOT.glob(f"tests/fuzz/finds/{target}-*")]


def dictionary_for(target: str) -> str:
    sources = "".join(file.read_text("utf-8") for pattern in TARGETS[target][1].split() for file in ROOT.glob(pattern))
    literals = re.findall(r'"((?:[^"\\\n]|\\.)*)"', re.sub(r"#include.*", "", sources))
    words = {word for literal in literals for word in literal.split() if len(word) < 20}
    words |= {"\\" + word for word in words if target == "homework" and word.isalpha()}
    return "".join('"' + "".join(f"\\x{byte:02x}" for byte in word.encode()) + '"\n' for word in sorted(words))


def fuzz(fuzzer: Path, seconds: int, target: str) -> bool:
    folder = fuzzer.parent / "fuzzing" / target
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds_for(target)):
        (folder / "corpus" / f"seed{number}").write_bytes(seed)
    (folder / "words").write_text(dictionary_for(target))
    # Each new name stays interned, and would set off a search for leaks; the search at the end is enough.
    flags = f"-max_total_time={seconds} -timeout=20 -dict=words -detect_leaks=0".split()
    flags.append("-max_len=2500" if target == "machine" else "-max_len=600")
    flags.append("-entropic_scale_per_exec_time=1")
    with open(folder / "log", "w") as log:
        environment = {**os.environ, "KMACHINE_FUZZ_TARGET": target, "ASAN_OPTIONS": QUICK_ASAN}
        done = subprocess.run([fuzzer, "corpus", *flags], cwd=folder, env=environment, stderr=log)
    last_line = (folder / "log").read_text(errors="replace").splitlines()[-1]
    print(f"{target}: {last_line if done.returncode == 0 else f'a find, in {folder}'}", flush=True)
    return done.returncode == 0


if __name__ == "__main__":
    duration = int(sys.argv[2]) if len(sys.argv) > 2 else 600
    with ThreadPoolExecutor(os.cpu_count()) as cores:
        results = list(cores.map(lambda target: fuzz(Path(sys.argv[1]).resolve(), duration, target),
                                 sys.argv[3:] or TARGETS))
    sys.exit(not all(results))
