import assert from "node:assert/strict";
import { test } from "node:test";
import { MARKUP, open, press, shows, tab } from "./playground.js";
import { kmachine, texts } from "./support.js";

const KRIVINE = kmachine("machines", "krivine");
const PROGRAM = "(λx.λy.x) 1 2";

const machineMenu = (page) => page.getByLabel("Machine", { exact: true });
const programEditor = (page) => page.getByRole("textbox", { name: "Program" });
const machineEditor = (page) => page.locator(".own-machine .cm-content");
const result = (page, text) => shows(page, ".result:not(.stale) .output", text);

async function write(page, editor, text, key = "Control+a") {
  await editor.focus();
  await page.keyboard.press(key);
  await page.keyboard.insertText(text);
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

test("each shipped machine is offered, and runs its example as the command does", async () => {
  const page = await open();
  await tab(page, "Derivation");
  const names = kmachine("machines").trim().split("\n").map((line) => line.split(" ")[0]);
  const offered = await machineMenu(page).locator("optgroup option").evaluateAll((options) => options.map((option) => option.value));
  // The menus Strategy and Scope give the variants of K and CEK.
  assert.deepEqual(offered.toSorted(), names.filter((name) => !/^(k|cek)($|-by-|-dynamic)/.test(name)).toSorted());
  for (const name of offered) {
    await machineMenu(page).selectOption(name);
    await page.waitForURL((address) => new URLSearchParams(address.hash).get("machine") === name);
    await page.locator("button:disabled", { hasText: "Stop" }).waitFor();
    const program = await programEditor(page).textContent();
    const trace = kmachine("trace", "--machine", name, "-e", program);
    assert.match(trace, /Result/);
    assert.equal(await page.textContent(".view:not(.stale) .listing"), trace);
  }
  await tab(page, "Rules");
  assert.equal(await page.textContent(".listing.rules"), kmachine("rules", "--machine", offered.at(-1)));
  await machineMenu(page).selectOption("k");
  await result(page, /^2/);
  await page.locator(".viewer").waitFor();
});

test("the other tabs follow the machine that is chosen, and a typed program is not lost", async () => {
  const page = await open();
  await write(page, programEditor(page), "if true then 4 else 5");
  await tab(page, "Practise");
  await shows(page, ".states", "≻");
  await tab(page, "Run and step");
  await machineMenu(page).selectOption("cek-triple");
  await result(page, "λa.a");

  await tab(page, "Practise");
  await shows(page, ".assigned", kmachine("exercise", "--machine", "cek-triple").trim());
  await press(page, "Reveal");
  await shows(page, ".states li.reveal", "ar(");
  await tab(page, "Check my homework");
  await write(page, page.locator(".cm-content"), kmachine("trace", "--machine", "cek-triple", "-e", "(λx.x) (λy.y)").replace("fn(", "ar("));
  await shows(page, ".card.incorrect", "1 error");

  await tab(page, "Run and step");
  await page.getByLabel("Example").selectOption("earlier");
  await result(page, "4");
  await tab(page, "Practise");
  await shows(page, ".states", "≻");
});

test("a mistake in a machine is shown at its place, and the mended machine is kept and sent", async () => {
  const page = await open({ machine: "kfae", program: "1 + 2" });
  await result(page, "3");
  await press(page, "Edit this machine");
  await shows(page, ".own-machine[open]", "version 1");
  await write(page, machineEditor(page), "version 1\nextends kfae\nAdd2: (+) :: k || n2 :: n1 :: s → k || n3 :: s");
  await shows(page, ".own-machine .problem.error", /Line 3.*n3/);
  assert.deepEqual(await texts(page, ".own-machine .cm-lintRange-error"), ["n3"]);

  await write(page, machineEditor(page), " where n3 = n1 + n2 + 100", "Control+End");
  await page.keyboard.press("Control+Enter");
  await result(page, "103");
  assert.deepEqual(await texts(page, ".problem"), []);

  const link = page.url();
  await result(await open({}, {}, link), "103");
  await page.goto("about:blank");
  await page.goto(link.split("#")[0]);
  await result(page, "103");

  await page.goto(`${link.split("#")[0]}#${new URLSearchParams({ v: 1, machine: "own", machine_text: KRIVINE, program: PROGRAM })}`);
  await result(page, /^1\n/);
  await page.locator(".own-machine summary").click();
  await press(page, "Bring back your last machine");
  await shows(page, ".own-machine .cm-content", "n2 + 100");
});

test("a machine from a link stays text, and cannot hang the page", async () => {
  const marked = `${KRIVINE.replace(/^title.*/m, `title ${MARKUP}`)}  why ${MARKUP}\n`;
  const page = await open({ machine: "own", machine_text: marked, program: PROGRAM, step: 5 });
  await shows(page, ".machine-title", MARKUP);
  await result(page, "1");
  await tab(page, "Rules");
  assert.equal(await page.locator("#injected, main img").count(), 0);

  const doubling = "version 1\ne ::= z | p(e1, e2)\nstate ::= go e | end e\nstart go e\nfinal end e\ngrow: go e → go p(e, e)\n";
  const endless = await open({ machine: "own", machine_text: doubling, program: "z" });
  await endless.locator("button:disabled", { hasText: "Stop" }).waitFor();
  await machineMenu(endless).selectOption("k");
  await result(endless, "2");

  await shows(await open({ machine: "own", machine_text: "#".repeat(300_000), program: "z" }), ".own-machine .problem", "256 KiB");
});

test("a class is marked on a machine file that its assignment names", async () => {
  const page = await open({ tab: "class" });
  const assignment = JSON.stringify({ version: 2, machine: "course.machine", programs: [PROGRAM] });
  await drop(page, "sheet.json", assignment);
  await shows(page, ".assignment .problem", "drop that file on the page first");
  await drop(page, "course.machine", KRIVINE);
  await result(page, /./);
  await tab(page, "Mark a class");
  await drop(page, "sheet.json", assignment);
  await shows(page, ".assignment .summary", "Machine: course.machine");
  await drop(page, "Ana.txt", kmachine("trace", "--machine", "krivine", "-e", PROGRAM));
  await shows(page, ".grades .points", /^10/);

  await press(page, "Make one");
  await page.locator(".assignment select").selectOption("own");
  await page.locator(".assignment form .primary").click();
  await shows(page, ".assignment .summary", "each student chooses: 1");
  assert.match(await page.evaluate(() => localStorage.getItem("kmachine/1/assignment")), /machine_files.*Krivine/);
});
