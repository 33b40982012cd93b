import { announced, button, element, field, menu, problemBox, prose } from "../controls";
import { Engine, reporting } from "../engine";
import { bytesOf, download, picker } from "../files";
import type { Problem, Subject } from "../protocol";
import type { Words } from "../words";
import type { Assignment } from "../work";

const NONE: Assignment = { name: "", text: "" };

function numberInput(value: number, min: number, max: number, step = "1"): HTMLInputElement {
  return Object.assign(element("input", ""), { type: "number", required: true, value, min, max, step });
}

/** Asks for the commonest keys of an assignment file. The libraries judge the file that it makes. */
function assignmentForm(words: Words["form"], subject: () => Subject, use: (text: string) => void, cancel: () => void): HTMLFormElement {
  const programs = Object.assign(element("textarea", ""), { rows: 3, required: true, spellcheck: false, placeholder: "2 + letcc k in 3 + continue k 0" });
  const count = numberInput(1, 1, 1000);
  const uses = Object.assign(element("input", ""), { placeholder: "letcc, continue", spellcheck: false, autocapitalize: "off" });
  const [points, maxSkip, rulesShare] = [numberInput(10, 0.01, 1e6, "any"), numberInput(4, 0, 1000), numberInput(0, 0, 100)];
  const parts = {
    given: element("fieldset", "", field(words.programs, programs)),
    own: element("fieldset", "numbers", field(words.count, count), field(words.uses, uses)),
  };
  const showPart = (chosen: string) => Object.entries(parts).forEach(([name, part]) => (part.hidden = part.disabled = name !== chosen));
  const kind = menu(Object.entries(words.kinds), showPart);
  showPart(kind.value);

  const form = element(
    "form",
    "",
    field(words.kind, kind),
    ...Object.values(parts),
    element("div", "numbers", field(words.points, points), field(words.maxSkip, maxSkip), field(words.rulesShare, rulesShare)),
    element("div", "row", element("button", "primary", words.use), button("", words.cancel, cancel)),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const listed = (text: string, between: RegExp) => text.split(between).map((item) => item.trim()).filter(Boolean);
    const constructs = listed(uses.value, /[,\s]/);
    const asked = kind.value === "given" ? { programs: listed(programs.value, /\n/) } : { count: count.valueAsNumber, ...(constructs.length > 0 && { each_uses: constructs }) };
    const rules = rulesShare.valueAsNumber > 0 && { rules_share: rulesShare.valueAsNumber / 100 };
    use(`${JSON.stringify({ version: 2, ...subject(), ...asked, max_skip: maxSkip.valueAsNumber, ...rules, points: points.valueAsNumber }, null, 2)}\n`);
  });
  return form;
}

/** Opens or makes the assignment, and says what it asks. */
export class AssignmentBox {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly form: HTMLFormElement;
  private readonly makeButton: HTMLElement;
  private readonly summary = announced(element("div", "summary"));
  private readonly problems = announced(element("div", "problems"));

  /** `choose` is offered only what the libraries could read, and says whether it took it. */
  constructor(
    private current: Assignment,
    private readonly words: Words,
    private readonly subject: () => Subject,
    private readonly choose: (assignment: Assignment) => boolean,
  ) {
    const said = words.class;
    this.engine = new Engine(words);
    this.form = assignmentForm(words.form, subject, (text) => void this.offer("assignment.json", text), () => this.showForm(false));
    this.form.hidden = true;
    this.makeButton = button("", said.makeAssignment, () => this.showForm(this.form.hidden));
    this.makeButton.ariaExpanded = "false";
    const open = picker("", said.openAssignment, { accept: ".json" }, ([{ file }]) => void this.open(file));
    this.root = element("section", "panel assignment", element("h2", "", said.assignment), element("div", "row", open, this.makeButton), this.summary, this.form, this.problems);
    this.describe([]);
    if (current.text) void reporting(this.engine.ask("assignment", { isFile: true, subject: subject() }, current.text).then(({ summary }) => this.describe(summary)), (problem) => this.refuse(current.name, problem));
  }

  open(file: File): Promise<boolean> {
    return this.offer(file.name, bytesOf(file, this.words));
  }

  close(): void {
    this.engine.close();
  }

  /** False if it was not taken. */
  private async offer(name: string, contents: string | Promise<Uint8Array>): Promise<boolean> {
    const isFile = typeof contents !== "string";
    let isTaken = false;
    const read = Promise.resolve(contents)
      .then((bytes) => this.engine.ask("assignment", { isFile, subject: this.subject() }, bytes))
      .then(({ text, summary }) => (isTaken = this.take({ name, text }, summary)));
    await reporting(read, (problem) => this.refuse(isFile ? name : "", problem));
    return isTaken;
  }

  private take(assignment: Assignment, summary: string[]): boolean {
    if (!this.choose(assignment)) return false;
    this.current = assignment;
    this.describe(summary);
    if (!this.form.hidden) this.showForm(false);
    this.problems.replaceChildren();
    return true;
  }

  private refuse(name: string, problem: Problem): void {
    this.problems.replaceChildren(problemBox(problem, name && `${name}: `));
  }

  private describe(summary: string[]): void {
    const { name, text } = this.current;
    const said = this.words.class;
    const actions = [
      button("link", said.downloadAssignment, () => download(name, text)),
      button("link", said.removeAssignment, () => this.take(NONE, []) && this.makeButton.focus()),
    ];
    const heading = text ? element("p", "row", element("span", "file-name", name), ...actions) : element("p", "faint", said.noAssignment);
    this.summary.replaceChildren(heading, ...summary.map((line) => element("p", "faint", ...prose(line))));
  }

  private showForm(isShown: boolean): void {
    this.form.hidden = !isShown;
    this.makeButton.ariaExpanded = String(isShown);
    this.problems.replaceChildren();
    (isShown ? this.form.querySelector("select") : this.makeButton)?.focus();
  }
}
