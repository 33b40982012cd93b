"""Makes the PDFs in tests/pdf, which the tests read without TeX."""

import shutil
import subprocess
from pathlib import Path

from derivations import writer_document
from ways import WAYS, export, typeset

FOLDER = Path(__file__).resolve().parents[1] / "pdf"
# Their fonts would take more room than the cases are worth.
LEFT_OUT = {"latin-modern", "lualatex"}


def record(scratch: Path) -> None:
    source = (FOLDER / "tarea.tex").read_text(encoding="utf-8")
    typed = (FOLDER / "tarea.txt").read_text(encoding="utf-8").splitlines()
    made = [typeset(source, way, scratch / f"{name}.tex") for name, way in WAYS.items() if name not in LEFT_OUT]
    for pdf in [*made, export(writer_document(typed, 12), scratch / "libreoffice.fodt")]:
        assert pdf is not None, "a PDF could not be made"
        shutil.copy(pdf, FOLDER)
    for command in (
        ["gs", "-q", "-sDEVICE=pdfimage8", "-r50", "-o", "scan.pdf", "xelatex.pdf"],
        ["qpdf", "--encrypt", "secreto", "secreto", "256", "--", "scan.pdf", "locked.pdf"],
        # It forbids copying, but opens with no password, and its last page is a picture.
        ["qpdf", "--encrypt", "", "secreto", "256", "--extract=n", "--", "xelatex.pdf", "--pages", ".", "scan.pdf", "1",
         "--", "with-picture.pdf"],
        ["qpdf", "--object-streams=generate", "--replace-input", "bitmap-dvips.pdf"],
    ):
        subprocess.run(command, cwd=FOLDER, check=True)
