// Small parts of the page. Like the viewer, they make every node from text, and never from markup.
import { element } from "../../stepper/viewer/viewer.js";
import type { Picked } from "./files";
import type { SubjectName } from "./machines";
import type { Problem } from "./protocol";
import type { Words } from "./words";

export { element };

/** One of the things that the page does. */
export interface Panel {
  root: HTMLElement;
  takeKey?(event: KeyboardEvent): void;
  takeFiles?(files: Picked[]): void;
  close(): void;
}

/** What is between backquotes is code. */
export const prose = (text: string) => text.split("`").map((part, at) => (at % 2 ? element("code", "", part) : part));

export function button(classes: string, label: string, action: () => void): HTMLButtonElement {
  const node = element("button", classes, label);
  node.type = "button";
  node.addEventListener("click", action);
  return node;
}

export function named<Node extends HTMLElement>(name: string, node: Node): Node {
  node.setAttribute("aria-label", name);
  return node;
}

/** A screen reader says what is put in it. */
export function announced<Node extends HTMLElement>(node: Node): Node {
  node.setAttribute("aria-live", "polite");
  return node;
}

export const field = (label: string, control: HTMLElement) => element("label", "field", element("span", "", label), named(label, control));

export function menu(options: [value: string, label: string][], onChange: (value: string) => void): HTMLSelectElement {
  const node = element("select", "", ...options.map(([value, label]) => new Option(label, value)));
  node.addEventListener("change", () => onChange(node.value));
  return node;
}

/** Puts the shipped machines at the end of a menu, under one heading. With no label, one's own is not offered. */
export function withMachines(node: HTMLSelectElement, words: Words, ownLabel: string): HTMLSelectElement {
  const shipped = Object.entries(words.machine.shipped).map(([name, about]) => new Option(`${name}: ${about}`, name));
  node.append(...(ownLabel ? [new Option(ownLabel, "own")] : []), Object.assign(element("optgroup", "", ...shipped), { label: words.machine.others }));
  node.classList.add("machines");
  return node;
}

export function subjectMenu(words: Words, chosen: SubjectName, hasOwn: boolean, onChange: (subject: SubjectName) => void): HTMLSelectElement {
  const node = menu(Object.entries(words.subjects), (name) => onChange(name as SubjectName));
  withMachines(node, words, hasOwn || chosen === "own" ? words.machine.own : "");
  node.value = chosen;
  return node;
}

export function symbolButtons(symbols: string, words: Words, insert: (symbol: string) => void): HTMLElement {
  const buttons = [...symbols].map((symbol) => {
    const node = named(`${words.insert} ${symbol}`, button("symbol", symbol, () => insert(symbol)));
    // The text keeps the focus, and so a phone keeps its keyboard.
    node.addEventListener("mousedown", (event) => event.preventDefault());
    return node;
  });
  return element("div", "symbols", ...buttons);
}

/** A row of tabs, which the arrow keys move among. */
export class Tabs<Name extends string> {
  readonly root = element("div", "tabs");
  private readonly buttons = new Map<Name, HTMLButtonElement>();

  constructor(labels: Record<Name, string>, choose: (name: Name) => void) {
    this.root.setAttribute("role", "tablist");
    const names = Object.keys(labels) as Name[];
    for (const name of names) {
      const tab = button("", labels[name], () => choose(name));
      tab.setAttribute("role", "tab");
      tab.addEventListener("keydown", (event) => {
        if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
        event.stopPropagation();
        const offered = names.filter((each) => !this.buttons.get(each)?.hidden);
        const next = offered[(offered.indexOf(name) + (event.key === "ArrowLeft" ? offered.length - 1 : 1)) % offered.length];
        choose(next);
        this.buttons.get(next)?.focus();
      });
      this.buttons.set(name, tab);
      this.root.append(tab);
    }
  }

  offer(name: Name, isOffered: boolean): void {
    this.buttons.get(name)?.toggleAttribute("hidden", !isOffered);
  }

  mark(chosen: Name): void {
    for (const [name, tab] of this.buttons) {
      tab.setAttribute("aria-selected", String(name === chosen));
      tab.tabIndex = name === chosen ? 0 : -1;
    }
  }
}

export function problemBox(problem: Problem, ...lead: (Node | string)[]): HTMLElement {
  const box = element("div", `problem ${problem.severity}`, element("p", "", ...lead, ...prose(problem.message)));
  if (problem.help) box.append(element("p", "faint", ...prose(problem.help)));
  return box;
}

/** Calls `action` once the calls have paused. */
export function debounced(milliseconds: number, action: () => void): { (): void; cancel(): void } {
  let timer = 0;
  const cancel = () => clearTimeout(timer);
  const call = () => {
    cancel();
    timer = window.setTimeout(action, milliseconds);
  };
  return Object.assign(call, { cancel });
}
