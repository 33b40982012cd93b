"""The ways in which a source becomes a PDF."""

import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Way:
    engine: str
    preamble: str = ""


OUTLINES_OF_MATH = r"\pdfmapfile{cm.map}\pdfmapfile{+cmextra.map}\pdfmapfile{+symbols.map}\pdfmapfile{+latxfont.map}"
WAYS = {
    "pdflatex": Way("pdflatex"),
    "pdflatex-old": Way("pdflatex", r"\pdfgentounicode=0 "),
    "latin-modern": Way("pdflatex", r"\usepackage[T1]{fontenc}\usepackage{lmodern,microtype}"),
    "bitmap-text": Way("pdflatex", r"\usepackage[T1]{fontenc}" + OUTLINES_OF_MATH),
    "bitmap": Way("pdflatex", r"\pdfmapfile{}"),
    "bitmap-dvips": Way("latex"),
    "times": Way("pdflatex", r"\usepackage{mathptmx}"),
    "palatino": Way("pdflatex", r"\usepackage{mathpazo}\pdfgentounicode=0 "),
    "xelatex": Way("xelatex"),
    "xelatex-unicode-math": Way("xelatex", r"\usepackage{unicode-math}"),
    "lualatex": Way("lualatex"),
    "lualatex-unicode-math": Way("lualatex", r"\usepackage{unicode-math}"),
}


def succeeds(folder: Path, *command: str) -> bool:
    return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0


def typeset(source: str, way: Way, file: Path) -> Path | None:
    """Saves the source as `file`, and gives its PDF if it compiles."""
    file.write_text(source.replace("\\begin{document}", way.preamble + "\\begin{document}", 1), encoding="utf-8")
    commands = [[way.engine, "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", file.name]]
    if way.engine == "latex":
        commands += [["dvips", "-u", "/dev/null", file.stem], ["ps2pdf", file.stem + ".ps"]]
    pdf = file.with_suffix(".pdf")
    return pdf if all(succeeds(file.parent, *command) for command in commands) and pdf.exists() else None


def export(document: str, file: Path) -> Path | None:
    """The same, for a document of LibreOffice."""
    file.write_text(document, encoding="utf-8")
    profile = f"-env:UserInstallation={(file.parent / 'profile').as_uri()}"
    succeeds(file.parent, "soffice", profile, "--headless", "--convert-to", "pdf", file.name)
    return file.with_suffix(".pdf") if file.with_suffix(".pdf").exists() else None
