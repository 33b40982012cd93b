import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Range, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { button, element, problemBox, prose } from "./controls";
import type { Place, Problem } from "./protocol";
import type { Words } from "./words";

const KEYWORDS =
  "let letrec rec in end if then else fun lambda λ letcc continue fix try catch handle with raise error match define cond call/cc let/cc let/ec set! begin when unless case do local";

/** Only colours: what a program means is for the libraries to say. */
export function colouring(comment: () => RegExp, keywordList = KEYWORDS): Extension {
  const keywords = new Set(keywordList.split(" "));
  const language = StreamLanguage.define({
    token(stream) {
      if (stream.match(comment())) return "comment";
      if (stream.match(/^"(\\.|[^"\\])*"/)) return "number";
      if (stream.match(/^(\d+|#[tf]|(true|false)\b)/)) return "number";
      if (stream.match(/^(λ|\w+\/[ce]c|set!|[\p{L}_][\p{L}\d_']*)/u)) return keywords.has(stream.current().toLowerCase()) ? "keyword" : null;
      stream.next();
      return null;
    },
  });
  return [language, syntaxHighlighting(classHighlighter)];
}

const setDecorations = StateEffect.define<DecorationSet>();
const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(setDecorations))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  readonly view: EditorView;
  private readonly common: Extension;
  /** What was being edited, while other lines are on show. */
  private setAside: EditorState | undefined;

  /** `onEdit` is told of what the person does, and whether that replaced all the text. */
  constructor(label: string, text: string, onEdit: (isAllNew: boolean) => void, ...extensions: Extension[]) {
    this.common = [decorations, keymap.of(defaultKeymap), EditorView.lineWrapping, EditorView.contentAttributes.of({ "aria-label": label })];
    this.view = new EditorView({
      doc: text,
      extensions: [
        extensions,
        lineNumbers(),
        history(),
        bracketMatching(),
        this.common,
        keymap.of(historyKeymap),
        // The libraries count these as ends of lines.
        EditorView.clipboardInputFilter.of((pasted) => pasted.replace(/[\u0085\u2028\u2029]/g, "\n")),
        EditorView.updateListener.of(({ docChanged, transactions, changes, startState }) => {
          if (docChanged && !transactions.some((each) => each.annotation(Transaction.remote)))
            onEdit(changes.touchesRange(0) !== false && changes.touchesRange(startState.doc.length) !== false);
        }),
      ],
    });
  }

  /** Shows lines that cannot be edited, until `edit` is called. */
  show(text: string, numberOf: (line: number) => number): void {
    this.setAside ??= this.view.state;
    // The gutter finds its width by asking for the number of a line past the end.
    const numbers = lineNumbers({ formatNumber: (line, { doc }) => String(line > doc.lines ? line : numberOf(line)) });
    const fixed = [EditorState.readOnly.of(true), EditorView.contentAttributes.of({ inputmode: "none" })];
    this.view.setState(EditorState.create({ doc: text, extensions: [this.common, numbers, bracketMatching(), fixed] }));
    this.view.scrollDOM.scrollTop = 0;
  }

  edit(): void {
    if (this.setAside) this.view.setState(this.setAside);
    this.setAside = undefined;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone. */
  set text(text: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text }, annotations: Transaction.remote.of(true) });
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  line(number: number) {
    const doc = this.view.state.doc;
    return doc.line(Math.min(Math.max(number, 1), doc.lines));
  }

  /** Decoding keeps every line, though it may change a character within one. */
  rangeOf(place: Place, decoded: string): { from: number; to: number } {
    const bytes = new TextEncoder().encode(decoded);
    const [from, to] = place.map((offset) => {
      const lines = new TextDecoder().decode(bytes.subarray(0, offset)).split("\n");
      const line = this.line(lines.length);
      return Math.min(line.from + lines[lines.length - 1].length, line.to);
    });
    return { from, to: Math.max(from, to) };
  }

  decorate(ranges: Range<Decoration>[]): void {
    this.view.dispatch({ effects: setDecorations.of(Decoration.set(ranges, true)) });
  }

  /** Underlines their places in the text as it was `decoded`, and gives a box for each. */
  showProblems(problems: Problem[], decoded: string | undefined, words: Words): HTMLElement[] {
    const underlines: Diagnostic[] = [];
    const boxes = problems.map((problem) => {
      if (!problem.place || decoded === undefined) return problemBox(problem);
      for (const { message, place } of [{ message: problem.message, place: problem.place }, ...problem.notes]) {
        const severity = place === problem.place ? problem.severity : "info";
        underlines.push({ ...this.rangeOf(place, decoded), severity, message, renderMessage: () => element("span", "", ...prose(message)) });
      }
      const { from } = this.rangeOf(problem.place, decoded);
      return problemBox(problem, button("link", `${words.line} ${this.view.state.doc.lineAt(from).number}`, () => this.goTo(from)), ": ");
    });
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
    return boxes;
  }

  goTo(position: number): void {
    const anchor = Math.min(position, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** Scrolls the editor, and leaves the page where it is. */
  bringIntoView(position: number): void {
    const { top, bottom } = this.view.lineBlockAt(position);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) scroller.scrollTop = top - scroller.clientHeight / 3;
  }
}
