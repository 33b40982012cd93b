import { announced, button, element, field, named, type Panel, problemBox, prose, subjectMenu } from "../controls";
import { reporting } from "../engine";
import { bytesOf, download, nameOfAll, type Picked, picker } from "../files";
import { isFileMachine } from "../machines";
import type { Words } from "../words";
import type { Assignment, Work } from "../work";
import { AssignmentBox } from "./assignment_box";
import { Marking, type Student } from "./marking";
import { areAllStored } from "./rulings";
import { sampleClass } from "./sample";
import { StudentView } from "./student_view";
import { ClassTable } from "./table";

/** It outlasts the panel, which is made again when the language or the address changes. */
let marking: Marking | undefined;

// Storage is no safe place for an afternoon's work: a private window forgets it.
addEventListener("beforeunload", (event) => marking?.hasNewRulings && event.preventDefault());

export class ClassPanel implements Panel {
  readonly root: HTMLElement;
  private readonly said: Words["class"];
  private readonly assignmentBox: AssignmentBox;
  private readonly table: ClassTable;
  private readonly view: StudentView;
  private readonly fileName = element("p", "");
  private readonly sampleButton: HTMLElement;
  private readonly progress = element("progress", "");
  private readonly tally = element("h2", "score");
  private readonly downloads = element("fieldset", "row");
  private readonly outcome = announced(element("div", "problems outcome"));
  private readonly aboutRulings = element("p", "status");
  private readonly invitation = element("p", "empty");
  private readonly results = element("section", "results");

  constructor(
    private readonly work: Work,
    private readonly words: Words,
  ) {
    const said = (this.said = words.class);
    this.assignmentBox = new AssignmentBox(work.get("assignment"), words, () => this.subject, (assignment) => this.chooseAssignment(assignment));
    this.table = new ClassTable(words, (student) => marking && this.view.open(marking, student));
    this.view = new StudentView(words, this.table);

    this.invitation.textContent = said.howToMark;
    this.sampleButton = button("", words.trySample, () => this.takeFiles(sampleClass()));
    const pickers = [
      picker("primary", said.openWork, { multiple: true }, (files) => this.takeFiles(files)),
      picker("", said.openFolder, { webkitdirectory: true }, (files) => this.takeFiles(files)),
    ];
    const subjects = subjectMenu(words, work.get("class").subject, Boolean(work.get("machine").text), (subject) => {
      if (!this.mayLeaveRulings()) return void (subjects.value = work.get("class").subject);
      work.change("class", { subject });
      if (marking) this.start(marking.files);
      else this.follow();
    });
    const handedIn = element("section", "panel handed-in", element("h2", "", said.work), element("div", "row", ...pickers, this.sampleButton, field(words.subject, subjects)), this.fileName);
    this.downloads.append(
      button("primary", said.downloadGrades, () => this.download("grades", said.gradesFile)),
      picker("", said.fillSheet, { accept: ".csv" }, ([{ file }]) => this.fillSheet(file)),
      button("", said.downloadFeedback, () => this.download("feedback", said.feedbackFile)),
    );
    const heading = element("div", "row spread", announced(this.tally), named(said.downloads, this.downloads));
    this.results.append(heading, named(said.progress, this.progress), this.outcome, this.table.root, this.aboutRulings);
    this.root = element("div", "class", element("div", "columns", handedIn, this.assignmentBox.root), this.invitation, this.results, this.view.root);
    marking?.speak(words);
    // The machine may have been chosen or edited in another tab.
    if (marking && JSON.stringify(marking.subject) !== JSON.stringify(this.subject)) this.start(marking.files);
    else this.follow();
  }

  /** A JSON file is the assignment, and a CSV file by itself is the grade sheet. The rest is the class. */
  takeFiles(files: Picked[]): void {
    if (this.view.root.open) this.view.root.close();
    const assignments = files.filter(({ path }) => /^[^/]*\.json$/i.test(path));
    const rest = files.filter((each) => each !== assignments[0]);
    if (assignments.length === 1) void this.assignmentBox.open(assignments[0].file).then((isTaken) => isTaken && rest.length > 0 && this.chooseClass(rest));
    else if (files.length === 1 && /\.csv$/i.test(files[0].path)) this.fillSheet(files[0].file);
    else this.chooseClass(files);
  }

  close(): void {
    if (marking) marking.onChange = () => {};
    this.assignmentBox.close();
    this.view.close();
  }

  private get subject() {
    return this.work.subject(this.work.get("class").subject);
  }

  private mayLeaveRulings(): boolean {
    return !marking?.decided.length || confirm(this.said.leaveRulings(marking.decided.length));
  }

