// What the page asks of the C++ libraries, and what they answer: see ../requests.hpp.

export const CHOICES = {
  language: ["k", "lisp", "while", "pcode"],
  machine: ["k", "cek"],
  strategy: ["value", "name", "need"],
  scope: ["static", "dynamic"],
} as const;
export type Choice = keyof typeof CHOICES;
export type Settings = { [Name in Choice]: (typeof CHOICES)[Name][number] } & { input: string };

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

export interface Finding {
  /** It is 0 for what the whole file lacks. */
  line: number;
  severity: Severity | "review";
  label: string;
  message: string;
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

export type Move = { kind: "answer"; text: string } | { kind: "hint" | "reveal" };

export interface Exercise {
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

export interface Questions {
  read: { fields: Settings; reply: { text: string; problems: Problem[] } };
  run: { fields: Settings; reply: { problem: Problem | null } };
  trace: { fields: Settings & { format: TraceFormat }; reply: { text: string; isWhole: boolean } };
  decode: { fields: Record<string, never>; reply: { text: string } };
  check: {
    fields: { name: string; marksRules: boolean };
    reply: { derivations: Card[]; rules: Card | null; remarks: { line: number; message: string }[]; problem: Problem | null };
  };
  quiz: { fields: Exercise; reply: QuizState };
}

export type ToWorker = { packedModule: string } | { request: string; bytes: Uint8Array };
export type FromWorker = { output: string } | { reply: string } | { crash: string };
