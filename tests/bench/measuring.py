"""Time and peak memory of a whole process."""

import subprocess
import time
from dataclasses import dataclass


@dataclass
class Measured:
    seconds: float
    mebibytes: float
    out: str
    err: str


def measure(command: list[str], runs: int = 3, typed: str = "") -> Measured:
    """The fastest of a few runs, as a whole process."""
    results = []
    for _ in range(runs):
        start = time.perf_counter()
        timed = ["/usr/bin/time", "-f", "%M", *command]
        done = subprocess.run(timed, input=typed, capture_output=True, text=True, check=True)
        seconds = time.perf_counter() - start
        results.append(Measured(seconds, int(done.stderr.split()[-1]) / 1024, done.stdout, done.stderr))
    return min(results, key=lambda result: result.seconds)
