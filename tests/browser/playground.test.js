import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { editorText, MARKUP, open, PAGE, press, shows, tab, unquoted } from "./playground.js";
import { kmachine, texts } from "./support.js";

const ESCAPE = "2 + letcc k in 3 + continue k 0";

const finished = (page) => page.locator("button:disabled", { hasText: "Stop" }).waitFor();

async function write(page, text) {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

async function run(page, text) {
  await write(page, text);
  await page.keyboard.press("Control+Enter");
  await finished(page);
}

async function listing(page, name) {
  await tab(page, name);
  return page.textContent(`.view:not(.stale) .listing.${name === "LaTeX" ? "latex" : "text"}`);
}

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, bytes],
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

async function upload(page, name, buffer) {
  await page.setInputFiles("input[type=file]", { name, mimeType: "text/plain", buffer });
}

test("the page is one file of under 3 MB, which works from a host too", async () => {
  assert.ok(statSync(process.env.PLAYGROUND).size < 3e6);
  const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(readFileSync(process.env.PLAYGROUND)));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    await shows(await open({}, {}, `http://127.0.0.1:${server.address().port}/`), ".result .output", "2");
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

test("the footer opens the licences of the code in the page", async () => {
  const page = await open();
  await page.getByText("Third-party licences").click();
  const notices = await page.locator("footer pre:visible").textContent();
  const holders = ["Marijn Haverbeke", "Victor Zverovich", "Niels Lohmann", "The Emscripten Authors", "Rich Felker", "Doug Lea", "Arjun Barrett", "pdfjs-dist", "pdf.js was changed"];
  const terms = ["Boost Software License - Version 1.0", "END OF TERMS AND CONDITIONS", "Sections 4(a), 4(b) and 4(d)"];
  for (const part of [...holders, ...terms]) assert.ok(notices.includes(part), part);
});

test("each example runs and derives as the command does, on each machine and strategy", async () => {
  const page = await open();
  const sameAsTheCommand = async (...flags) => {
    await finished(page);
    const program = ["-e", await editorText(page), "--language", await page.getByLabel("Language").inputValue(), ...flags];
    assert.equal(await page.textContent(".result .output"), kmachine("run", ...program));
    assert.equal(await listing(page, "Derivation"), kmachine("trace", ...program));
  };
  const examples = await page.getByLabel("Example").locator("option:not([disabled])").evaluateAll((all) => all.slice(1).map((each) => each.value));
  assert.ok(examples.length >= 7);
  for (const name of examples) {
    await page.getByLabel("Example").selectOption(name);
    await sameAsTheCommand();
  }
  await page.getByLabel("Example").selectOption("scope.rkt");
  await page.getByLabel("Scope").selectOption("dynamic");
  await sameAsTheCommand("--scope", "dynamic");
  assert.equal(await page.getByLabel("Machine").inputValue(), "cek");
  await page.getByLabel("Machine").selectOption("k");
  await page.getByLabel("Strategy").selectOption("name");
  await sameAsTheCommand("--strategy", "name");
  await page.getByLabel("Strategy").selectOption("need");
  await sameAsTheCommand("--strategy", "need");
});

test("a dropped file is found to be Scheme, and a link keeps the steps of its library", async () => {
  const program = `(display "<b>") (map add1 '(1 2))`;
  const page = await open();
  await drop(page, "mapping.rkt", [...Buffer.from(program)]);
  await shows(page, ".result .output", "<b>(2 3)");
  assert.equal(await page.getByLabel("Language").inputValue(), "scheme");
  await page.getByLabel("Show the steps inside the library").check();
  const linked = await open({}, {}, page.url());
  await finished(linked);
  assert.equal(await listing(linked, "Derivation"), kmachine("trace", "--library", "-e", program));
});

test("WHILE and stack code read the input field, which a link keeps", async () => {
  for (const [language, program] of [["while", "read v"], ["pcode", "INT v INPUT v OUTPUT v"]]) {
    const page = await open({ language, program });
    await shows(page, ".problems .error", "in the Input field");
    await page.getByLabel("Input").fill("7");
    await page.keyboard.press("Enter");
    await shows(await open({}, {}, page.url()), ".result .output", "v = 7");
  }
});

test("the stack viewer steps by keyboard, and marks the expression in the editor", async () => {
  const page = await open({ program: `-- año\n${ESCAPE}` });
  await shows(page, ".counter", "0 / 13");
  await page.keyboard.press("j");
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await texts(page, ".own .frame"), ["suma(-, continue(cont(P1), 0))", "suma(2, -)"]);
  assert.equal((await texts(page, ".cm-content .current")).join(""), "3");
  await page.locator(".cm-content").press("ArrowRight");
  assert.equal(await page.textContent(".counter"), "5 / 13");
});

