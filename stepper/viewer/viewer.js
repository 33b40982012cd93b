// Draws a recorded run. It computes nothing about the machine, and makes every node with textContent, so
// that a program's text stays text. Keep this file in ASCII: it is pasted into pages as it is.

/**
 * The records of recording.cpp. A place is a range of bytes of the source. Stacks are numbered from 1 in
 * the order of their frame records, and 0 is the empty one.
 * @typedef {[number, number]} Place
 * @typedef {{type: "header", source: string, emptyStack: string, words: Record<string, string>,
 *            modes: {symbol: string, verb: string}[]}} Header
 * @typedef {{type: "frame", text: string, below: number, place: Place}} Frame
 * @typedef {{type: "continuation", name: string, stack: number, bottom?: string}} Continuation
 * @typedef {{type: "name", name: string, text: string}} Name
 * @typedef {{type: "cell", name: string, text: string}} Cell
 * @typedef {{letter: string, isControl: boolean, bottom: string, stack?: number,
 *            bindings?: {text: string, isNew: boolean}[], more?: number}} Part
 *   a stack or an environment of a machine file; the step's focus has its letter in its place
 * @typedef {{type: "step", number: number, mode: number, focus: string, stack: number, place: Place,
 *            rule?: string, schema?: string, reason?: string, output?: string, text?: string,
 *            environment?: string, captured?: string, restored?: string, parts?: Part[]}} Step
 * @typedef {{type: "end", summary: string, message: string, failed: boolean}} End
 * @typedef {Header | Frame | Continuation | Name | Cell | Step | End} TraceRecord
 */

