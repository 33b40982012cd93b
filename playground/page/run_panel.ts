import { Decoration, keymap } from "@codemirror/view";
import { announced, button, debounced, element, field, menu, named, type Panel, prose, symbolButtons, withMachines } from "./controls";
import { colouring, Editor } from "./editor";
import { Engine, Refusal, reporting } from "./engine";
import { EXAMPLES } from "./examples";
import { bytesOf, type Picked } from "./files";
import { MachineEditor } from "./machine_editor";
import { isFileMachine, isMachineFile, type MachineText, OWN_NAME, SHIPPED, type ShippedName } from "./machines";
import { CHOICES, type Choice, type MachineSummary, type Place, type Problem } from "./protocol";
import { TraceViews } from "./trace_views";
import type { Words } from "./words";
import { DEFAULT_SETTINGS, FIRST_PROGRAM, type Program, type Settings, settingsOf, type Work } from "./work";

const LANGUAGES: Record<Settings["language"], { files: RegExp; comment: RegExp; lacks: (Choice | "input")[] }> = {
  k: { files: /\.k$/i, comment: /^(--.*|\(\*.*?\*\))/, lacks: ["input"] },
  lisp: { files: /\.(lisp|minilisp|wae|rkt)$/i, comment: /^(;|--|#lang).*/, lacks: ["input"] },
  scheme: { files: /\.(scm|ss)$/i, comment: /^(;.*|#lang.*|#\|.*?\|#)/, lacks: ["input", "strategy", "scope"] },
  while: { files: /\.while$/i, comment: /^(\/\/.*|#.*|-- .*|\/\*.*?\*\/)/, lacks: ["strategy", "scope"] },
  pcode: { files: /\.pcode$/i, comment: /^(\/\/.*|\/\*.*?\*\/)/, lacks: ["machine", "strategy", "scope"] },
};

export const languageOfFile = (name: string) => CHOICES.language.find((language) => LANGUAGES[language].files.test(name));

const programIn = (name: string, text: string): Program => ({ ...DEFAULT_SETTINGS, language: languageOfFile(name) ?? "k", text, step: 0 });

const isAnExample = (text: string) => [FIRST_PROGRAM, ...Object.values(EXAMPLES), ...Object.values(SHIPPED)].includes(text);

/** One's own machine starts as this, unless another is on show. It is written as K is. */
const FIRST_MACHINE = "delimited";
const SYMBOLS = "λ≻≺□";
const EARLIER = "earlier";
const currentExpression = Decoration.mark({ class: "current" });

export class RunPanel implements Panel {
  readonly root: HTMLElement;
  private readonly reader: Engine;
  private readonly runner: Engine;
  private readonly editor: Editor;
  private readonly machineEditor: MachineEditor;
  private readonly machineTitle = element("p", "faint machine-title");
  private readonly aboutMachine: HTMLElement;
  private readonly symbols = element("div", "");
  private readonly traces: TraceViews;
  private readonly menus = new Map<Choice, HTMLSelectElement>();
  private readonly input = Object.assign(element("input", ""), { autocomplete: "off" });
  private readonly inputField: HTMLElement;
  private readonly library = Object.assign(element("input", ""), { type: "checkbox" });
  private readonly libraryField: HTMLElement;
  private readonly examples: HTMLSelectElement;
  private readonly stopButton: HTMLButtonElement;
  private readonly problems = announced(element("div", "problems"));
  private readonly output = element("pre", "output");
  private readonly status = element("p", "status");
  private readonly result: HTMLElement;
  private readonly readSoon = debounced(300, () => void this.report(this.read()));
  /** The text that was last read, as the libraries have it. Nothing once it has been edited. */
  private decoded: string | undefined;
  private shownProblems: Problem[] = [];
  /** About the language that was chosen for a file. It holds until the text or the settings change. */
  private doubt: Problem | null = null;
  /** False once the machine has been edited, or another has been chosen. */
  private isMachineRead = false;
  private runs = 0;

  constructor(
    private readonly work: Work,
    private readonly words: Words,
  ) {
    this.reader = new Engine(words);
    this.runner = new Engine(words);
    this.traces = new TraceViews(work, words, (place) => this.markPlace(place));
    const runKey = keymap.of([{ key: "Mod-Enter", run: () => (this.run(), true) }]);
    this.editor = new Editor(words.program, this.program.text, () => this.edited(), runKey, colouring(() => LANGUAGES[this.program.language].comment));
    this.machineEditor = new MachineEditor(work, words, {
      edit: () => this.machineEdited(),
      run: () => this.run(),
      open: (files) => this.openMachineFile(files[0].file),
      goBack: () => this.useOwnMachine(work.get("machine").earlier ?? work.get("machine"), true),
    });
    this.aboutMachine = element("div", "about-machine", this.machineTitle, button("", words.machine.edit, () => this.editMachine()));

    const examples = Object.entries(words.examples);
    this.examples = menu([["", words.choose], [EARLIER, words.ownProgram], ...examples], (name) => {
      this.open((name === EARLIER && work.get("drafts").earlier) || programIn(name, EXAMPLES[name]));
    });
    const choices = (Object.keys(CHOICES) as Choice[]).map((choice) => {
      const select = menu(CHOICES[choice].map((value) => [value, words.options[value]]), (value) => this.choose(choice, value));
      if (choice === "machine") withMachines(select, words, words.machine.own);
      this.menus.set(choice, select);
      return field(words.choices[choice], select);
    });

    this.inputField = field(words.input, this.input);
    this.input.addEventListener("input", () => work.change("program", { input: this.input.value, step: 0 }));
    this.input.addEventListener("keydown", (event) => event.key === "Enter" && this.run());

    this.libraryField = element("label", "switch", this.library, words.library);
    this.library.addEventListener("change", () => {
      work.change("program", { library: this.library.checked, step: 0 });
      this.run();
    });

    const runButton = button("primary", words.run, () => this.run());
    runButton.title = "Ctrl+Enter";
    this.stopButton = button("", words.stop, () => this.stop());
    this.stopButton.disabled = true;
    const actions = element("div", "row spread", element("div", "row", runButton, this.stopButton), this.symbols);
    this.result = announced(element("section", "panel result", element("h2", "", words.result), this.output, this.status));
    this.output.tabIndex = 0;
    const writing = element("section", "writing", field(words.example, this.examples), this.editor.view.dom, this.problems, this.inputField, actions, element("div", "choices", ...choices, this.aboutMachine), this.libraryField, this.result);
    this.root = element("div", "columns run", this.machineEditor.root, named(words.program, writing), this.traces.root);

    this.showSettings();
    this.run("only if it is short");
  }

  takeKey(event: KeyboardEvent): void {
    this.traces.takeKey(event);
  }

  takeFiles([{ file }]: Picked[]): void {
    if (isMachineFile(file.name)) return this.openMachineFile(file);
    const opened = file.arrayBuffer().then((bytes) => this.reader.ask("open", { name: file.name }, new Uint8Array(bytes)));
    void this.report(opened.then(({ text, language, warning }) => this.open({ ...programIn(file.name, text), language }, warning)));
  }

  close(): void {
    this.readSoon.cancel();
    for (const part of [this.reader, this.runner, this.traces, this.machineEditor]) part.close();
    this.editor.view.destroy();
  }

  private get program(): Program {
    return this.work.get("program");
  }

  private open(program: Program, doubt: Problem | null = null): void {
    this.doubt = doubt;
    this.work.replaceProgram(program);
    this.editor.text = program.text;
    this.showSettings();
    this.run();
  }

  private edited(): void {
    this.work.change("program", { text: this.editor.text, step: 0 });
    this.work.change("drafts", { isTyped: true });
    this.decoded = undefined;
    this.doubt = null;
    this.examples.value = "";
    this.fade();
  }

  private machineEdited(): void {
    this.isMachineRead = false;
    this.reader.stop();
    this.work.change("program", { step: 0 });
    this.fade();
  }

  private fade(): void {
    this.editor.decorate([]);
    this.traces.fade();
    this.result.classList.add("stale");
    this.readSoon();
  }

  private openMachineFile(file: File): void {
    const name = isMachineFile(file.name) ? file.name : OWN_NAME;
    const decoded = bytesOf(file, this.words).then((bytes) => this.reader.ask("decode", {}, bytes));
    void this.report(decoded.then(({ text }) => this.useOwnMachine({ name, text })));
  }

  /** A shipped machine is copied first. */
  private editMachine(): void {
    const { machine } = this.program;
    if (machine === "own") return this.machineEditor.unfold();
    const name = isFileMachine(machine) ? machine : FIRST_MACHINE;
    const copied = this.reader.ask("machine", { name }).then(({ text }) => {
      this.work.replaceMachine({ name: OWN_NAME, text });
      return this.chooseMachine("own", name);
    });
    void this.report(copied.then(() => this.machineEditor.unfold()));
  }

  private useOwnMachine(machine: MachineText, isTyped = false): void {
    this.work.replaceMachine(machine, isTyped);
    void this.report(this.chooseMachine("own").then(() => this.machineEditor.unfold()));
  }

  /** A machine file has a language of its own, so the program stays only if it was written in that one. */
  private async chooseMachine(machine: Settings["machine"], like: string = machine): Promise<void> {
    const kept = { ...this.program, ...DEFAULT_SETTINGS, machine, step: 0 };
    const fields = this.work.fieldsOf(kept);
    const usual: string | undefined = isFileMachine(machine) ? SHIPPED[like as ShippedName] : FIRST_PROGRAM;
    this.readSoon.cancel();
    const choose = async () => {
      if (usual && isAnExample(kept.text)) return usual;
      const { problems } = await this.reader.ask("read", fields, kept.text);
      if (problems.length === 0) return kept.text;
      return usual ?? (await this.reader.ask("example", { subject: fields.subject })).program;
    };
    const text = await choose().catch((error) => {
      // The machine has a mistake, or no example was found.
      if (error instanceof Refusal) return kept.text;
      throw error;
    });
    this.open({ ...kept, text });
  }

  // Call by need and dynamic scope take environments, so the other menus follow the one that was changed.
  private choose(choice: Choice, value: string): void {
    if (value === "own" && !this.work.get("machine").text) return this.editMachine();
    if (isFileMachine(value) || isFileMachine(this.program.machine)) return void this.report(this.chooseMachine(value as Settings["machine"]));
    this.doubt = null;
    const settings = { ...settingsOf(this.program), [choice]: value };
    if (choice === "language") Object.assign(settings, ...LANGUAGES[settings.language].lacks.map((name) => ({ [name]: DEFAULT_SETTINGS[name] })));
    if (choice === "machine" && value === "k") {
      settings.scope = "static";
      if (settings.strategy === "need") settings.strategy = "value";
    }
    if (settings.strategy === "need" || settings.scope === "dynamic") settings.machine = "cek";
    this.work.change("program", { ...settings, step: 0 });
    this.showSettings();
    this.run();
  }

  private showSettings(): void {
    const { lacks } = LANGUAGES[this.program.language];
    const hasFile = isFileMachine(this.program.machine);
    for (const [choice, select] of this.menus) {
      Object.assign(select, { value: this.program[choice], disabled: lacks.includes(choice) });
      select.parentElement?.toggleAttribute("hidden", hasFile && choice !== "machine");
    }
    this.aboutMachine.hidden = !hasFile;
    this.machineEditor.update();
    this.isMachineRead = false;
    if (!hasFile) this.showMachine(null);
    this.library.checked = this.program.library;
    this.libraryField.hidden = this.program.language !== "scheme";
    this.input.value = this.program.input;
    this.inputField.hidden = lacks.includes("input");
    this.examples.value = Object.keys(this.words.examples).find((name) => EXAMPLES[name] === this.program.text) ?? "";
    this.examples.options[1].hidden = this.examples.options[1].disabled = !this.work.get("drafts").earlier;
  }

  private showMachine(summary: MachineSummary | null): void {
    this.machineTitle.replaceChildren(...prose(summary?.title ?? ""));
    this.symbols.replaceChildren(symbolButtons(summary?.symbols ?? SYMBOLS, this.words, (symbol) => this.editor.insert(symbol)));
    this.traces.showRules(summary?.rules);
  }

  /** It throws if the machine has a mistake. */
  private async readMachine(): Promise<void> {
    const { machine } = this.program;
    if (!isFileMachine(machine) || this.isMachineRead) return;
    const file = this.work.fileOf(machine);
    const { text, problems, summary } = await this.reader.ask("machine", { name: file.name }, file.text);
    if (machine === "own") this.machineEditor.showProblems(problems, text);
    this.showMachine(summary);
    this.isMachineRead = summary !== null;
    if (summary) return;
    this.traces.clear();
    throw Refusal.saying(this.words.machine.hasMistake);
  }

  /** Gives whether the program can be run. */
  private async read(): Promise<boolean> {
    this.readSoon.cancel();
    await this.readMachine();
    const { text, problems } = await this.reader.ask("read", this.work.fieldsOf(this.program), this.program.text);
    this.decoded = text;
    this.showProblems(this.doubt ? [this.doubt, ...problems] : problems);
    return problems.every((problem) => problem.severity !== "error");
  }

  /** A page that has just been opened does not start a run that may never end. */
  private run(when: "always" | "only if it is short" = "always"): void {
    const [program, thisRun] = [this.program, ++this.runs];
    this.runner.stop();
    this.traces.stop();
    this.output.replaceChildren();
    this.result.classList.remove("stale");
    this.showRunning(this.words.running);

    const steps = async () => {
      if (!(await this.read())) return this.traces.clear();
      const traced = this.traces.show(program);
      const tracing = reporting(traced, (problem) => this.showProblems([...this.shownProblems, problem]));
      if (when === "always" || (await traced.catch(() => false))) {
        const { problem } = await this.runner.ask("run", this.work.fieldsOf(program), program.text, (text) => this.output.append(text));
        if (problem) this.showProblems([...this.shownProblems, problem]);
      }
      await tracing;
    };
    void this.report(steps()).then(() => thisRun === this.runs && this.showRunning(""));
  }

  private stop(): void {
    ++this.runs;
    for (const part of [this.reader, this.runner, this.traces]) part.stop();
    this.showRunning(this.words.stopped);
  }

  private showRunning(status: string): void {
    this.status.textContent = status;
    this.stopButton.disabled = status !== this.words.running;
    this.result.hidden = !status && !this.output.hasChildNodes();
  }

  private report(work: Promise<unknown>): Promise<void> {
    return reporting(work, (problem) => this.showProblems([problem]));
  }

  private showProblems(problems: Problem[]): void {
    this.shownProblems = problems;
    this.problems.replaceChildren(...this.editor.showProblems(problems, this.decoded, this.words));
  }

  private markPlace(place: Place): void {
    if (this.decoded === undefined || this.result.classList.contains("stale")) return;
    const { from, to } = this.editor.rangeOf(place, this.decoded);
    this.editor.decorate(from < to ? [currentExpression.range(from, to)] : []);
    this.editor.bringIntoView(from);
  }
}
