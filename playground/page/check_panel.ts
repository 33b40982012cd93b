import { placeholder } from "@codemirror/view";
import { announced, button, debounced, element, field, named, type Panel, problemBox, subjectMenu } from "./controls";
import { Editor } from "./editor";
import { Engine, Refusal, reporting } from "./engine";
import { EXAMPLES } from "./examples";
import { bytesOf, nameOfAll, type Picked, picker } from "./files";
import { isFileMachine, type SubjectName } from "./machines";
import { findingsOf, MarkedLines } from "./marked_text";
import type { Card, Report } from "./protocol";
import { SymbolRow } from "./symbol_row";
import type { Words } from "./words";
import type { Work } from "./work";

const SAMPLE = "homework.tex";
const hasRulesToMark = (subject: SubjectName) => subject === "k" || isFileMachine(subject);

/** A PDF or a project, which is on show in place of what was typed. It outlasts a change of language. */
let opened: Picked[] | undefined;

export class CheckPanel implements Panel {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly editor: Editor;
  private readonly lines: MarkedLines;
  private readonly symbols: SymbolRow;
  private readonly clearButton: HTMLElement;
  private readonly aboutFile = element("p", "faint about-file");
  private readonly fileName = element("span", "faint file-name");
  private readonly report = announced(element("div", "report"));
  private readonly checkSoon = debounced(400, () => this.check());

  constructor(
    private readonly work: Work,
    private readonly words: Words,
  ) {
    this.engine = new Engine(words);
    this.editor = new Editor(words.homework, work.get("homework").text, (isAllNew) => this.edited(isAllNew), placeholder(words.pasteHere));
    this.lines = new MarkedLines(this.editor, words);

    const rulesSwitch = Object.assign(element("input", ""), { type: "checkbox", checked: work.get("homework").marksRules });
    rulesSwitch.addEventListener("change", () => {
      work.change("homework", { marksRules: rulesSwitch.checked });
      this.check();
    });
    rulesSwitch.disabled = !hasRulesToMark(work.get("homework").subject);
    const chooseSubject = (subject: SubjectName) => {
      work.change("homework", { subject });
      rulesSwitch.disabled = !hasRulesToMark(subject);
      this.symbols.follow(subject);
      this.check();
    };
    const subjects = subjectMenu(words, work.get("homework").subject, Boolean(work.get("machine").text), chooseSubject);
    this.clearButton = button("", words.clear, () => (opened ? this.open(work.get("homework")) : this.open({ name: "", text: "" })));
    const actions = element(
      "div",
      "row",
      picker("primary", words.openFile, { multiple: true }, (files) => this.takeFiles(files)),
      button("", words.trySample, () => {
        // The sample is on the K machine.
        if (isFileMachine(subjects.value)) chooseSubject((subjects.value = "k"));
        this.open({ name: SAMPLE, text: EXAMPLES[SAMPLE] });
      }),
      this.clearButton,
      field(words.subject, subjects),
      element("label", "switch", rulesSwitch, words.markRules),
      this.fileName,
    );
    this.symbols = new SymbolRow("λ≻≺□→", work, words, (symbol) => this.editor.insert(symbol));
    this.symbols.follow(work.get("homework").subject);
    const writing = element("section", "writing", element("div", "row spread", actions, this.symbols.root), this.aboutFile, this.editor.view.dom);
    this.root = element("div", "columns check", writing, named(words.findings, element("section", "", this.report)));
    this.check();
  }

  /** One file of text can be edited. Anything else is read as the command would read it. */
  takeFiles(files: Picked[]): void {
    this.checkSoon.cancel();
    if (files.length > 1) return this.checkFiles(files);
    const [{ file }] = files;
    const decoded = bytesOf(file, this.words).then((bytes) => this.engine.ask("decode", {}, bytes));
    void reporting(
      decoded.then(({ text }) => this.open({ name: file.name, text })),
      () => this.checkFiles(files),
    );
  }

  close(): void {
    this.checkSoon.cancel();
    this.engine.close();
    this.symbols.close();
    this.editor.view.destroy();
  }

  private open({ name, text }: { name: string; text: string }): void {
    this.setOpened(undefined);
    this.editor.edit();
    if (this.editor.text !== text) this.editor.text = text;
    this.editor.decorate([]);
    this.work.change("homework", { name, text });
    this.check();
  }

  private setOpened(files: Picked[] | undefined): void {
    opened = files;
    this.symbols.root.hidden = Boolean(files);
    this.aboutFile.textContent = files ? this.words.aboutReadFile : "";
    this.clearButton.textContent = files ? this.words.closeFile : this.words.clear;
  }

  // The file's name says how to read it, which is no guide to what is pasted in its place.
  private edited(isAllNew: boolean): void {
    this.work.change("homework", { text: this.editor.text, ...(isAllNew && { name: "" }) });
    this.setOpened(undefined);
    this.engine.stop();
    this.report.classList.add("stale");
    this.checkSoon();
  }

  private get options() {
    const { subject, marksRules } = this.work.get("homework");
    return { subject: this.work.subject(subject), marksRules: marksRules && hasRulesToMark(subject) };
  }

  private check(): void {
    if (opened) return this.checkFiles(opened);
    const { name, text } = this.work.get("homework");
    this.fileName.textContent = name;
    if (!text.trim()) {
      this.engine.stop();
      this.editor.decorate([]);
      return this.show(element("p", "empty", this.words.howToCheck));
    }
    this.report.classList.add("stale");
    const checked = this.engine.ask("check", { name, ...this.options }, text).then((report) => {
      this.lines.mark(report);
      this.show(...this.summary(report));
    });
    void reporting(checked, (problem) => this.show(problemBox(problem)));
  }

  /** What was on show stays if nothing can be read from these. */
  private checkFiles(files: Picked[]): void {
    const name = nameOfAll(files);
    this.report.replaceChildren(element("p", "empty", this.words.reading(name)));
    this.report.classList.add("stale");
    const checked = this.engine.ask("checkFiles", { files: this.engine.lend(files), ...this.options }).then((work) => {
      if (!work.source && work.problem) throw new Refusal(work.problem);
      this.setOpened(files);
      this.fileName.textContent = name;
      this.lines.showWork(work);
      this.show(...this.summary(work), ...this.lines.unmarkedFiles(work.files));
    });
    void reporting(checked, (problem) => this.show(problemBox(problem, `${name}: `)));
  }

  private summary(report: Report): HTMLElement[] {
    return [
      report.problem ? problemBox(report.problem) : this.tally(report.derivations),
      ...(findingsOf(report).some((finding) => finding.severity === "review") ? [element("p", "faint", this.words.aboutReview)] : []),
      ...this.lines.cards(report),
    ];
  }

  private show(...parts: HTMLElement[]): void {
    this.report.replaceChildren(...parts);
    this.report.classList.remove("stale");
  }

  private tally(derivations: Card[]): HTMLElement {
    const count = (verdict: Card["verdict"]) => derivations.filter((derivation) => derivation.verdict === verdict).length;
    const heading = element("h2", "score", this.words.correctOf(count("correct"), derivations.length));
    if (count("review") > 0) heading.append(", ", element("span", "review", this.words.toReview(count("review"))));
    return heading;
  }
}
