import { Engine, Refusal, Stopped } from "../engine";
import type { Picked } from "../files";
import type { Mishap, Problem, Questions, Row, Ruling, Subject } from "../protocol";
import type { Words } from "../words";
import { decidesAnything, keepRuling, NO_RULING, rulingOn } from "./rulings";

/** The libraries' own budget ends nearly all long work well before this. */
const SECONDS_FOR_A_STUDENT = 90;

export interface Student {
  index: number;
  row?: Row;
  /** As it was before any ruling, so that a row stays where it is while the teacher works down the table. */
  firstStatus?: Row["status"];
  fingerprint: string;
  ruling: Ruling;
  mishap: Mishap | null;
}

type OfAStudent = "studentWork" | "handedIn";
type OfTheClass = "grades" | "feedback" | "gradebook";

/**
 * One class with one assignment. The worker holds the grades. If a student's file ends the worker, that student
 * is left to review, and a new worker marks again the students whom it is asked about.
 */
export class Marking {
  students: Student[] = [];
  problem: Problem | undefined;
  isDone = false;
  /** Whether a decision was made, or came back from storage, since the grades were last downloaded. */
  hasNewRulings = false;
  onChange: (student?: Student) => void = () => {};

  private readonly engine: Engine;
  /** Whose grades the worker has. There is no set until it has opened the class. */
  private held: Set<Student> | undefined;
  private readonly sheets: { bytes: Uint8Array; column: string }[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(
    readonly files: Picked[],
    private readonly assignment: string,
    readonly subject: Subject,
    words: Words,
  ) {
    this.engine = new Engine(words, SECONDS_FOR_A_STUDENT);
    void this.markAll();
  }

  get decided(): Student[] {
    return this.students.filter(({ ruling }) => decidesAnything(ruling));
  }

  speak(words: Words): void {
    if (words === this.engine.words) return;
    this.engine.words = words;
    if (this.problem) return void this.markAll();
    for (const student of this.students.filter(({ row }) => row)) this.inTurn(() => this.updateRow(student)).catch((error) => this.fail(error));
  }

  /** Adds those whom a grade sheet lists, and who handed in nothing. If its column is not clear, it gives the reason instead. */
  addSheet(bytes: Uint8Array, column: string): Promise<Problem | null> {
    return this.inTurn(async () => {
      await this.hold([]);
      const { students, aboutColumn } = await this.ask("addSheet", { column }, bytes);
      if (aboutColumn) return aboutColumn;
      this.sheets.push({ bytes, column });
      this.growTo(students);
      for (const student of this.students) await this.updateRow(student);
      return null;
    });
  }

  rule(student: Student, ruling: Ruling): Promise<void> {
    student.ruling = ruling;
    keepRuling(student.fingerprint, ruling);
    this.hasNewRulings = true;
    return this.inTurn(() => this.updateRow(student));
  }

  askAbout<Name extends OfAStudent>(student: Student, name: Name, fields: Omit<Questions[Name]["fields"], "student">) {
    return this.inTurn(async () => {
      await this.hold([student]);
      return this.ask(name, { ...fields, student: student.index } as Questions[Name]["fields"]);
    });
  }

  askAboutAll<Name extends OfTheClass>(name: Name, fields: Questions[Name]["fields"], bytes?: Uint8Array) {
    return this.inTurn(async () => {
      await this.hold(this.students);
      return this.ask(name, fields, bytes);
    });
  }

  close(): void {
    this.isClosed = true;
    this.engine.close();
  }

  /** Each student waits for a turn, so the teacher can look at the first ones meanwhile. */
  private async markAll(): Promise<void> {
    this.problem = undefined;
    try {
      await this.inTurn(() => this.hold([]));
      this.onChange();
      for (const student of this.students) await this.inTurn(() => this.hold([student]));
      // This marks again those whom an ended worker took with it, so that no download has to wait.
      await this.inTurn(() => this.hold(this.students));
      this.isDone = true;
      this.onChange();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    if (error instanceof Stopped) return;
    if (!(error instanceof Refusal)) throw error;
    this.problem = error.problem;
    this.onChange();
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private async ask<Name extends keyof Questions>(name: Name, fields: Questions[Name]["fields"], text?: string | Uint8Array) {
    if (this.isClosed) throw new Stopped();
    try {
      return await this.engine.ask(name, fields, text);
    } catch (error) {
      if (error instanceof Refusal && error.mishap) this.held = undefined;
      throw error;
    }
  }

  private async hold(students: Student[]): Promise<void> {
    for (;;) {
      if (!this.held) await this.openClass();
      const next = students.find((student) => !this.held?.has(student));
      if (!next) return;
      try {
        await this.mark(next);
      } catch (error) {
        if (!(error instanceof Refusal) || next.mishap) throw error;
        next.mishap = error.mishap ?? "crashed";
      }
    }
  }

  private async openClass(): Promise<void> {
    const { students } = await this.ask("openClass", { files: this.engine.lend(this.files), subject: this.subject }, this.assignment);
    for (const { bytes, column } of this.sheets) await this.ask("addSheet", { column }, bytes);
    this.growTo(students);
    this.held = new Set();
  }

  private growTo(count: number): void {
    while (this.students.length < count) this.students.push({ index: this.students.length, fingerprint: "", ruling: NO_RULING, mishap: null });
  }

  private async mark(student: Student): Promise<void> {
    const { fingerprint, row } = await this.ask("mark", { student: student.index, mishap: student.mishap });
    if (fingerprint !== student.fingerprint) {
      Object.assign(student, { fingerprint, ruling: rulingOn(fingerprint), firstStatus: row.status });
      this.hasNewRulings ||= decidesAnything(student.ruling);
    }
    student.row = decidesAnything(student.ruling) ? await this.ask("rule", { student: student.index, ruling: student.ruling }) : row;
    this.held?.add(student);
    this.onChange(student);
  }

  private async updateRow(student: Student): Promise<void> {
    await this.hold([student]);
    student.row = await this.ask("rule", { student: student.index, ruling: student.ruling });
    this.onChange(student);
  }
}