test("errors are shown in place, as they are typed and as they arise", async () => {
  const page = await open();
  await write(page, "let ñ = 1 in\n(ñ + then");
  await shows(page, ".problems .error", "Line 2: expected an expression after +");
  assert.deepEqual(await texts(page, ".cm-lintRange-error"), ["then"]);
  await run(page, "print 7; 1 + 4 / 0");
  await shows(page, ".problems .error", "division by zero");
  assert.equal((await texts(page, ".cm-lintRange-error")).join(""), "4 / 0");
  assert.equal(await page.textContent(".result .output"), "7\n");
});

test("the buttons type symbols, and LaTeX and the link are copied", async () => {
  const page = await open({}, { permissions: ["clipboard-read", "clipboard-write"] });
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await write(page, "(");
  await press(page, "Insert λ");
  await page.keyboard.type("x.x) 4");
  await press(page, "Copy as LaTeX");
  await shows(page, ".traces .status", "Copied.");
  assert.equal(await clipboard(), kmachine("trace", "-e", "(λx.x) 4", "--format", "latex"));
  await press(page, "Copy link");
  assert.equal(await clipboard(), page.url());
});

test("a loop leaves the page alive, and Stop ends it", async () => {
  const page = await open();
  await write(page, "print 1; fix(x.x)");
  await press(page, "Run");
  await shows(page, ".result .output", "1");
  await shows(page, ".counter", "0 / 10000");
  await press(page, "Stop");
  await shows(page, ".result .status", "Stopped.");
  await run(page, "6 * 7");
  assert.equal(await page.textContent(".result .output"), "42\n");
});

test("what outgrows a browser is refused, and the page goes on", async () => {
  const page = await open();
  for (const [program, message] of [
    ["letrec f n = print n; f (n + 1) in f 0", "output limit reached"],
    ["letrec f n = 1 + f n in f 0", "memory limit reached"],
    [`${"(".repeat(5000)}1${")".repeat(5000)}`, /nested too deeply|nesting limit/],
  ]) {
    await run(page, program);
    await shows(page, ".problems .error", message);
  }
  await run(page, `${"(".repeat(300)}expt(2, 70)${")".repeat(300)}`);
  assert.equal(await page.textContent(".result .output"), `${2n ** 70n}\n`);
});

test("a link of version 1 opens at its step, and one of a later version says so", async () => {
  const page = await open({}, {}, `${PAGE}#v=1&tab=run&language=lisp&machine=cek&strategy=name&scope=static&program=%7B%2B+1+2%7D&step=3`);
  await shows(page, ".counter", "3 / 5");
  assert.equal(await editorText(page), "{+ 1 2}");
  assert.equal(await page.getByLabel("Strategy").inputValue(), "name");
  await page.keyboard.press("ArrowRight");
  await shows(await open({}, {}, page.url()), ".counter", "4 / 5");
  await shows(await open({ v: 2, program: "1" }), ".notice", "newer version");
});

test("work that was saved in version 1 opens whole", async () => {
  const saved = {
    page: { locale: "en", theme: "dark", tab: "check" },
    program: { language: "while", machine: "k", strategy: "value", scope: "static", input: "4", text: "read x; x := x + 1", step: 0 },
    homework: { name: "tarea.txt", text: "□ ≻ 1 → □ ≺ 1" },
    exercise: { seed: 7, use: "letcc,continue", moves: [] },
  };
  const page = await open();
  await page.evaluate((parts) => Object.entries(parts).forEach(([part, value]) => localStorage.setItem(`kmachine/1/${part}`, JSON.stringify(value))), saved);
  await page.goto(PAGE);
  await shows(page, ".file-name", "tarea.txt");
  await shows(page, ".score", "1 of 1 correct");
  await tab(page, "Run");
  await shows(page, ".result .output", "x = 5");
  await tab(page, "Practise");
  assert.equal(await page.inputValue(".seed"), "7");
});

