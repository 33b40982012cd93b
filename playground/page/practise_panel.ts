import { announced, button, element, field, menu, type Panel, problemBox, prose, subjectMenu } from "./controls";
import { Engine, reporting } from "./engine";
import { isFileMachine } from "./machines";
import type { Move, QuizState } from "./protocol";
import { SymbolRow } from "./symbol_row";
import type { Words } from "./words";
import type { Practice, Work } from "./work";

const LAST_SEED = 999_999_999;
const NO_QUIZ: QuizState = { program: "", states: [], verdict: "none", sentences: [], schema: "", tally: [], result: null };

export class PractisePanel implements Panel {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly seed = Object.assign(element("input", "seed"), { type: "number", min: "0", max: String(LAST_SEED) });
  private readonly topics: HTMLSelectElement;
  private readonly symbols: SymbolRow;
  private readonly keys = element("p", "faint keys");
  private readonly task = element("p", "faint");
  private readonly program = element("code", "");
  private readonly states = element("ol", "states");
  private readonly answer = Object.assign(element("input", "answer"), { autocomplete: "off", autocapitalize: "off", spellcheck: false, maxLength: 2000 });
  private readonly form = element("form", "");
  private readonly feedback = announced(element("div", "feedback"));
  private readonly tally = element("p", "faint tally");
  private lastState = "";
  private statesShown = 0;

  constructor(
    private readonly work: Work,
    private readonly words: Words,
  ) {
    this.engine = new Engine(words);
    this.symbols = new SymbolRow("λ≻≺≪□", work, words, (symbol) => this.insert(symbol));
    this.symbols.follow(work.get("exercise").subject);
    this.topics = menu(Object.entries(words.topics), (use) => this.start({ use }));
    this.topics.value = work.get("exercise").use;
    this.seed.addEventListener("change", () => this.start({ seed: Math.min(Math.abs(Math.trunc(this.seed.valueAsNumber)) || 0, LAST_SEED) }));
    const choosing = element(
      "div",
      "row",
      field(words.subject, subjectMenu(words, work.get("exercise").subject, Boolean(work.get("machine").text), (subject) => this.start({ subject }))),
      field(words.topic, this.topics),
      field(words.exerciseNumber, this.seed),
      button("", words.newExercise, () => this.start({ seed: work.get("exercise").seed + 1 })),
      button("", words.startOver, () => this.start({})),
    );
    const sheet = element("section", "panel sheet", this.task, element("p", "assigned", this.program), this.states, this.answerForm(), this.feedback);
    this.root = element("div", "practise", choosing, sheet, this.tally);
    this.update(work.get("exercise"));
  }

  close(): void {
    this.engine.close();
    this.symbols.close();
  }

  private insert(text: string): void {
    const { answer } = this;
    answer.setRangeText(text, answer.selectionStart ?? 0, answer.selectionEnd ?? 0, "end");
    answer.focus();
  }

  private answerForm(): HTMLElement {
    const { words, answer } = this;
    const copyAbove = () => {
      answer.value = "";
      this.insert(this.lastState);
    };
    answer.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowUp" || answer.value) return;
      event.preventDefault();
      copyAbove();
    });
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (answer.value.trim()) this.play({ kind: "answer", text: answer.value });
    });
    const actions = element(
      "div",
      "row",
      element("button", "primary", words.checkAnswer),
      button("", words.hint, () => this.play({ kind: "hint" })),
      button("", words.reveal, () => this.play({ kind: "reveal" })),
      button("", words.copyAbove, copyAbove),
    );
    this.form.append(field(words.nextState, answer), element("div", "row spread", actions, this.symbols.root), this.keys);
    return this.form;
  }

  private start(changes: Partial<Practice>): void {
    this.answer.value = "";
    if (changes.subject) this.symbols.follow(changes.subject);
    this.update({ ...this.work.get("exercise"), ...changes, moves: [] });
  }

  private play(move: Move): void {
    const exercise = this.work.get("exercise");
    this.update({ ...exercise, moves: [...exercise.moves, move] });
  }

  private update(exercise: Practice): void {
    this.work.change("exercise", exercise);
    this.seed.value = String(exercise.seed);
    const { subject } = exercise;
    this.topics.disabled = subject === "lambda" || isFileMachine(subject);
    this.topics.parentElement?.toggleAttribute("hidden", isFileMachine(subject));
    this.task.textContent = isFileMachine(subject) ? this.words.machine.derive(this.work.fileOf(subject).name) : this.words.derive[subject];
    this.keys.replaceChildren(...prose(isFileMachine(subject) ? this.words.machine.howToAnswer : this.words.howToAnswer));
    const shown = this.engine.ask("quiz", { ...exercise, subject: this.work.subject(subject), use: this.topics.disabled ? "" : exercise.use }).then((quiz) => this.show(quiz));
    void reporting(shown, (problem) => {
      // Played again, that move would spoil every later one.
      this.work.change("exercise", { moves: exercise.moves.slice(0, -1) });
      // With no move to blame, there is no exercise, and the one on show is of another machine.
      if (exercise.moves.length === 0) this.show(NO_QUIZ);
      this.feedback.replaceChildren(problemBox(problem));
    });
  }

  private show({ program, states, verdict, sentences, schema, tally, result }: QuizState): void {
    this.program.textContent = program;
    const rows = states.map(({ definitions, state, reachedBy }) => {
      const lines = [...definitions.map((text) => element("code", "definition", text)), element("code", "state", state)];
      return element("li", reachedBy, element("div", "", ...lines), element("span", "how", this.words.reached[reachedBy]));
    });
    this.states.replaceChildren(...rows);
    this.feedback.className = `feedback ${verdict}`;
    this.feedback.replaceChildren(...sentences.map((sentence) => element("p", "", ...prose(sentence))));
    if (schema) this.feedback.append(element("p", "schema", schema));
    if (result !== null) this.feedback.append(element("p", "end", result));
    this.tally.textContent = tally.join(" ");
    this.form.hidden = result !== null || states.length === 0;

    if (states.length !== this.statesShown) this.answer.value = "";
    if (states.length === this.statesShown + 1 && this.statesShown > 0) this.feedback.scrollIntoView({ block: "nearest" });
    this.statesShown = states.length;
    this.lastState = states.at(-1)?.state ?? "";
  }
}
