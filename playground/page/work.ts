// What the student has done: kept in the browser's storage, and in the address as a link.
import { FILE_MACHINES, type FileMachine, isFileMachine, type MachineText, OWN_NAME, SUBJECT_NAMES, subjectCalled, type SubjectName } from "./machines";
import { CHOICES, type Choice, type Exercise, type Locale, type Options, type RunFields, type Subject } from "./protocol";
import { WORDS } from "./words";

export const TABS = ["run", "check", "practise", "class"] as const;
export type Tab = (typeof TABS)[number];

export type Settings = Omit<Options, "machine"> & { machine: Options["machine"] | FileMachine };
export type Practice = Omit<Exercise, "subject"> & { subject: SubjectName };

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
  /** The machine called `own`, and the last one that was typed before it. */
  machine: MachineText & { isTyped: boolean; earlier: MachineText | null };
  homework: { name: string; text: string; subject: SubjectName; marksRules: boolean };
  exercise: Practice;
  assignment: Assignment;
  class: { subject: SubjectName };
}

export const settingsOf = ({ text, step, ...settings }: Program): Settings => settings;

/** Of links and of what is stored. A later version must go on reading this one. */
const VERSION = "1";
const LONGEST_LINKED_TEXT = 20_000;

export const DEFAULT_SETTINGS: Settings = { language: "k", machine: "k", strategy: "value", scope: "static", input: "", library: false };
export const FIRST_PROGRAM = "2 + letcc k in 3 + continue k 0";

const DEFAULTS: Parts = {
  page: { locale: navigator.language.startsWith("es") ? "es" : "en", theme: "", tab: "run" },
  program: { ...DEFAULT_SETTINGS, text: FIRST_PROGRAM, step: 0 },
  drafts: { isTyped: false, earlier: null },
  machine: { name: OWN_NAME, text: "", isTyped: false, earlier: null },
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
    machine: stored("machine"),
    homework: stored("homework"),
    exercise: stored("exercise"),
    assignment: stored("assignment"),
    class: stored("class"),
  };
  private addressTimer = 0;
  /** It grows whenever the machine of another tab may have changed. */
  machineChanges = 0;

  constructor(private readonly onNotSaved: () => void) {}

  get<Part extends keyof Parts>(part: Part): Readonly<Parts[Part]> {
    return this.parts[part];
  }

  /** Each part is stored by itself, so that the page open in another tab does not undo the others. */
  change<Part extends keyof Parts>(part: Part, changes: Partial<Parts[Part]>): void {
    const { machine } = this.parts.program;
    this.parts[part] = { ...this.parts[part], ...changes };
    if (part === "machine") {
      ++this.machineChanges;
      // The moves were made in an exercise of the machine as it was.
      if (this.parts.exercise.subject === "own") this.change("exercise", { moves: [] });
    }
    if (machine !== this.parts.program.machine) this.followMachine(machine, this.parts.program.machine);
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

  /** A machine that was typed is put aside, and not lost. */
  replaceMachine({ name, text }: MachineText, isTyped = false): void {
    const old = this.parts.machine;
    const earlier = old.isTyped && old.text !== text ? { name: old.name, text: old.text } : old.earlier;
    this.change("machine", { name, text, isTyped: isTyped || (old.isTyped && old.text === text), earlier });
  }

  subject(name: SubjectName): Subject {
    return subjectCalled(name, this.parts.machine);
  }

  /** A shipped machine needs no text. */
  fileOf(machine: FileMachine): MachineText {
    return machine === "own" ? this.parts.machine : { name: machine, text: "" };
  }

  fieldsOf(program: Program): RunFields {
    return { ...settingsOf(program), subject: isFileMachine(program.machine) ? this.subject(program.machine) : {} };
  }

  get fitsInALink(): boolean {
    const { program, machine } = this.parts;
    return program.text.length + (program.machine === "own" ? machine.text.length : 0) <= LONGEST_LINKED_TEXT;
  }

  /** To what the current tab shows. Homework never goes into one. */
  get link(): string {
    const { page, program, exercise, homework, machine } = this.parts;
    const fields = new URLSearchParams({ v: VERSION, tab: page.tab });
    if (page.tab === "practise") {
      if (exercise.subject !== "k") fields.set("subject", exercise.subject);
      fields.set("use", exercise.use);
      fields.set("seed", String(exercise.seed));
    } else if (page.tab === "check" && isFileMachine(homework.subject)) {
      fields.set("subject", homework.subject);
    } else if (page.tab === "run" && this.fitsInALink) {
      for (const choice of Object.keys(CHOICES) as Choice[]) fields.set(choice, program[choice]);
      if (program.input) fields.set("input", program.input);
      if (program.library) fields.set("library", "1");
      fields.set("program", program.text);
      fields.set("step", String(program.step));
    }
    if ((fields.get("machine") ?? fields.get("subject")) === "own" && machine.text.length <= LONGEST_LINKED_TEXT) fields.set("machine_text", machine.text);
    return `${location.href.split("#")[0]}#${fields}`;
  }

  /** False if the address is a link of a version that this page does not know. */
  followAddress(): boolean {
    const fields = new URLSearchParams(location.hash.slice(1));
    if (fields.get("v") !== VERSION) return !fields.has("v");
    const machineText = fields.get("machine_text");
    if (machineText !== null && machineText !== this.parts.machine.text) this.replaceMachine({ name: OWN_NAME, text: machineText });
    const text = fields.get("program");
    if (text !== null) {
      const settings = Object.fromEntries(Object.entries(CHOICES).map(([name, values]) => [name, oneOf(values, fields.get(name))]));
      const machine = oneOf([...CHOICES.machine, ...FILE_MACHINES], fields.get("machine"));
      this.replaceProgram({ ...(isFileMachine(machine) ? DEFAULT_SETTINGS : (settings as Pick<Settings, Choice>)), machine, input: fields.get("input") ?? "", library: fields.get("library") === "1", text, step: countIn(fields.get("step"), 0) });
    }
    const subject = oneOf(SUBJECT_NAMES, fields.get("subject"));
    if (fields.get("tab") === "check" && fields.has("subject")) this.change("homework", { subject });
    if (fields.has("seed")) {
      const [seed, use] = [countIn(fields.get("seed"), 1), oneOf(Object.keys(WORDS.en.topics), fields.get("use"))];
      const { exercise } = this.parts;
      if (seed !== exercise.seed || use !== exercise.use || subject !== exercise.subject) this.change("exercise", { subject, seed, use, moves: [] });
    }
    this.change("page", { tab: oneOf(TABS, fields.get("tab")) });
    return true;
  }

  /** The other tabs take a machine file when it is chosen, and leave it when it is left. */
  private followMachine(old: Settings["machine"], subject: Settings["machine"]): void {
    for (const part of ["homework", "exercise", "class"] as const) {
      const own = this.parts[part].subject;
      if (own === subject || !(isFileMachine(subject) || (isFileMachine(old) && own === old))) continue;
      this.change(part, part === "exercise" ? { subject, moves: [] } : { subject });
      ++this.machineChanges;
    }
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