test("work survives a reload, and a link does not overwrite it", async () => {
  const page = await open();
  await write(page, "40 + 2");
  await tab(page, "Check my homework");
  await write(page, "□ ≻ 1 → □ ≺ 1");
  await press(page, "Español");
  await page.goto(PAGE);
  await shows(page, ".score", "1 de 1 correctas");
  await tab(page, "Ejecutar");
  await shows(page, ".result .output", "42");
  await page.goto(`${PAGE}#v=1&program=7`);
  await shows(page, ".result .output", "7");
  await page.getByLabel("Ejemplo").selectOption({ label: "Tu último programa" });
  await shows(page, ".result .output", "42");
});

test("every sample submission gets the findings that the command gives it", async () => {
  const page = await open({ tab: "check" });
  const names = readdirSync("tests/homework").filter((name) => !/^(cases|expected)\./.test(name));
  assert.ok(names.length > 30);
  for (const name of names) {
    const { derivations } = JSON.parse(kmachine("check", `tests/homework/${name}`, "--format", "json")).files[0];
    await upload(page, name, readFileSync(`tests/homework/${name}`));
    await shows(page, ".file-name", name);
    await page.locator(".report:not(.stale)").waitFor();
    assert.deepEqual(await texts(page, ".card p:first-of-type"), derivations.map((each) => each.program ?? ""), name);
    assert.equal(await page.locator(".card.correct").count(), derivations.filter((each) => each.correct).length, name);
    assert.equal(await page.locator(".card.review").count(), derivations.filter((each) => each.verdict === "review").length, name);
    const expected = derivations.flatMap((each) => each.findings).map((each) => unquoted(`Line ${each.line}: ${each.severity}: ${each.message}`));
    const shown = await texts(page, ".card li");
    // The command's message goes on to give the reason.
    assert.deepEqual(shown, expected.map((text, at) => (text.startsWith(`${shown[at]}. `) ? shown[at] : text)), name);
  }
});

test("a dropped file is decoded, its findings stand by their lines, and an edit is marked again", async () => {
  const page = await open();
  const bytes = [...Buffer.from("\ufeffSolución\r\n□ ≻ ¬true\r\n→ not(-); □ ≺ true\r\n→ not(-); □ ≺ true\r\n→ □ ≺ false", "utf16le")];
  await drop(page, "tarea.txt", bytes);
  await shows(page, ".card", "Correct");
  await write(page, "□ ≻ 1 + 2\n→* □ ≺ 4\nFin.");
  await shows(page, ".score", "0 of 1 correct");
  assert.equal(await page.textContent(".cm-line:has(+ .finding)"), "→* □ ≺ 4");
  assert.deepEqual(await texts(page, ".finding mark"), ["4", "3"]);
  await upload(page, "tarea.pdf", Buffer.from("%PDF-1.5"));
  await shows(page, ".report .error", "this PDF is damaged");
  assert.match(await editorText(page), /Fin\.$/);
});

test("a submission in doubt is counted apart, in a colour of its own in both themes", async () => {
  const page = await open({ tab: "check" });
  const exercises = ["□ ≻ 1 + 2\n→ … ≻ …\n→* □ ≺ 3", "□ ≻ 1 + 3\n→* □ ≺ 5", "□ ≻ 1 + 4\n→* □ ≺ 5"];
  await write(page, exercises.map((text, at) => `Ejercicio ${at + 1}\n${text}\n`).join("\n"));
  await shows(page, ".score", "1 of 3 correct, 1 to review");
  await shows(page, ".card.review", "Needs review");
  assert.deepEqual(await texts(page, ".cm-line.has-review"), ["→ … ≻ …"]);
  const colours = () => page.locator(".card").evaluateAll((cards) => cards.map((card) => getComputedStyle(card).borderLeftColor));
  const light = await colours();
  await press(page, "Light or dark");
  assert.equal(new Set([...light, ...(await colours())]).size, 6);
  await press(page, "Español");
  await shows(page, ".score", "1 de 3 correctas, 1 por revisar");
});

