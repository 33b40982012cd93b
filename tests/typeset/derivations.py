"""Generated derivations, half of them with a slip, written out as students write them."""

import random
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from xml.sax.saxutils import escape

CONSTRUCTS = ["letcc,continue", "letcc,continue,if", "let,if", "handle,raise", "catch,error", "app,let"]
KEYWORDS = "let|letrec|in|if|then|else|try|catch|handle|with|true|false"


@dataclass
class Derivation:
    program: str
    definitions: list[str]
    states: list[str]
    own_latex: str  # as `kmachine trace` writes it, with a slip of its own if the states have one


def with_slip(lines: list[str], changes: list[tuple[str, str]], chance: random.Random) -> list[str]:
    """One line but the first, changed in one of the ways that fit it."""
    choices = [(at, change) for at in range(1, len(lines)) for change in changes if re.search(change[0], lines[at])]
    at, (pattern, replacement) = chance.choice(choices)
    return lines[:at] + [re.sub(pattern, replacement, lines[at], count=1)] + lines[at + 1:]


def generate(kmachine: str, count: int, seed: int) -> list[Derivation]:
    def printed(*arguments: str) -> str:
        return subprocess.run([kmachine, *arguments, "--lang", "en"], capture_output=True, text=True, check=True).stdout

    chance = random.Random(seed)
    each = str(-(-count // len(CONSTRUCTS)))
    programs = [program for use in CONSTRUCTS
                for program in printed("exercise", "--seed", str(seed), "--count", each, "--use", use).splitlines()]
    chance.shuffle(programs)
    derivations = []
    for program in programs[:count]:
        lines = printed("trace", "-e", program, "--format", "plain", "--width", "70").splitlines()
        is_state = [re.search("[≻≺≪]", line) is not None for line in lines]
        states = [line.removeprefix("→ ") for line, state in zip(lines, is_state) if state]
        latex = printed("trace", "-e", program, "--format", "latex").splitlines()
        if chance.random() < 0.5:
            states = with_slip(states, [("≺", "≻"), ("≻", "≺"), (r"([≻≺] \d+)$", r"\g<1>1"), (r"^\w+\([^()]*\); ", ""),
                                        (r"\((\d+), -\)", r"(-, \1)")], chance)
            latex = with_slip(latex, [(r"\\prec", r"\\succ"), (r"(\\succ \d+) &", r"\g<1>1 &")], chance)
        definitions = [line for line, state in zip(lines, is_state) if not state]
        derivations.append(Derivation(program, definitions, states, "\n".join(latex)))
    return derivations


def formula(text: str, font: str = "", hole: str = "-", space: str = "\\ ") -> str:
    """A state in LaTeX, with its longer words in a font such as `mathsf`."""
    text = re.sub(r"(?<=\()-(?=[,)])|(?<=, )-(?=\))", "◦", text)
    text = re.sub(rf"(?<=[\w)']) (?=[\w(λ¬])| (?=(?:{KEYWORDS})\b)(?<=[\w)] )", "␣", text)
    text = re.sub(r"\b([eP])(\d+)", r"\1_{\2}", text)
    if font:
        text = re.sub(r"[a-z]{2,}", lambda word: f"\\{font}{{{word[0]}}}", text)
    symbols = {"≻": r"\succ", "≺": r"\prec", "≪": r"\ll", "□": r"\square", "λ": "\\lambda ", "⇒": r"\Rightarrow",
               "¬": "\\neg ", "≤": r"\leq", "◦": hole, "␣": space}
    return "".join(symbols.get(character, character) for character in text)


def prose(derivation: Derivation, font: str = "") -> str:
    """The sentence that defines the names of a derivation."""
    names = " y ".join(f"${formula(definition, font)}$" for definition in derivation.definitions)
    opening = "La m\\'aquina empieza con la pila vac\\'{\\i}a, y cada paso sigue una de las reglas vistas en clase. "
    return opening + (f"Sean {names}.\n" if names else "\n")


def displays(derivation: Derivation) -> str:
    states = [formula(state, hole=r"\_") for state in derivation.states]
    return prose(derivation) + " \\rightarrow_{\\mathcal K} $$\n".join(f"$$ {state}" for state in states) + " $$\n"


def numbered_equations(derivation: Derivation) -> str:
    rows = "\\\\\n\\longmapsto{} & ".join(formula(state, "mathtt", space="\\;") for state in derivation.states)
    return prose(derivation, "mathtt") + f"\\begin{{align}}\n& {rows}\n\\end{{align}}\n"


def labelled_arrows(derivation: Derivation) -> str:
    rows = "\\\\\n\\xrightarrow{\\text{paso}} ".join(formula(state, "mathit") for state in derivation.states)
    return prose(derivation, "mathit") + f"\\begin{{gather*}}\n{rows}\n\\end{{gather*}}\n"


def table(derivation: Derivation) -> str:
    states = [formula(state, "mathrm", r"\underline{\ \ }") for state in derivation.states]
    rows = "".join(f"{at} & ${state}$ & por la regla \\\\ \\hline\n" for at, state in enumerate(states))
    return prose(derivation, "mathrm") + f"\\begin{{longtable}}{{|r|l|l|}}\\hline\n{rows}\\end{{longtable}}\n"


def two_columns(derivation: Derivation) -> str:
    """Each state is a paragraph, and TeX breaks the long ones."""
    states = "$\n\n$\\to ".join(formula(state, "mathsf") for state in derivation.states)
    return f"\\begin{{multicols}}{{2}}\\sloppy\n{prose(derivation, 'mathsf')}\n${states}$\n\\end{{multicols}}\n"


def listing(derivation: Derivation) -> str:
    text = "\n".join(derivation.definitions + ["\n-> ".join(derivation.states)])
    for symbol, typed in {"≻": r"$\succ$", "≺": r"$\prec$", "≪": r"$\ll$", "□": "[]", "λ": r"$\lambda$", "⇒": "=>",
                          "¬": r"$\neg$", "≤": "<="}.items():
        text = text.replace(symbol, typed)
    font = r"\ttfamily\small" if len(derivation.program) % 2 else ""
    return f"\\begin{{lstlisting}}[mathescape,numbers=left,basicstyle={font}]\n{text}\n\\end{{lstlisting}}\n"


LAYOUTS: list[Callable[[Derivation], str]] = [
    lambda derivation: derivation.own_latex + "\n", displays, numbered_equations, labelled_arrows, table, two_columns,
    listing,
]


def latex_document(derivations: list[Derivation], points: int) -> str:
    body = "".join(f"\\section*{{Ejercicio {at + 1}}}\n{LAYOUTS[at % len(LAYOUTS)](derivation)}"
                   for at, derivation in enumerate(derivations))
    return (f"\\documentclass[{points}pt]{{article}}\n\\usepackage{{amsmath,amssymb,listings,longtable,multicol}}\n"
            "\\usepackage[margin=2.5cm]{geometry}\n\\allowdisplaybreaks\n"
            "\\pagestyle{myheadings}\\markright{Lenguajes de Programaci\\'on, tarea 5}\n"
            f"\\begin{{document}}\n{body}\\end{{document}}\n")


def paragraphs(derivations: list[Derivation]) -> list[str]:
    """What is typed into a word processor."""
    lines = []
    for at, derivation in enumerate(derivations):
        lines += [f"Ejercicio {at + 1}", "La máquina empieza con la pila vacía.", *derivation.definitions]
        lines += [derivation.states[0], *(f"→ {state}" for state in derivation.states[1:]), ""]
    return lines


def writer_document(lines: list[str], points: int) -> str:
    """A flat OpenDocument text, with subscripts, bold titles, a running head and page numbers."""
    def paragraph(line: str) -> str:
        text = re.sub(r"\b([eP])(\d+)", r'\1<text:span text:style-name="low">\2</text:span>', escape(line))
        return f'<text:p text:style-name="{"title" if line.startswith("Ejercicio") else "body"}">{text}</text:p>\n'

    spaces = {"office": "office", "style": "style", "text": "text", "fo": "xsl-fo-compatible"}
    declared = "\n".join(f' xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{uri}:1.0"'
                         for name, uri in spaces.items())
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<office:document office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text"
{declared}>
<office:automatic-styles>
<style:style style:name="body" style:family="paragraph"><style:text-properties fo:font-size="{points}pt"/></style:style>
<style:style style:name="title" style:family="paragraph">
<style:text-properties fo:font-size="{points + 4}pt" fo:font-weight="bold"/></style:style>
<style:style style:name="low" style:family="text"><style:text-properties style:text-position="sub 58%"/></style:style>
<style:page-layout style:name="paper">
<style:page-layout-properties fo:page-width="21cm" fo:page-height="27.9cm" fo:margin="3cm"/>
<style:header-style><style:header-footer-properties fo:margin-bottom="0.5cm"/></style:header-style>
<style:footer-style><style:header-footer-properties fo:margin-top="0.5cm"/></style:footer-style></style:page-layout>
</office:automatic-styles>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="paper">
<style:header><text:p>Lenguajes de Programación, tarea 5</text:p></style:header>
<style:footer><text:p><text:page-number text:select-page="current"/></text:p></style:footer>
</style:master-page></office:master-styles>
<office:body><office:text>
{"".join(map(paragraph, lines))}</office:text></office:body></office:document>
"""
