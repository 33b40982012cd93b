import { announced, button, element, field, named, problemBox, prose } from "../controls";
import { Editor } from "../editor";
import { reporting } from "../engine";
import { download } from "../files";
import { MarkedLines } from "../marked_text";
import type { Remark, Ruling, StudentWork } from "../protocol";
import type { Words } from "../words";
import type { Marking, Student } from "./marking";
import { badge, type ClassTable, idBeside, nameOf, scoreOf } from "./table";

type Exercise = StudentWork["exercises"][number];

/** One student's work in a dialogue over the table, where the teacher settles doubts or gives a score. */
export class StudentView {
  readonly root = element("dialog", "student");
  private readonly editor: Editor;
  private readonly lines: MarkedLines;
  private readonly title = element("h2", "");
  private readonly standing = announced(element("p", "standing"));
  private readonly side = element("div", "report");
  private readonly noLines = element("p", "empty");
  private readonly problems = announced(element("div", "problems"));
  private readonly moves: [by: number, HTMLButtonElement][];
  private shown: { marking: Marking; student: Student } | undefined;

  constructor(
    private readonly words: Words,
    private readonly table: ClassTable,
  ) {
    const said = words.class;
    this.editor = new Editor(said.theirWork, "", () => {});
    this.lines = new MarkedLines(this.editor, words);
    this.moves = [-1, 1].map((by) => [by, button("", by < 0 ? said.previous : said.next, () => this.move(by))]);
    const buttons = element("div", "row", ...this.moves.map(([, move]) => move), button("", said.close, () => this.root.close()));
    this.title.tabIndex = -1;
    this.root.append(
      element("div", "row spread heading", element("div", "", this.title, this.standing), buttons),
      this.problems,
      element("div", "columns", this.side, this.editor.view.dom, this.noLines),
    );
    this.root.addEventListener("close", () => {
      if (this.root.open) return;
      if (this.shown) table.focus(this.shown.student);
      this.shown = undefined;
    });
  }

  open(marking: Marking, student: Student): void {
    if (!student.row) return;
    const shown = (this.shown = { marking, student });
    this.title.replaceChildren(nameOf(student.row), " ", idBeside(student.row));
    named(nameOf(student.row), this.root);
    this.problems.replaceChildren();
    this.side.replaceChildren(element("p", "faint", this.words.working));
    this.editor.view.dom.hidden = this.noLines.hidden = true;
    if (!this.root.open) this.root.showModal();
    this.update();
    if (!this.moves.some(([, move]) => move === document.activeElement && !move.disabled)) this.title.focus();
    this.attempt(marking.askAbout(student, "studentWork", {}).then((work) => this.shown === shown && this.showWork(marking, student, work)));
  }

  /** After a ruling, or as more students are marked. */
  update(): void {
    const row = this.shown?.student.row;
    if (!row) return;
    const standing = element("p", "", badge(row), " ", ...scoreOf(row, this.words));
    // A screen reader would say it again for each student who is marked meanwhile.
    if (standing.textContent !== this.standing.textContent) this.standing.replaceChildren(...standing.childNodes);
    for (const [by, move] of this.moves) move.disabled = !this.neighbour(by);
  }

  close(): void {
    this.root.close();
    this.editor.view.destroy();
  }

  private neighbour(by: number): Student | undefined {
    return this.shown && this.table.students[this.table.students.indexOf(this.shown.student) + by];
  }

  private move(by: number): void {
    const student = this.neighbour(by);
    if (this.shown && student) this.open(this.shown.marking, student);
  }

  private attempt(work: Promise<unknown>): void {
    void reporting(work, (problem) => this.problems.replaceChildren(problemBox(problem)));
  }

