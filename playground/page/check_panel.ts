import { Decoration, placeholder, WidgetType } from "@codemirror/view";
import { announced, button, debounced, element, named, type Panel, problemBox, prose, symbolButtons } from "./controls";
import { Editor } from "./editor";
import { Engine, reporting } from "./engine";
import { EXAMPLES } from "./examples";
import type { Card, Finding, MarkedText } from "./protocol";
import type { Words } from "./words";
import type { Work } from "./work";

const SAMPLE = "homework.tex";
/** One byte more than the libraries take, which they refuse. */
const MOST_BYTES_READ = 16 * 2 ** 20 + 1;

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

class FindingWidget extends WidgetType {
  constructor(private readonly finding: Finding) {
    super();
  }

  toDOM(): HTMLElement {
    const { severity, label, message, written, expected, why } = this.finding;
    const states = element("dl", "", ...markedRow("written", written), ...markedRow("expected", expected));
    const box = element("div", `problem ${severity}`, element("p", "", element("b", "", `${label}: `), ...prose(message)), states);
    if (why) box.append(element("p", "faint", ...prose(why)));
    return element("div", "finding", box);
  }
}

export class CheckPanel implements Panel {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly editor: Editor;
  private readonly fileName = element("span", "faint file-name");
  private readonly report = announced(element("div", "report"));
  private readonly checkSoon = debounced(400, () => this.check());

  constructor(
    private readonly work: Work,
    private readonly words: Words,
  ) {
    this.engine = new Engine(words);
    this.editor = new Editor(words.homework, work.get("homework").text, (isAllNew) => this.edited(isAllNew), placeholder(words.pasteHere));

    const picker = Object.assign(element("input", ""), { type: "file", hidden: true, accept: ".tex,.md,.markdown,.txt" });
    picker.addEventListener("change", () => {
      if (picker.files?.length) this.takeFile(picker.files[0]);
      picker.value = "";
    });
    const rulesSwitch = Object.assign(element("input", ""), { type: "checkbox", checked: work.get("homework").marksRules });
    rulesSwitch.addEventListener("change", () => {
      work.change("homework", { marksRules: rulesSwitch.checked });
      this.check();
    });
    const actions = element(
      "div",
      "row",
      button("primary", words.openFile, () => picker.click()),
      button("", words.trySample, () => this.open(SAMPLE, EXAMPLES[SAMPLE])),
      button("", words.clear, () => this.open("", "")),
      element("label", "switch", rulesSwitch, words.markRules),
      this.fileName,
      picker,
    );
    const symbols = symbolButtons("λ≻≺□→", words, (symbol) => this.editor.insert(symbol));
    const writing = element("section", "writing", element("div", "row spread", actions, symbols), this.editor.view.dom);
    this.root = element("div", "columns check", writing, named(words.findings, element("section", "", this.report)));
    this.check();
  }

  takeFile(file: File): void {
    this.checkSoon.cancel();
    const decoded = file.slice(0, MOST_BYTES_READ).arrayBuffer().then((bytes) => this.engine.ask("decode", {}, new Uint8Array(bytes)));
    void reporting(
      decoded.then(({ text }) => this.open(file.name, text)),
      (problem) => this.show(problemBox(problem, `${file.name}: `)),
    );
  }

  close(): void {
    this.checkSoon.cancel();
    this.engine.close();
    this.editor.view.destroy();
  }

  private open(name: string, text: string): void {
    this.editor.text = text;
    this.editor.decorate([]);
    this.work.change("homework", { name, text });
    this.check();
  }

  // The file's name says how to read it, which is no guide to what is pasted in its place.
  private edited(isAllNew: boolean): void {
    this.work.change("homework", { text: this.editor.text, ...(isAllNew && { name: "" }) });
    this.engine.stop();
    this.report.classList.add("stale");
    this.checkSoon();
  }

  private check(): void {
    const { name, text, marksRules } = this.work.get("homework");
    this.fileName.textContent = name;
    if (!text.trim()) {
      this.engine.stop();
      this.editor.decorate([]);
      return this.show(element("p", "empty", this.words.howToCheck));
    }
    this.report.classList.add("stale");
    const checked = this.engine.ask("check", { name, marksRules }, text).then(({ derivations, rules, remarks, problem }) => {
      const cards = rules ? [rules, ...derivations] : derivations;
      const findings = cards.flatMap((card) => card.findings);
      this.markLines(findings.filter((finding) => finding.line > 0));
      this.show(
        problem ? problemBox(problem) : this.tally(derivations),
        ...(findings.some((finding) => finding.severity === "review") ? [element("p", "faint", this.words.aboutReview)] : []),
        ...cards.map((card) => this.card(card)),
        ...remarks.map(({ line, message }) => element("p", "faint", this.linkTo(line), ": ", ...prose(message))),
      );
    });
    void reporting(checked, (problem) => this.show(problemBox(problem)));
  }

  private show(...parts: HTMLElement[]): void {
    this.report.replaceChildren(...parts);
    this.report.classList.remove("stale");
  }

  private markLines(findings: Finding[]): void {
    this.editor.decorate(
      findings.flatMap((finding) => {
        const line = this.editor.line(finding.line);
        const widget = Decoration.widget({ widget: new FindingWidget(finding), block: true, side: 1 });
        return [Decoration.line({ class: `has-${finding.severity}` }).range(line.from), widget.range(line.to)];
      }),
    );
    if (findings.length > 0 && !this.editor.view.hasFocus) this.editor.bringIntoView(this.editor.line(findings[0].line).from);
  }

  private tally(derivations: Card[]): HTMLElement {
    const count = (verdict: Card["verdict"]) => derivations.filter((derivation) => derivation.verdict === verdict).length;
    const heading = element("h2", "score", this.words.correctOf(count("correct"), derivations.length));
    if (count("review") > 0) heading.append(", ", element("span", "review", this.words.toReview(count("review"))));
    return heading;
  }

  private card({ heading, line, program, verdict, summary, findings }: Card): HTMLElement {
    const items = findings.map((finding) => {
      const place = finding.line > 0 ? [this.linkTo(finding.line), ": "] : [];
      return element("li", finding.severity, ...place, `${finding.label}: `, ...prose(finding.message));
    });
    return element(
      "article",
      `panel card ${verdict}`,
      element("h3", "", line > 0 ? this.linkTo(line, heading) : heading),
      element("p", "", element("code", "", program)),
      element("ul", "", ...items),
      element("p", "verdict", ...prose(summary)),
    );
  }

  private linkTo(line: number, label = `${this.words.line} ${line}`): HTMLElement {
    return button("link", label, () => this.editor.goTo(this.editor.line(line).from));
  }
}
