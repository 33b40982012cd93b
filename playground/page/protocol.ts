// What the page asks of the C++ libraries, and what they answer: see ../requests.hpp.

export const CHOICES = {
  language: ["k", "lisp", "scheme", "while", "pcode"],
  machine: ["k", "cek"],
  strategy: ["value", "name", "need"],
  scope: ["static", "dynamic"],
} as const;
export type Choice = keyof typeof CHOICES;
export type Options = { [Name in Choice]: (typeof CHOICES)[Name][number] } & { input: string; library: boolean };
/** A machine file in the subject takes the place of all the options. */
export type RunFields = Omit<Options, "machine"> & { machine: string; subject: Subject };

/** What kind of derivation is marked or practised, in the keys of an assignment file. */
export const SUBJECTS = { k: {}, cek: { machine: "cek" }, reductions: { view: "reductions" }, lambda: { language: "lambda" } } as const;
export type Subject = (typeof SUBJECTS)[keyof typeof SUBJECTS] | { machine: string; machine_files?: Record<string, string> };

export type Locale = "en" | "es";
export type Severity = "error" | "warning";

/** A range of bytes of a text as the libraries decoded it. */
export type Place = [number, number];

export interface Problem {
  severity: Severity;
  message: string;
  help: string;
  place: Place | null;
  notes: { message: string; place: Place }[];
}

export interface MarkedText {
  label: string;
  text: string;
  marks: Place[];
}

export interface Finding extends Remark {
  severity: Severity | "review";
  label: string;
  why: string;
  written: MarkedText;
  expected: MarkedText;
}

/** What was found in a derivation, or in the frames and the rules. */
export interface Card {
  heading: string;
  line: number;
  program: string;
  verdict: "correct" | "review" | "incorrect";
  summary: string;
  findings: Finding[];
}

/** Something that is said about a line, or about the whole if `line` is 0. */
export interface Remark {
  line: number;
  /** What follows the word "line": "12", or "12 of page 3". */
  place: string;
  message: string;
}

/** The lines from `line` on are those of one page or file, where they count from `first`. */
export interface Stretch {
  line: number;
  first: number;
  label: string;
}

export interface Report {
  derivations: Card[];
  rules: Card | null;
  remarks: Remark[];
  problem: Problem | null;
}

/** What was read from some files, and what was found in it. */
export interface MarkedWork extends Report {
  /** The text whose lines the report counts. */
  source: string;
  stretches: Stretch[];
  /** Those that were not marked, and why. */
  files: { path: string; reason: string; isUnread: boolean }[];
}

export interface Ruling {
  /** By the position of the exercise. */
  doubtsAreRight: Record<number, boolean>;
  score: number | null;
}

/** A student's line of the table. The scores are rounded as in the grades file, and blank if there is none. */
export interface Row {
  name: string;
  id: string;
  status: "marked" | "review" | "missing";
  label: string;
  score: string;
  scoreAtMost: string;
  maxScore: string;
  openQueries: string[];
  /** They say whose program was derived, if it is a classmate's. */
  notes: string[];
}

export interface StudentWork extends MarkedWork {
  /** Only an exercise with `queries` can be settled. */
  exercises: { name: string; score: string; scoreAtMost: string; maxScore: string; details: string[]; queries: Remark[] }[];
  /** Those that settling an exercise does not answer. */
  queries: Remark[];
  notes: string[];
  handedIn: string[];
  /** Whether an assignment sets the most that a score can be. */
  isOutOfMax: boolean;
}

export type Listing = { path: string; size: number }[];
export type Mishap = "too_slow" | "too_deep" | "crashed";

export type Move = { kind: "answer"; text: string } | { kind: "hint" | "reveal" };

export interface Exercise {
  subject: Subject;
  seed: number;
  use: string;
  moves: Move[];
}

export interface QuizState {
  program: string;
  states: { definitions: string[]; state: string; reachedBy: "start" | "answer" | "reveal" }[];
  verdict: "none" | "right" | "wrong";
  sentences: string[];
  schema: string;
  tally: string[];
  result: string | null;
}

export type TraceFormat = "recording" | "text" | "latex";

export interface MachineSummary {
  title: string;
  symbols: string;
  rules: string;
}

export interface Questions {
  /** The name of a shipped machine, or of the file whose text this is. */
  machine: { fields: { name: string }; reply: { text: string; problems: Problem[]; summary: MachineSummary | null } };
  read: { fields: RunFields; reply: { text: string; problems: Problem[] } };
  open: { fields: { name: string }; reply: { text: string; language: Options["language"]; warning: Problem | null } };
  run: { fields: RunFields; reply: { problem: Problem | null } };
  trace: { fields: RunFields & { format: TraceFormat }; reply: { text: string; isWhole: boolean } };
  decode: { fields: Record<string, never>; reply: { text: string } };
  check: { fields: { name: string; subject: Subject; marksRules: boolean }; reply: Report };
  checkFiles: { fields: { files: Listing; subject: Subject; marksRules: boolean }; reply: MarkedWork };
  example: { fields: { subject: Subject }; reply: { program: string } };
  quiz: { fields: Exercise; reply: QuizState };

  assignment: { fields: { isFile: boolean; subject: Subject }; reply: { text: string; summary: string[] } };
  /** The text is the assignment's, if there is one. The worker keeps the class for the requests below. */
  openClass: { fields: { files: Listing; subject: Subject }; reply: { students: number } };
  /** The text is a grade sheet. Those whom it lists and the class lacks go after the others. */
  addSheet: { fields: { column: string }; reply: { students: number; aboutColumn: Problem | null } };
  /** The same work, marked in the same way, always has the same `fingerprint`. */
  mark: { fields: { student: number; mishap: Mishap | null }; reply: { fingerprint: string; row: Row } };
  rule: { fields: { student: number; ruling: Ruling }; reply: Row };
  studentWork: { fields: { student: number }; reply: StudentWork };
  handedIn: { fields: { student: number; file: number }; reply: Download };
  grades: { fields: Record<string, never>; reply: Download };
  feedback: { fields: Record<string, never>; reply: Download };
  /** The text is the sheet. */
  gradebook: { fields: { column: string }; reply: Download & { filled: number; notes: string[] } };
}

export interface Download {
  download: Blob;
}

/** Why the worker could not give the libraries what they wanted, in the order of `trouble_numbered` in ../host.cpp. */
export const TROUBLES = [
  "file_gone",
  "zip_damaged",
  "pdf_not_yet",
  "pdf_damaged",
  "pdf_locked",
  "pdf_too_many_pages",
  "pdf_too_much_drawn",
  "pdf_too_slow",
  "pdf_unsupported",
] as const;
export type Trouble = (typeof TROUBLES)[number];

export class Unreadable extends Error {
  constructor(readonly trouble: Trouble) {
    super(trouble);
  }
}

export type PdfLimits = Record<"pages" | "glyphs" | "glyphsOnPage" | "rulesOnPage" | "seconds", number>;

export interface PdfJob {
  bytes: Uint8Array;
  limits: PdfLimits;
}

/** What is on a PDF's pages, packed for the libraries. */
export type Drawn = Uint8Array | Trouble;

export type ToWorker = { packedModule: string } | { request: string; bytes: Uint8Array; files?: File[] } | { drawn: Drawn };
export type FromWorker = { output: string } | { pdf: PdfJob } | { reply: string; download?: Blob } | { crash: string };