test("a submission's rules are marked while the switch is on, which a reload keeps", async () => {
  const page = await open({ tab: "check" });
  await write(page, "□ ≻ 1 + 2\n→* □ ≺ 3");
  await shows(page, ".score", "1 of 1 correct");
  assert.equal(await page.locator(".card").count(), 1);
  await page.getByLabel("Mark the rules too").check();
  await shows(page, ".card.incorrect", "Frames and rules");
  await page.reload();
  await shows(page, ".card.incorrect", "Frames and rules");
  assert.doesNotMatch(await page.textContent(".report"), /Line 0/);
  await page.getByLabel("Mark the rules too").uncheck();
  await page.locator(".card.incorrect").waitFor({ state: "detached" });
});

test("homework is marked as the kind of derivation that is chosen", async () => {
  const page = await open({ tab: "check" });
  await page.getByLabel("Derivations").selectOption("lambda");
  await write(page, "(λx.λy.xy)y\n→β λw.yw");
  await shows(page, ".score", "1 of 1 correct");
});

test("an exercise is the command's, and the quiz judges, hints, reveals and remembers", async () => {
  const page = await open({ tab: "practise", use: "letcc,continue", seed: 2026 });
  const program = kmachine("exercise", "--seed", "2026", "--use", "letcc,continue").trim();
  const states = kmachine("trace", "-e", program, "--format", "plain", "--width", "0").trim().split("\n");
  const answer = async (text) => {
    await page.getByLabel("Next state").fill(text);
    await page.keyboard.press("Enter");
  };
  const reaches = (count) => page.locator(".states li").nth(count - 1).waitFor();
  await shows(page, ".assigned", program);
  await answer("[] <| 1000");
  await shows(page, ".feedback.wrong", "Not yet");
  await press(page, "Hint");
  await shows(page, ".feedback .schema", "→");
  await press(page, "Reveal");
  await reaches(2);
  await page.reload();
  await reaches(2);
  for (let index = 2; index < states.length; ++index) {
    await answer(states[index]);
    await reaches(index + 1);
  }
  await shows(page, ".feedback .end", `Result: ${kmachine("run", "-e", program).trim()}`);
  await shows(page, ".tally", `${states.length - 2} of ${states.length - 1} right at the first try. Wrong answers: 1.`);

  for (const use of await page.getByLabel("Topic").locator("option").evaluateAll((all) => all.map((each) => each.value))) {
    await page.getByLabel("Topic").selectOption(use);
    await shows(page, ".assigned", kmachine("exercise", "--seed", "2026", "--use", use).trim());
  }
});

test("markup in a program, a submission, a file's name or an answer stays text", async () => {
  const page = await open({ program: `1 -- ${MARKUP}\n+ "${MARKUP}` });
  const isClean = async () => assert.equal(await page.locator("#injected, img[src=x]").count(), 0);
  await shows(page, ".problems .error", "not part of the language");
  await isClean();
  await run(page, `1 -- ${MARKUP}`);
  await isClean();
  await tab(page, "Check my homework");
  // Outside a fence the tags are read as Markdown, and never reach a finding.
  await upload(page, `${MARKUP}.md`.replace("/", ""), Buffer.from(["```", "□ ≻ 1 + 2", `→ suma(-, 2); □ ≻ ${MARKUP}`, "```"].join("\n")));
  await shows(page, ".finding", "<img");
  await isClean();
  await tab(page, "Practise");
  await page.getByLabel("Next state").fill(`□ ≻ ${MARKUP}`);
  await press(page, "Check");
  await shows(page, ".feedback", "Not yet");
  await isClean();
});

test("on a Spanish phone in the dark, every tab fits and speaks Spanish", async () => {
  const page = await open({ program: "1 / 0" }, { locale: "es-MX", colorScheme: "dark", viewport: { width: 360, height: 700 } });
  const fits = async () => assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await shows(page, ".problems", "división entre cero");
  await fits();
  await page.getByRole("tab", { name: "Ejecutar" }).press("ArrowRight");
  await press(page, "Probar un ejemplo");
  await shows(page, ".card", "después del salto");
  await fits();
  await tab(page, "Practicar");
  await shows(page, ".tally", "correctas");
  await fits();
  const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  assert.equal(await scheme(), "dark");
  await press(page, "Claro u oscuro");
  assert.equal(await scheme(), "light");
});
