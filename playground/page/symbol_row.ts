import { element, symbolButtons } from "./controls";
import { Engine, reporting } from "./engine";
import { isFileMachine, type SubjectName } from "./machines";
import type { Words } from "./words";
import type { Work } from "./work";

/** Buttons for the symbols that the derivations of a subject are written with. */
export class SymbolRow {
  readonly root = element("div", "");
  private readonly engine: Engine;

  constructor(
    private readonly usual: string,
    private readonly work: Work,
    private readonly words: Words,
    private readonly insert: (symbol: string) => void,
  ) {
    this.engine = new Engine(words);
  }

  follow(subject: SubjectName): void {
    this.close();
    this.show(isFileMachine(subject) ? "" : this.usual);
    if (!isFileMachine(subject)) return;
    const { name, text } = this.work.fileOf(subject);
    const shown = this.engine.ask("machine", { name }, text).then(({ summary }) => {
      this.close();
      this.show(summary?.symbols ?? "");
    });
    // The panel's own request says what is wrong with the machine.
    void reporting(shown, () => {});
  }

  close(): void {
    this.engine.close();
  }

  private show(symbols: string): void {
    this.root.replaceChildren(symbolButtons(symbols, this.words, this.insert));
  }
}