  private chooseAssignment(assignment: Assignment): boolean {
    const isNew = assignment.text !== this.work.get("assignment").text;
    if (isNew && !this.mayLeaveRulings()) return false;
    this.work.change("assignment", assignment);
    if (!marking) this.follow();
    else if (isNew) this.start(marking.files);
    return true;
  }

  private chooseClass(files: Picked[]): void {
    if (this.mayLeaveRulings()) this.start(files);
  }

  private start(files: Picked[]): void {
    marking?.close();
    marking = new Marking(files, this.work.get("assignment").text, this.subject, this.words);
    this.follow();
  }

  private follow(): void {
    this.table.clear();
    this.outcome.replaceChildren();
    this.results.hidden = !marking;
    this.invitation.hidden = Boolean(marking);
    this.sampleButton.hidden = Boolean(marking || this.work.get("assignment").text) || isFileMachine(this.work.get("class").subject);
    this.fileName.className = marking ? "file-name" : "faint";
    this.fileName.textContent = marking ? nameOfAll(marking.files) : this.said.whatIsRead;
    if (!marking) return;
    marking.onChange = (student) => this.update(student);
    for (const student of marking.students) this.table.show(student);
    this.update();
  }

  private update(student?: Student): void {
    if (!marking) return;
    const { students, isDone, problem, decided } = marking;
    if (student) this.table.show(student);
    this.view.update();
    this.downloads.disabled = !isDone;
    this.progress.hidden = isDone || Boolean(problem);
    const marked = this.table.students.length;
    if (marked > 0) Object.assign(this.progress, { max: students.length, value: marked });
    else this.progress.removeAttribute("value");
    // A screen reader is told the result, and not each step towards it.
    this.tally.ariaBusy = String(!isDone);
    this.tally.textContent = problem ? "" : isDone ? this.said.tally(students.length, this.count("review"), this.count("missing")) : this.said.marking(marked, students.length);
    if (problem) this.outcome.replaceChildren(problemBox(problem, `${nameOfAll(marking.files)}: `));
    this.aboutRulings.textContent = decided.length === 0 ? "" : areAllStored() ? this.said.rulingsKept : this.said.rulingsNotKept;
    this.aboutRulings.className = areAllStored() ? "status" : "problem warning";
  }

  private count(status: string): number {
    return this.table.students.filter(({ row }) => row?.status === status).length;
  }

  private download(what: "grades" | "feedback", name: string): void {
    const asked = marking;
    if (!asked) return;
    this.outcome.replaceChildren(element("p", "faint", this.words.working));
    const saved = asked.askAboutAll(what, {}).then((reply) => {
      download(name, reply.download);
      if (what === "grades") asked.hasNewRulings = false;
      const toReview = this.count("review");
      this.outcome.replaceChildren(element("p", `problem ${toReview > 0 ? "review" : "correct"}`, this.said.downloaded(name), toReview > 0 ? ` ${this.said.stillToReview(toReview)}` : ""));
    });
    void reporting(saved, (problem) => this.outcome.replaceChildren(problemBox(problem)));
  }

  private fillSheet(sheet: File, column = ""): void {
    const asked = marking;
    if (!asked?.isDone) return (asked ? this.outcome : this.invitation).replaceChildren(this.said.sheetTooSoon);
    const name = `${sheet.name.replace(/\.csv$/i, "")}-marked.csv`;
    this.outcome.replaceChildren(element("p", "faint", this.words.working));
    const saved = bytesOf(sheet, this.words).then(async (bytes) => {
      const aboutColumn = await asked.addSheet(bytes, column);
      if (aboutColumn) return this.askForColumn(sheet, column, problemBox(aboutColumn, `${sheet.name}: `));
      const { filled, notes, download: copy } = await asked.askAboutAll("gradebook", { column }, bytes);
      download(name, copy);
      asked.hasNewRulings = false;
      const box = element("div", `problem ${notes.length > 0 ? "warning" : "correct"}`, element("p", "", `${this.said.downloaded(name)} ${this.said.filled(filled)}`));
      box.append(...notes.map((note) => element("p", "faint", ...prose(note))));
      box.append(button("link", this.said.anotherColumn, () => this.askForColumn(sheet, "")));
      this.outcome.replaceChildren(box);
    });
    void reporting(saved, (problem) => this.outcome.replaceChildren(problemBox(problem, `${sheet.name}: `)));
  }

  private askForColumn(sheet: File, column: string, ...reasons: HTMLElement[]): void {
    const input = Object.assign(element("input", ""), { required: true, value: column });
    const form = element("form", "row", field(this.said.column, input), element("button", "", this.said.fillColumn));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.fillSheet(sheet, input.value.trim());
    });
    this.outcome.replaceChildren(...reasons, form);
    input.focus();
  }
}
