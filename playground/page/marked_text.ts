// A text with its findings under its lines, and the cards that sum them up.
import { Decoration, WidgetType } from "@codemirror/view";
import { button, element, prose } from "./controls";
import type { Editor } from "./editor";
import type { Card, Finding, MarkedText, MarkedWork, Remark, Report, Stretch } from "./protocol";
import type { Words } from "./words";

function markedRow(classes: string, { label, text, marks }: MarkedText): HTMLElement[] {
  if (!text) return [];
  const bytes = new TextEncoder().encode(text);
  const cuts = [0, ...marks.flat(), bytes.length];
  const parts = cuts.slice(1).map((end, at) => {
    const part = new TextDecoder().decode(bytes.subarray(cuts[at], end));
    return at % 2 ? element("mark", "", part) : part;
  });
  return [element("dt", "", label), element("dd", classes, element("code", "", ...parts))];
}

function findingBox({ severity, label, message, written, expected, why }: Finding): HTMLElement {
  const states = element("dl", "", ...markedRow("written", written), ...markedRow("expected", expected));
  const box = element("div", `problem ${severity}`, element("p", "", element("b", "", `${label}: `), ...prose(message)), states);
  if (why) box.append(element("p", "faint", ...prose(why)));
  return element("div", "finding", box);
}

class Block extends WidgetType {
  constructor(readonly toDOM: () => HTMLElement) {
    super();
  }
}

const cardsOf = ({ rules, derivations }: Report) => (rules ? [rules, ...derivations] : derivations);
export const findingsOf = (report: Report) => cardsOf(report).flatMap((card) => card.findings);

export class MarkedLines {
  constructor(
    private readonly editor: Editor,
    private readonly words: Words,
  ) {}

  /** Puts each finding under its line, and names each page or file above its first line. */
  mark(report: Report, stretches: Stretch[] = []): void {
    const { editor } = this;
    const findings = findingsOf(report).filter((finding) => finding.line > 0);
    const headings = stretches.filter(({ label }) => label).map(({ line, label }) => {
      const widget = new Block(() => element("div", "stretch", label));
      return Decoration.widget({ widget, block: true, side: -1 }).range(editor.line(line).from);
    });
    const marks = findings.flatMap((finding) => {
      const line = editor.line(finding.line);
      const widget = Decoration.widget({ widget: new Block(() => findingBox(finding)), block: true, side: 1 });
      return [Decoration.line({ class: `has-${finding.severity}` }).range(line.from), widget.range(line.to)];
    });
    editor.decorate([...headings, ...marks]);
    if (findings.length > 0 && !editor.view.hasFocus) editor.bringIntoView(editor.line(findings[0].line).from);
  }

  /** Shows lines that were read from files, which cannot be edited here. */
  showWork(work: MarkedWork): void {
    this.editor.show(work.source.replace(/\n$/, ""), (line) => {
      const stretch = work.stretches.filter((each) => each.line <= line).at(-1);
      return stretch ? stretch.first + line - stretch.line : line;
    });
    this.mark(work, work.stretches);
  }

  cards(report: Report): HTMLElement[] {
    return [...cardsOf(report).map((card) => this.card(card)), ...report.remarks.map((remark) => element("p", "faint", ...this.said(remark)))];
  }

  unmarkedFiles(files: MarkedWork["files"]): HTMLElement[] {
    return files.map(({ path, reason, isUnread }) => element("p", isUnread ? "problem review" : "faint", element("b", "", path), ": ", ...prose(reason)));
  }

  /** After a link to its line, if it has one. */
  said({ line, place, message }: Remark, label = ""): (Node | string)[] {
    return [...(line > 0 ? [this.linkTo(line, `${this.words.line} ${place}`), ": "] : []), label, ...prose(message)];
  }

  private card({ heading, line, program, verdict, summary, findings }: Card): HTMLElement {
    return element(
      "article",
      `panel card ${verdict}`,
      element("h3", "", line > 0 ? this.linkTo(line, heading) : heading),
      element("p", "", element("code", "", program)),
      element("ul", "", ...findings.map((finding) => element("li", finding.severity, ...this.said(finding, `${finding.label}: `)))),
      element("p", "verdict", ...prose(summary)),
    );
  }

  private linkTo(line: number, label: string): HTMLElement {
    return button("link", label, () => this.editor.goTo(this.editor.line(line).from));
  }
}