const MOST_FRAMES = 12;
const MOST_CONTINUATIONS = 5;
const MOST_LISTED = 12;
const MOST_WRITES = 200;
const WORDS = /([\p{L}\p{N}_']+)/u;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, classes, ...children) {
  const node = document.createElement(tag);
  if (classes) node.className = classes;
  node.append(...children);
  return node;
}

/** The records, sorted for looking things up. */
class Recording {
  /** @param {TraceRecord[]} records */
  constructor(records) {
    this.header = /** @type {Header} */ (records[0]);
    this.end = /** @type {End} */ (records[records.length - 1]);
    this.sourceBytes = new TextEncoder().encode(this.header.source);
    /** @type {(Frame & {height: number})[]} */
    this.frames = [{ type: "frame", text: this.header.emptyStack, below: 0, place: [0, 0], height: 0 }];
    /** @type {Step[]} */
    this.steps = [];
    /** @type {Map<string, Continuation>} */
    this.continuations = new Map();
    /** @type {Map<string, string>} */
    this.names = new Map();
    /** @type {(Cell & {from: number})[]} */
    this.writes = [];
    for (const record of records) {
      if (record.type === "frame") this.frames.push({ ...record, height: this.frames[record.below].height + 1 });
      if (record.type === "step") this.steps.push(record);
      if (record.type === "continuation") this.continuations.set(record.name, record);
      if (record.type === "name") this.names.set(record.name, record.text);
      if (record.type === "cell") this.writes.push({ ...record, from: this.steps.length });
    }
  }

  /** The height of the bottom that two stacks share. @param {number} a @param {number} b */
  sharedHeight(a, b) {
    while (a !== b) {
      if (this.frames[a].height >= this.frames[b].height) a = this.frames[a].below;
      else b = this.frames[b].below;
    }
    return this.frames[a].height;
  }

  /** The cells at a step, each as last written. @param {number} index */
  storeAt(index) {
    return [...new Map(this.writes.filter((write) => write.from <= index).map((write) => [write.name, write])).values()];
  }
}

export class Viewer {
  /**
   * @param {HTMLElement} root
   * @param {TraceRecord[]} records
   * @param {(step: number) => void} onStep told the number of each step that is moved to
   * @param {(place: Place) => void} onPlace told each place that is marked in the source
   */
  constructor(root, records, onStep, onPlace = () => {}) {
    this.recording = new Recording(records);
    this.words = this.recording.header.words;
    this.onStep = onStep;
    this.onPlace = onPlace;
    this.index = 0;
    /** The names in what has been drawn for this step. @type {Set<string>} */
    this.seen = new Set();

    this.slider = element("input", "slider");
    Object.assign(this.slider, { type: "range", min: "0", max: String(this.recording.steps.length - 1) });
    this.slider.setAttribute("aria-label", this.words.step);
    this.slider.addEventListener("input", () => this.move(Number(this.slider.value)));
    this.counter = element("span", "counter");
    this.rule = element("section", "rule");
    this.rule.setAttribute("aria-live", "polite");
    this.source = element("pre", "source");
    this.focus = element("div", "focus");
    this.stacks = element("div", "stacks");
    this.lists = element("div", "lists");
    for (const scrolls of [this.source, this.stacks]) scrolls.tabIndex = 0;

    this.controls = element(
      "nav",
      "controls",
      this.button("first", "|\u2039", () => 0),
      this.button("previous", "\u2039", () => this.index - 1),
      this.button("next", "\u203A", () => this.index + 1),
      this.button("last", "\u203A|", () => Infinity),
      this.button("jump", "\u21B7", () => this.nextEvent()),
      this.slider,
      this.counter,
    );
    const text = element("div", "text", this.panel("program", this.source), this.rule);
    const machine = element("section", "panel machine", this.focus, this.stacks);
    root.replaceChildren(this.controls, element("div", "panels", text, machine, this.lists), element("p", "keys", this.words.keys));
    root.classList.add("viewer");
  }

  /** @param {string} name @param {string} symbol @param {() => number} target */
  button(name, symbol, target) {
    const button = element("button", name, symbol);
    button.title = this.words[name];
    button.setAttribute("aria-label", this.words[name]);
    button.addEventListener("click", () => this.move(target()));
    return button;
  }

  /** @param {string} name @param {...Node} children */
  panel(name, ...children) {
    return element("section", `panel ${name}`, element("h2", "", this.words[name]), ...children);
  }

  nextEvent() {
    const found = this.recording.steps.findIndex((step, at) => at > this.index && (step.captured ?? step.restored) !== undefined);
    return found < 0 ? Infinity : found;
  }

  /** @param {KeyboardEvent} event */
  takeKey(event) {
    /** @type {Record<string, () => number>} */
    const targets = {
      ArrowLeft: () => this.index - 1,
      ArrowRight: () => this.index + 1,
      PageUp: () => this.index - 1, // what a presenter's remote sends
      PageDown: () => this.index + 1,
      Home: () => 0,
      End: () => Infinity,
      j: () => this.nextEvent(),
    };
    const target = targets[event.key === "J" ? "j" : event.key];
    if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.move(target());
  }

  /** @param {number} index */
  move(index) {
    this.draw(index);
    this.onStep(this.recording.steps[this.index].number);
  }

  /** @param {number} number of a step of the run */
  showStep(number) {
    this.draw(number - this.recording.steps[0].number);
  }

  /** @param {number} index */
  draw(index) {
    const steps = this.recording.steps;
    this.index = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[this.index];
    const mode = this.recording.header.modes[step.mode];
    this.seen.clear();
    this.slider.value = String(this.index);
    this.slider.setAttribute("aria-valuetext", `${step.number} ${step.rule ?? ""}`);
    this.counter.textContent = `${step.number} / ${steps[steps.length - 1].number}`;

    this.markSource(step.place);
    const environment = step.environment === undefined ? [] : [element("span", "environment", this.code(step.environment), " ")];
    this.focus.className = `focus mode${step.mode}`;
    this.focus.replaceChildren(element("h2", "", mode.verb), element("div", "term", ...environment, element("b", "", mode.symbol && mode.symbol.trim() + " "), this.code(step.focus)));
    const own = this.ownColumns(step);
    const cells = this.recording.storeAt(this.index).slice(-MOST_LISTED);
    const store = cells.map((cell) => element("li", cell.from === this.index ? "changed" : "", `${cell.name} \u21A6 `, this.code(cell.text)));
    this.drawRule(step);
    const captured = this.capturedStacks(step);
    const names = this.definitions();
    this.stacks.replaceChildren(...own, ...captured);
    this.stacks.scrollTop = 0;

    const printed = steps.slice(0, this.index + 1).filter((each) => each.output !== undefined).slice(-MOST_LISTED);
    const output = printed.map((each) => element("li", each === step ? "changed" : "", each.output ?? ""));
    // Scheme writes text, which has its own line ends.
    const written = steps.slice(0, this.index + 1).filter((each) => each.text !== undefined).slice(-MOST_WRITES);
    if (written.length > 0) output.push(element("li", "written", ...written.map((each) => element("span", each === step ? "changed" : "", each.text ?? ""))));
    this.lists.replaceChildren(...Object.entries({ names, store, output }).filter(([, items]) => items.length > 0).map(([name, items]) => this.panel(name, element("ul", "", ...items))));
  }

  /** @param {Place} place */
  markSource([begin, end]) {
    this.onPlace([begin, end]);
    const slice = (/** @type {number} */ from, /** @type {number} */ to) => new TextDecoder().decode(this.recording.sourceBytes.subarray(from, to));
    const mark = element("mark", "", slice(begin, end));
    this.source.replaceChildren(slice(0, begin), mark, slice(end, Infinity));
    const top = mark.offsetTop - this.source.scrollTop;
    if (top < 0 || top > this.source.clientHeight - 40) this.source.scrollTop = mark.offsetTop - 40;
  }

  /** Code, with its names picked out. @param {string} text */
  code(text) {
    const parts = text.split(WORDS).map((part) => {
      const isContinuation = this.recording.continuations.has(part);
      if (!isContinuation && !this.recording.names.has(part)) return part;
      this.seen.add(part);
      return element("span", isContinuation ? `continuation ${this.hueOf(part)}` : "name", part);
    });
    return element("code", "", ...parts);
  }

  /** @param {string} name */
  hueOf(name) {
    return `hue${Number(name.replace(/\D/g, "")) % 4}`;
  }

  /** @param {Step} step */
  drawRule(step) {
    const sentence = (step.reason ?? "").split("`").map((part, at) => (at % 2 ? this.code(part) : part));
    this.rule.replaceChildren(
      element("h2", "", `${this.words.step}${step.number}: `, element("b", "", step.rule ?? this.words.start)),
      element("p", "schema", step.schema ?? ""),
      element("p", "", ...sentence),
    );
    const end = this.recording.end;
    if (this.index === this.recording.steps.length - 1) this.rule.append(element("p", end.failed ? "end failed" : "end", `${end.summary} ${end.message}`));
  }

  /**
   * The frames of a stack from its top down to the height `floor`.
   * @param {number} stack @param {number} floor @param {number} most @param {(height: number) => string} classOf
   */
  boxes(stack, floor, most, classOf) {
    const boxes = [];
    for (let frame = this.recording.frames[stack]; frame.height > floor; frame = this.recording.frames[frame.below]) {
      if (boxes.length === most - 1 && frame.height > floor + 1) {
        boxes.push(element("li", "more", `\u22EE ${frame.height - floor}${this.words.more}`));
        break;
      }
      const box = element("li", `frame ${classOf(frame.height)}`, this.code(frame.text));
      const place = frame.place;
      if (place[1] > 0) box.addEventListener("pointerenter", () => this.markSource(place));
      box.addEventListener("pointerleave", () => this.markSource(this.recording.steps[this.index].place));
      boxes.push(box);
    }
    return boxes;
  }

  /** @param {string} classes @param {(Node | string)[]} title @param {HTMLElement[]} boxes */
  column(classes, title, boxes, bottom = this.recording.header.emptyStack) {
    const frames = element("ol", "", ...boxes, element("li", "bottom", bottom));
    return element("figure", `column ${classes}`, frames, element("figcaption", "", ...title));
  }

  /** In the order of the state, so that no column moves from one step to the next. @param {Step} step */
  ownColumns(step) {
    const before = this.recording.steps[Math.max(this.index - 1, 0)];
    const control = { letter: this.words.stack, isControl: true, bottom: this.recording.header.emptyStack, stack: step.stack };
    /** @type {Part[]} */
    const parts = step.parts ?? [control];
    return parts.map((part) => {
      if (part.stack === undefined) return this.environment(part);
      const was = part.isControl ? before.stack : before.parts?.find((each) => each.letter === part.letter)?.stack;
      return this.currentStack(step, part, part.stack, was ?? part.stack);
    });
  }

  /** @param {Part} part */
  environment(part) {
    const boxes = (part.bindings ?? []).map((binding) => element("li", `binding ${binding.isNew ? "new" : ""}`, this.code(binding.text)));
    if (part.more) boxes.push(element("li", "more", `\u22EE ${part.more}${this.words.more}`));
    return this.column("bindings lettered", [part.letter], boxes, part.bottom);
  }

  /**
   * With the frames that the step took away in outline above it.
   * @param {Step} step @param {Part} part @param {number} stack @param {number} before
   */
  currentStack(step, part, stack, before) {
    const kept = this.recording.sharedHeight(stack, before);
    const event = part.isControl ? (step.captured ?? step.restored) : undefined;
    const moved = this.recording.sharedHeight(stack, this.recording.continuations.get(event ?? "")?.stack ?? 0);
    const lost = this.boxes(before, kept, 5, () => "lost");
    for (const box of lost) box.dataset.label = step.restored === undefined || !part.isControl ? this.words.popped : this.words.discarded;
    const frames = this.boxes(stack, 0, MOST_FRAMES, (height) => (height <= moved ? "moved" : height > kept ? "new" : ""));
    const classes = [part.isControl ? "own" : "other", step.parts ? "lettered" : "", event === undefined ? "" : this.hueOf(event)];
    return this.column(classes.join(" "), [part.letter], [...lost, ...frames], part.bottom);
  }

  /** The continuation that this step captured or restored comes first, with an arrow. @param {Step} step */
  capturedStacks(step) {
    const event = step.captured ?? step.restored;
    const columns = [];
    if (event !== undefined) {
      const isCapture = step.captured !== undefined;
      const label = element("span", "", isCapture ? this.words.captured : this.words.restored);
      columns.push(element("div", `arrow ${this.hueOf(event)} ${isCapture ? "capture" : "restore"}`, label, element("b", "", isCapture ? "\u2192" : "\u2190")));
      columns.push(this.capturedStack(event, "active"));
    }
    // A set grows while it is walked, so this reaches the continuations inside other names too.
    for (const name of this.seen) {
      if (this.recording.names.has(name) && this.seen.size < 4 * MOST_LISTED) this.code(this.recording.names.get(name) ?? "");
      if (this.recording.continuations.has(name) && name !== event && columns.length < MOST_CONTINUATIONS) columns.push(this.capturedStack(name, ""));
    }
    return columns;
  }

  /** The empty stack has no name. @param {string} name @param {string} classes */
  capturedStack(name, classes) {
    const continuation = this.recording.continuations.get(name);
    const frames = this.boxes(continuation?.stack ?? 0, 0, MOST_FRAMES, () => "moved");
    const shown = name || this.recording.header.emptyStack;
    const title = this.recording.steps[0].parts ? shown : `cont(${shown})`;
    return this.column(`captured ${this.hueOf(name)} ${classes}`, [title], frames, continuation?.bottom);
  }

  definitions() {
    const names = [...this.seen].filter((name) => this.recording.names.has(name)).slice(0, MOST_LISTED);
    return names.map((name) => element("li", "", this.code(`${name} = ${this.recording.names.get(name)}`)));
  }
}

/** The page of `trace --format html`: the step is in the address, and the keys work anywhere. */
export function showRecordedTrace() {
  const records = JSON.parse(document.getElementById("recording")?.textContent ?? "");
  const root = /** @type {HTMLElement} */ (document.getElementById("trace"));
  let pending = 0;
  // Browsers refuse to change the address many times a second, as a held key would.
  const viewer = new Viewer(root, records, (step) => {
    const replace = () => history.replaceState(null, "", `#step=${step}`);
    clearTimeout(pending);
    try {
      replace();
    } catch {
      pending = window.setTimeout(replace, 1000);
    }
  });
  const followAddress = () => viewer.showStep(Number(/\d+/.exec(location.hash)?.[0] ?? 0));
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", (event) => viewer.takeKey(event));
  followAddress();

  const theme = element("button", "theme", "\u25D0");
  theme.title = viewer.words.theme;
  theme.setAttribute("aria-label", viewer.words.theme);
  theme.addEventListener("click", () => {
    const page = document.documentElement.dataset;
    const isDark = page.theme ? page.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    page.theme = isDark ? "light" : "dark";
  });
  viewer.controls.append(theme);
}