  private showWork(marking: Marking, student: Student, work: StudentWork): void {
    const said = this.words.class;
    const rule = (changes: Partial<Ruling>) => this.attempt(marking.rule(student, { ...student.ruling, ...changes }));
    this.side.replaceChildren(
      ...work.queries.map((query) => element("p", "problem review", ...this.lines.said(query))),
      ...work.notes.map((note) => element("p", "problem warning", ...prose(note))),
      ...work.exercises.map((exercise, position) => this.exercise(exercise, position, student, rule)),
      this.ownScore(student, work, rule),
      ...(work.handedIn.length > 0 ? [this.originals(marking, student, work)] : []),
      ...this.lines.cards(work),
    );
    this.side.scrollTop = 0;
    this.editor.view.dom.hidden = !work.source;
    this.noLines.hidden = Boolean(work.source);
    this.noLines.textContent = work.handedIn.length > 0 ? said.noLines : said.nothingHandedIn;
    this.lines.showWork(work);
    const inQuestion = [...work.queries, ...work.exercises.flatMap((exercise) => exercise.queries)].find(({ line }) => line > 0);
    if (inQuestion) this.editor.bringIntoView(this.editor.line(inQuestion.line).from);
  }

  private originals(marking: Marking, student: Student, { handedIn, files, queries }: StudentWork): HTMLElement {
    const links = handedIn.map((path, file) => {
      const save = () => marking.askAbout(student, "handedIn", { file }).then((reply) => download(path.split("/").at(-1) ?? path, reply.download));
      return element("li", "", button("link", path, () => this.attempt(save())));
    });
    const notAskedAbout = files.filter(({ path }) => !queries.some(({ message }) => message.startsWith(`${path}: `)));
    return element("section", "panel originals", element("h3", "", this.words.class.handedIn), element("ul", "", ...links), ...this.lines.unmarkedFiles(notAskedAbout));
  }

  private exercise(exercise: Exercise, position: number, student: Student, rule: (changes: Partial<Ruling>) => void): HTMLElement {
    const { name, details, queries, score, scoreAtMost, maxScore } = exercise;
    const points = element("span", "");
    const box = element("section", "panel exercise", element("h3", "row spread", name, points), ...details.map((detail) => element("p", "faint", ...prose(detail))));
    const showScore = (isRight: boolean | undefined) =>
      points.replaceChildren(...scoreOf({ score: isRight ? scoreAtMost : score, scoreAtMost: isRight === false ? score : scoreAtMost, maxScore }, this.words));
    showScore(student.ruling.doubtsAreRight[position]);
    if (queries.length === 0) return box;

    const said = this.words.class;
    const choices = new Map<boolean | undefined, string>([[undefined, said.undecided]]);
    if (scoreAtMost === score) choices.set(false, said.changesNothing(score));
    else choices.set(true, said.isRight(scoreAtMost)).set(false, said.isWrong(score));
    const switches = [...choices].map(([isRight, label]) => {
      const input = Object.assign(element("input", ""), { type: "radio", name: `doubt-${position}`, checked: student.ruling.doubtsAreRight[position] === isRight });
      input.addEventListener("change", () => {
        const { [position]: earlier, ...others } = student.ruling.doubtsAreRight;
        rule({ doubtsAreRight: isRight === undefined ? others : { ...others, [position]: isRight } });
        showScore(isRight);
      });
      return element("label", "switch", input, label);
    });
    const asked = (query: Remark) => element("li", "", ...this.lines.said(query));
    box.classList.add("card", "review");
    box.append(element("ul", "", ...queries.map(asked)), element("fieldset", "", element("legend", "", said.whatIsInDoubt), ...switches));
    return box;
  }

  private ownScore({ ruling, row }: Student, { isOutOfMax }: StudentWork, rule: (changes: Partial<Ruling>) => void): HTMLElement {
    const said = this.words.class;
    const most = isOutOfMax ? Number(row?.maxScore) : Infinity;
    const input = Object.assign(element("input", ""), { inputMode: "decimal", autocomplete: "off", value: ruling.score ?? "" });
    const complaint = announced(element("p", "complaint"));
    // Each key counts, since Escape would close the dialogue before the field is left.
    input.addEventListener("input", () => {
      const text = input.value.trim().replace(",", ".");
      const score = /^(\d{1,7}\.?\d*|\.\d+)$/.test(text) && Number(text) <= most ? Number(text) : null;
      const isWrong = score === null && text !== "";
      input.ariaInvalid = String(isWrong);
      complaint.textContent = isWrong ? said.notAScore(isOutOfMax ? String(most) : "") : "";
      rule({ score });
    });
    const labelled = field(said.ownScore, input);
    if (isOutOfMax) labelled.append(`/ ${most}`);
    return element("section", "panel own-score", labelled, complaint, element("p", "faint", said.aboutOwnScore));
  }
}
