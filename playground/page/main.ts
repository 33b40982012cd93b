import "../../stepper/viewer/viewer.css";
import "./page.css";
import { CheckPanel } from "./check_panel";
import { ClassPanel } from "./class/panel";
import { announced, button, element, named, type Panel, Tabs } from "./controls";
import { droppedFiles } from "./files";
import { isMachineFile } from "./machines";
import { embedded } from "./packed";
import { PractisePanel } from "./practise_panel";
import { languageOfFile, RunPanel } from "./run_panel";
import { WORDS, type Words } from "./words";
import { type Tab, Work } from "./work";

const PANELS: Record<Tab, new (work: Work, words: Words) => Panel> = { run: RunPanel, check: CheckPanel, practise: PractisePanel, class: ClassPanel };

const notice = announced(element("p", "notice"));
const work = new Work(() => (notice.textContent = currentWords().notSaved));
const currentWords = (): Words => WORDS[work.get("page").locale] ?? WORDS.en;

/** The long text enters the page only when it is asked for. */
function notices(words: Words): HTMLElement {
  const details = element("details", "", element("summary", "", words.notices));
  const text = element("pre", "", embedded("notices"));
  text.lang = "en";
  details.addEventListener("toggle", () => details.append(text), { once: true });
  return details;
}

/** The page in one language. A panel is made when it is first shown, and kept. */
class Page {
  private readonly words = currentWords();
  private readonly panels = new Map<Tab, Panel>();
  private readonly tabs = new Tabs(this.words.tabs, (tab) => this.show(tab));
  private machineChanges = work.machineChanges;
  private readonly main = element("main", "");
  readonly localeButton = button("", this.words.otherLocale, () => {
    work.change("page", { locale: this.words.locale === "en" ? "es" : "en" });
    redraw();
    page.localeButton.focus();
  });

  constructor() {
    const { words } = this;
    document.documentElement.lang = words.locale;
    document.title = `kmachine: ${words.tagline}`;
    this.localeButton.lang = words.locale === "en" ? "es" : "en";
    const title = element("h1", "", "kmachine", element("small", "", words.tagline));
    const preferences = element("div", "row", this.localeButton, named(words.theme, button("symbol", "◐", switchTheme)));
    document.body.replaceChildren(element("header", "", title, this.tabs.root, preferences), notice, this.main, element("footer", "faint", words.privacy, notices(words)));
  }

  get panel(): Panel {
    const { tab } = work.get("page");
    const panel = this.panels.get(tab) ?? new PANELS[tab](work, this.words);
    this.panels.set(tab, panel);
    return panel;
  }

  show(tab: Tab): void {
    if (tab !== work.get("page").tab) work.change("page", { tab });
    if (this.machineChanges !== work.machineChanges) this.forgetOtherMachines();
    this.tabs.mark(tab);
    this.panel.root.setAttribute("role", "tabpanel");
    this.main.replaceChildren(named(this.words.tabs[tab], this.panel.root));
  }

  /** The machine is chosen and edited in the first tab, and the others are made again for it. */
  private forgetOtherMachines(): void {
    this.machineChanges = work.machineChanges;
    for (const [tab, panel] of this.panels) {
      if (tab === "run") continue;
      panel.close();
      this.panels.delete(tab);
    }
  }

  close(): void {
    for (const panel of this.panels.values()) panel.close();
  }
}

let page: Page;

function redraw(): void {
  page?.close();
  page = new Page();
  page.show(work.get("page").tab);
}

function switchTheme(): void {
  const { theme } = work.get("page");
  const isDark = theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  work.change("page", { theme: isDark ? "light" : "dark" });
  document.documentElement.dataset.theme = work.get("page").theme;
}

function followAddress(): void {
  notice.textContent = "";
  if (!work.followAddress()) notice.textContent = currentWords().newerLink;
  redraw();
}

addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => {
  const hasKeysOfItsOwn = event.target instanceof Element && event.target.closest(".cm-editor, select, .output, input:not(.slider)");
  if (!hasKeysOfItsOwn) page.panel.takeKey?.(event);
});

// A file that is dropped anywhere is opened, and the browser does not leave the page for it.
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener(
  "drop",
  (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void droppedFiles(event.dataTransfer).then((files) => {
      if (files.length === 0) return;
      if (files.length === 1 && isMachineFile(files[0].path)) page.show("run");
      else if (work.get("page").tab !== "class") page.show(files.length === 1 && languageOfFile(files[0].path) ? "run" : "check");
      page.panel.takeFiles?.(files);
    });
  },
  { capture: true },
);

document.documentElement.dataset.theme = work.get("page").theme;
followAddress();
