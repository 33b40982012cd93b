import { keymap } from "@codemirror/view";
import { announced, button, element, prose, symbolButtons } from "./controls";
import { colouring, Editor } from "./editor";
import { download, type Picked, picker } from "./files";
import type { Problem } from "./protocol";
import type { Words } from "./words";
import type { Work } from "./work";

const PROSE = /^(#|title|título|why|porque|note|nota)( .*|$)/;
const KEYWORDS = "version extends left right prefix symbol start final failure drop environment accept also means binds where";

/** The text of the machine that is written in the page. It is folded away for those who only use that machine. */
export class MachineEditor {
  readonly root: HTMLDetailsElement;
  private readonly parts: HTMLElement[];
  private readonly editor: Editor;
  private readonly problems = announced(element("div", "problems"));
  private readonly earlierButton: HTMLElement;

  constructor(
    private readonly work: Work,
    private readonly words: Words,
    on: { edit(): void; run(): void; open(files: Picked[]): void; goBack(): void },
  ) {
    const said = words.machine;
    const edited = () => {
      work.change("machine", { text: this.editor.text, isTyped: true });
      on.edit();
    };
    const runKey = keymap.of([{ key: "Mod-Enter", run: () => (on.run(), true) }]);
    this.editor = new Editor(said.text, work.get("machine").text, edited, runKey, colouring(() => PROSE, KEYWORDS));
    this.earlierButton = button("", said.earlier, on.goBack);
    const actions = element(
      "div",
      "row",
      picker("", words.openFile, { accept: ".machine" }, on.open),
      button("", said.download, () => download(work.get("machine").name, work.get("machine").text)),
      this.earlierButton,
    );
    const tools = element("div", "row spread", actions, symbolButtons("λ→↦⟨⟩≻≺□∅ρ", words, (symbol) => this.editor.insert(symbol)));
    const body = element("div", "writing", element("p", "faint", ...prose(said.howToEdit)), this.editor.view.dom, this.problems, tools);
    this.parts = [element("summary", "", said.own), body];
    this.root = element("details", "own-machine");
  }

  /** Follows what is kept, which a file or a shipped machine may have replaced. */
  update(): void {
    const { text, earlier } = this.work.get("machine");
    if (this.editor.text !== text) this.editor.text = text;
    this.earlierButton.hidden = !earlier;
    this.root.hidden = this.work.get("program").machine !== "own";
    if (this.root.hidden) this.root.replaceChildren();
    else if (!this.root.hasChildNodes()) this.root.append(...this.parts);
  }

  unfold(): void {
    this.root.open = true;
    this.root.scrollIntoView({ block: "nearest" });
    this.editor.goTo(0);
  }

  showProblems(problems: Problem[], decoded: string): void {
    this.problems.replaceChildren(...this.editor.showProblems(problems, decoded, this.words));
    if (problems.some((problem) => problem.severity === "error")) this.root.open = true;
  }

  close(): void {
    this.editor.view.destroy();
  }
}
