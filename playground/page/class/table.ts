import { button, element, named, prose } from "../controls";
import type { Row } from "../protocol";
import type { Words } from "../words";
import type { Student } from "./marking";
import { decidesAnything } from "./rulings";

const ORDER = ["review", "missing", "marked"];

/** "6.5 / 10", and the most that it could be. */
export function scoreOf({ score, scoreAtMost, maxScore }: Pick<Row, "score" | "scoreAtMost" | "maxScore">, words: Words): (Node | string)[] {
  if (!score) return ["—"];
  const parts = [element("b", "", score), maxScore === "0" ? "" : ` / ${maxScore}`];
  return scoreAtMost === score ? parts : [...parts, " ", element("small", "review", words.class.upTo(scoreAtMost))];
}

export const nameOf = ({ name, id }: Row) => name || id;
export const idBeside = ({ name, id }: Row) => element("small", "faint", name && id);
export const badge = ({ status, label }: Row) => element("span", `badge ${status}`, label);

/** A row for each student who has been marked, with work to review on top. */
export class ClassTable {
  readonly root: HTMLElement;
  private readonly body = element("tbody", "");
  private readonly rows = new Map<Student, HTMLTableRowElement>();
  private sorted: Student[] = [];

  constructor(
    private readonly words: Words,
    private readonly open: (student: Student) => void,
  ) {
    const headings = words.class.columns.map((label) => Object.assign(element("th", "", label), { scope: "col" }));
    this.root = named(words.class.grades, element("table", "grades", element("thead", "", element("tr", "", ...headings)), this.body));
    this.clear();
  }

  get students(): readonly Student[] {
    return this.sorted;
  }

  clear(): void {
    this.rows.clear();
    this.sorted = [];
    this.body.replaceChildren();
    this.root.hidden = true;
  }

  /** The name's button stays, so that it keeps the focus. */
  show(student: Student): void {
    const { row, ruling } = student;
    if (!row) return;
    const line = this.rows.get(student) ?? this.add(student);
    const [first, ...more] = row.openQueries;
    const decided = decidesAnything(ruling) ? [element("p", "decided", ruling.score === null ? this.words.class.settled : this.words.class.overridden)] : [];
    const queries = first ? [element("p", "", ...prose(first), " ", element("span", "faint", more.length > 0 ? this.words.class.andMore(more.length) : ""))] : [];
    const [name, id] = line.cells[0].children;
    name.textContent = nameOf(row);
    id.replaceWith(idBeside(row));
    line.className = row.status;
    while (line.cells.length > 1) line.deleteCell(-1);
    line.append(element("td", "state", badge(row)), element("td", "points", ...scoreOf(row, this.words)), element("td", "queries", ...decided, ...row.notes.map((note) => element("p", "note", ...prose(note))), ...queries));
  }

  focus(student: Student): void {
    this.rows.get(student)?.querySelector("button")?.focus();
  }

  private add(student: Student): HTMLTableRowElement {
    const name = button("link", "", () => this.open(student));
    const line = element("tr", "", Object.assign(element("th", "", name, " ", element("small", "")), { scope: "row" }));
    const rank = ({ firstStatus }: Student) => ORDER.indexOf(firstStatus ?? "");
    this.sorted = [...this.sorted, student].sort((one, other) => rank(one) - rank(other) || one.index - other.index);
    this.rows.set(student, line);
    this.body.insertBefore(line, this.rows.get(this.sorted[this.sorted.indexOf(student) + 1]) ?? null);
    this.root.hidden = false;
    return line;
  }
}
