import { type TraceRecord, Viewer } from "../../stepper/viewer/viewer.js";
import { announced, button, element, problemBox, Tabs } from "./controls";
import { Engine, reporting } from "./engine";
import type { Place, TraceFormat } from "./protocol";
import type { Words } from "./words";
import type { Program, Work } from "./work";

type View = TraceFormat | "rules";

/** The states of the program that was last run: as a stack to step through, as text and as LaTeX. A machine file shows its rules too. */
export class TraceViews {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly copier: Engine;
  private readonly tabs: Tabs<View>;
  private readonly view = element("div", "view");
  private readonly status = announced(element("p", "status"));
  private format: View = "recording";
  private program: Program | undefined;
  private rules: string | undefined;
  private viewer: Viewer | undefined;

  constructor(
    private readonly work: Work,
    private readonly words: Words,
    private readonly markPlace: (place: Place) => void,
  ) {
    this.engine = new Engine(words);
    this.copier = new Engine(words);
    this.tabs = new Tabs(words.views, (format) => {
      this.format = format;
      if (this.program) void reporting(this.draw(), (problem) => this.view.replaceChildren(problemBox(problem)));
      else this.clear();
    });
    const copying = element("div", "row", button("", words.copyLatex, () => void this.copyLatex()), button("", words.copyLink, () => void this.copyLink()));
    this.root = element("section", "traces", element("div", "row spread", this.tabs.root, copying), this.status, this.view);
    this.clear();
  }

  /** Gives whether the trace reaches the end of the run. */
  show(program: Program): Promise<boolean> {
    this.program = program;
    return this.draw();
  }

  clear(): void {
    this.engine.stop();
    this.program = this.viewer = undefined;
    this.tabs.mark(this.format);
    this.view.className = "view";
    this.view.replaceChildren(element("p", "empty", this.words.nothingYet));
    if (this.format === "rules") this.drawRules();
  }

  /** They need no program, since the grammar is most wanted when the program cannot be read. */
  showRules(rules: string | undefined): void {
    this.rules = rules;
    this.tabs.offer("rules", rules !== undefined);
    if (this.format !== "rules") return;
    if (rules !== undefined) return this.drawRules();
    this.format = "recording";
    this.clear();
  }

  /** The program has been edited since. */
  fade(): void {
    this.view.classList.toggle("stale", this.format !== "rules");
    this.status.textContent = "";
  }

  stop(): void {
    this.engine.stop();
  }

  takeKey(event: KeyboardEvent): void {
    this.viewer?.takeKey(event);
  }

  close(): void {
    this.engine.close();
    this.copier.close();
  }

  private drawRules(): void {
    this.view.className = "view";
    this.view.replaceChildren(Object.assign(element("pre", "panel listing rules", this.rules ?? ""), { tabIndex: 0 }));
  }

  private async draw(): Promise<boolean> {
    const { program } = this;
    // Stack code has no frames to draw.
    const hasFrames = program?.language !== "pcode";
    const format = this.format === "recording" && !hasFrames ? "text" : this.format;
    this.tabs.offer("recording", hasFrames);
    this.tabs.mark(format);
    if (!program) return false;
    this.fade();
    this.viewer = undefined;
    if (format === "rules") {
      this.engine.stop();
      this.drawRules();
      return false;
    }
    const { text, isWhole } = await this.engine.ask("trace", { ...this.work.fieldsOf(program), format }, program.text);
    const shown = format === "recording" ? element("div", "") : element("pre", `panel listing ${format}`, text);
    this.view.replaceChildren(shown);
    this.view.classList.toggle("stale", program.text !== this.work.get("program").text);
    if (format === "recording") this.startViewer(shown, JSON.parse(text));
    else shown.tabIndex = 0;
    return isWhole;
  }

  private startViewer(root: HTMLElement, records: TraceRecord[]): void {
    this.viewer = new Viewer(root, records, (step) => this.work.change("program", { step }), this.markPlace);
    this.viewer.showStep(this.work.get("program").step);
  }

  private async copyLatex(): Promise<void> {
    const program = this.work.get("program");
    const latex = this.copier.ask("trace", { ...this.work.fieldsOf(program), format: "latex" }, program.text);
    const blob = latex.then(({ text }) => new Blob([text], { type: "text/plain" }));
    this.status.textContent = this.words.working;
    // Safari lets only the click itself write, so the clipboard is given a promise.
    const copied = this.copy(() => navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]), this.words.copyByHand);
    await reporting(Promise.all([blob, copied]), async (problem) => {
      await copied;
      this.status.replaceChildren(problemBox(problem));
    });
  }

  private async copyLink(): Promise<void> {
    if (this.work.fitsInALink) await this.copy(() => navigator.clipboard.writeText(this.work.link), this.words.copyAddress);
    else this.status.textContent = this.words.tooLongForLink;
  }

  private async copy(write: () => Promise<void>, otherwise: string): Promise<void> {
    try {
      await write();
      this.status.textContent = this.words.copied;
    } catch {
      this.status.textContent = otherwise;
    }
  }
}
