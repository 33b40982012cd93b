// What the student has done: kept in the browser's storage, and in the address as a link.
import { CHOICES, type Choice, type Exercise, type Locale, type Settings, type SubjectName, SUBJECTS } from "./protocol";
import { WORDS } from "./words";

export const TABS = ["run", "check", "practise", "class"] as const;
export type Tab = (typeof TABS)[number];

export interface Program extends Settings {
  text: string;
  step: number;
}

/** The file of the teacher's assignment. With none, both are empty. */
export interface Assignment {
  name: string;
  text: string;
}

interface Parts {
  page: { locale: Locale; theme: "" | "light" | "dark"; tab: Tab };
  program: Program;
  /** The last program that was typed, which an example or a link does not overwrite. */
  drafts: { isTyped: boolean; earlier: Program | null };
  homework: { name: string; text: string; subject: SubjectName; marksRules: boolean };
  exercise: Exercise;
  assignment: Assignment;
  class: { subject: SubjectName };
}

export const settingsOf = ({ text, step, ...settings }: Program): Settings => settings;

/** Of links and of what is stored. A later version must go on reading this one. */
const VERSION = "1";
const LONGEST_LINKED_PROGRAM = 20_000;

export const DEFAULT_SETTINGS: Settings = { language: "k", machine: "k", strategy: "value", scope: "static", input: "", library: false };

const DEFAULTS: Parts = {
  page: { locale: navigator.language.startsWith("es") ? "es" : "en", theme: "", tab: "run" },
  program: { ...DEFAULT_SETTINGS, text: "2 + letcc k in 3 + continue k 0", step: 0 },
  drafts: { isTyped: false, earlier: null },
  homework: { name: "", text: "", subject: "k", marksRules: false },
  exercise: { subject: "k", seed: 1, use: "letcc,continue", moves: [] },
  assignment: { name: "", text: "" },
  class: { subject: "k" },
};

const keyOf = (part: keyof Parts) => `kmachine/${VERSION}/${part}`;
const oneOf = <Value extends string>(values: readonly Value[], given: string | null) => values.find((value) => value === given) ?? values[0];
const countIn = (text: string | null, otherwise: number) => (/^\d{1,15}$/.test(text ?? "") ? Number(text) : otherwise);

function stored<Part extends keyof Parts>(part: Part): Parts[Part] {
  try {
    return { ...DEFAULTS[part], ...JSON.parse(localStorage.getItem(keyOf(part)) ?? "{}") };
  } catch {
    return DEFAULTS[part];
  }
}

export class Work {
  private readonly parts: Parts = {
    page: stored("page"),
    program: stored("program"),
    drafts: stored("drafts"),
    homework: stored("homework"),
    exercise: stored("exercise"),
    assignment: stored("assignment"),
    class: stored("class"),
  };
  private addressTimer = 0;

  constructor(private readonly onNotSaved: () => void) {}

  get<Part extends keyof Parts>(part: Part): Readonly<Parts[Part]> {
    return this.parts[part];
  }

  /** Each part is stored by itself, so that the page open in another tab does not undo the others. */
  change<Part extends keyof Parts>(part: Part, changes: Partial<Parts[Part]>): void {
    this.parts[part] = { ...this.parts[part], ...changes };
    try {
      localStorage.setItem(keyOf(part), JSON.stringify(this.parts[part]));
    } catch {
      this.onNotSaved();
    }
    this.updateAddress();
  }

  replaceProgram(program: Program): void {
    if (program.text !== this.parts.program.text && this.parts.drafts.isTyped)
      this.change("drafts", { isTyped: false, earlier: this.parts.program });
    this.change("program", program);
  }

  get fitsInALink(): boolean {
    return this.parts.program.text.length <= LONGEST_LINKED_PROGRAM;
  }

  /** To what the current tab shows. Homework never goes into one. */
  get link(): string {
    const { page, program, exercise } = this.parts;
    const fields = new URLSearchParams({ v: VERSION, tab: page.tab });
    if (page.tab === "practise") {
      if (exercise.subject !== "k") fields.set("subject", exercise.subject);
      fields.set("use", exercise.use);
      fields.set("seed", String(exercise.seed));
    } else if (page.tab === "run" && this.fitsInALink) {
      for (const choice of Object.keys(CHOICES) as Choice[]) fields.set(choice, program[choice]);
      if (program.input) fields.set("input", program.input);
      if (program.library) fields.set("library", "1");
      fields.set("program", program.text);
      fields.set("step", String(program.step));
    }
    return `${location.href.split("#")[0]}#${fields}`;
  }

  /** False if the address is a link of a version that this page does not know. */
  followAddress(): boolean {
    const fields = new URLSearchParams(location.hash.slice(1));
    if (fields.get("v") !== VERSION) return !fields.has("v");
    const text = fields.get("program");
    if (text !== null) {
      const settings = Object.fromEntries(Object.entries(CHOICES).map(([name, values]) => [name, oneOf(values, fields.get(name))]));
      this.replaceProgram({ ...(settings as Pick<Settings, Choice>), input: fields.get("input") ?? "", library: fields.get("library") === "1", text, step: countIn(fields.get("step"), 0) });
    }
    if (fields.has("seed")) {
      const [seed, use] = [countIn(fields.get("seed"), 1), oneOf(Object.keys(WORDS.en.topics), fields.get("use"))];
      const subject = oneOf(Object.keys(SUBJECTS) as SubjectName[], fields.get("subject"));
      const { exercise } = this.parts;
      if (seed !== exercise.seed || use !== exercise.use || subject !== exercise.subject) this.change("exercise", { subject, seed, use, moves: [] });
    }
    this.change("page", { tab: oneOf(TABS, fields.get("tab")) });
    return true;
  }

  // Browsers refuse to change the address many times a second, as a held key would.
  private updateAddress(): void {
    clearTimeout(this.addressTimer);
    try {
      history.replaceState(null, "", this.link);
    } catch {
      this.addressTimer = window.setTimeout(() => this.updateAddress(), 1000);
    }
  }
}
