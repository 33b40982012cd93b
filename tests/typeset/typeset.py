"""Shows that a PDF gets the findings of its source, for generated derivations and for the LaTeX files of the tests."""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from derivations import generate, latex_document, paragraphs, writer_document
from record import record
from ways import WAYS, export, typeset

ROOT = Path(__file__).resolve().parents[2]
LEAST_SHARE = 0.98
IN_ONE_FILE = 42


@dataclass(frozen=True)
class Marked:
    """What is said of a derivation, but for where it is."""
    program: str
    verdict: str
    findings: tuple[tuple[str, str, str, str], ...]  # severity, kind, written, expected

    def errors(self) -> Counter[str]:
        return Counter(written for severity, _, written, _ in self.findings if severity == "error")


@dataclass
class Tally:
    derivations: int = 0
    with_errors: int = 0
    same: int = 0
    false_errors: int = 0  # on a state that has no error in the source

    def __str__(self) -> str:
        return f"{self.same} of {self.derivations} | {self.with_errors} | {self.false_errors}"


@cache
def marks(kmachine: str, file: Path) -> list[Marked]:
    def bare(text: str | None) -> str:
        """A page does not show how many spaces were typed, or which dash."""
        return re.sub(r"\s", "", text or "").translate(str.maketrans("−–—_∗×", "----**"))

    report = subprocess.run([kmachine, "check", str(file), "--format", "json", "--lang", "en"], capture_output=True)
    return [
        Marked(bare(derivation["program"]), derivation["verdict"],
               tuple((each["severity"], each["kind"], bare(each["written"]), bare(each["expected"]))
                     for each in derivation["findings"]))
        for marked in json.loads(report.stdout)["files"] for derivation in marked.get("derivations", [])
    ]


def compare(kmachine: str, source: Path, pdf: Path, tally: Tally) -> None:
    expected, found = Counter(marks(kmachine, source)), Counter(marks(kmachine, pdf))
    lost, gained = expected - found, found - expected
    tally.derivations += expected.total() + max(gained.total() - lost.total(), 0)
    tally.with_errors += sum(1 for marked in expected.elements() if marked.errors())
    tally.same += expected.total() - lost.total()
    errors = [sum((marked.errors() for marked in side.elements()), Counter[str]()) for side in (gained, lost)]
    tally.false_errors += (errors[0] - errors[1]).total()
    for label, side in (("its source", lost), ("the PDF", gained)):
        for marked in side:
            print(f"{pdf.name}, {label}: {marked}", file=sys.stderr)


def try_way(kmachine: str, way: str, generated: list[tuple[str, list[str]]], samples: list[Path],
            folder: Path) -> tuple[Tally, Tally]:
    of_generated, of_samples = Tally(), Tally()
    for at, (latex, lines) in enumerate(generated):
        source = folder / f"{at}.{'tex' if way in WAYS else 'txt'}"
        source.write_text(latex if way in WAYS else "\n".join(lines), encoding="utf-8")
        if way in WAYS:
            pdf = typeset(latex, WAYS[way], folder / f"{way}-{at}.tex")
        else:
            pdf = export(writer_document(lines, 11 + at % 3 * 2), folder / f"{way}-{at}.fodt")
        if pdf is None:
            sys.exit(f"{way}-{at} could not be typeset; look at its log with --keep")
        compare(kmachine, source, pdf, of_generated)
    for sample in samples if way in WAYS else []:
        if pdf := typeset(sample.read_text(encoding="utf-8"), WAYS[way], folder / f"{way}-{sample.name}"):
            compare(kmachine, sample, pdf, of_samples)
    return of_generated, of_samples


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kmachine")
    parser.add_argument("--ways", nargs="+", choices=[*WAYS, "libreoffice"], default=[*WAYS, "libreoffice"])
    parser.add_argument("--count", type=int, default=3 * IN_ONE_FILE, help="derivations to generate")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--samples", nargs="*", type=Path, default=sorted(ROOT.glob("tests/**/*.tex")))
    parser.add_argument("--keep", type=Path, help="a folder to leave the sources and PDFs in")
    parser.add_argument("--record", action="store_true", help="only make the PDFs in tests/pdf again")
    options = parser.parse_args()
    if options.record:
        with tempfile.TemporaryDirectory() as scratch:
            return record(Path(scratch))

    derivations = generate(options.kmachine, options.count, options.seed) if options.count else []
    parts = [derivations[at:at + IN_ONE_FILE] for at in range(0, len(derivations), IN_ONE_FILE)]
    generated = [(latex_document(part, 10 + at % 3), paragraphs(part)) for at, part in enumerate(parts)]
    passed = True
    print("| way | generated: same | with errors | false errors | samples: same | with errors | false errors |")
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        for way in options.ways:
            tallies = try_way(options.kmachine, way, generated, options.samples, folder)
            print(f"| {way} | {tallies[0]} | {tallies[1]} |", flush=True)
            passed = passed and all(tally.same >= LEAST_SHARE * tally.derivations for tally in tallies)
    if not passed:
        sys.exit(f"fewer than {LEAST_SHARE:.0%} of the derivations got the findings of their source")


if __name__ == "__main__":
    main()
