import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { editorText, MARKUP, open, PAGE, press, shows, tab, unquoted } from "./playground.js";
import { kmachine, scratch, texts } from "./support.js";

const RIGHT = "□ ≻ ¬true\n→ not(-); □ ≻ true\n→ not(-); □ ≺ true\n→ □ ≺ false\n";
const IN_DOUBT = RIGHT.replace("not(-); □ ≺ true", "… ≺ …");
const WRONG = RIGHT.replace("false", "true");
const ASSIGNMENT = JSON.stringify({ version: 2, programs: ["¬true"], max_skip: 0, points: 10 });

const pdf = (name) => readFileSync(`tests/pdf/${name}.pdf`);
const zipOf = (files, options) => Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, contents]) => [path, Buffer.from(contents)])), options));
const PROJECT = zipOf({
  "main.tex": "\\documentclass{article}\n\\begin{document}\n\\input{partes/uno}\nFin.\n\\end{document}\n",
  "partes/uno.tex": `Ejercicio 1\n\\begin{verbatim}\n${WRONG}\\end{verbatim}\n`,
});

function saved(name, contents) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), contents);
  return join(scratch, name);
}

async function pick(page, label, paths) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, label)]);
  await chooser.setFiles(paths);
}

async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path());
}

const grades = async (page) => String(await downloaded(page, () => press(page, "Download grades")));
const rows = (page) => page.locator(".grades tbody tr").evaluateAll((all) => all.map((row) => [...row.cells].slice(0, 3).map((cell) => cell.textContent.trim()).join(" | ")));
const marked = (page) => page.locator(".results fieldset:enabled").waitFor();

async function mark(page, ...paths) {
  await pick(page, "Open a zip or files…", paths);
  await shows(page, ".handed-in .file-name", paths[0].split("/").at(-1));
  await marked(page);
}

async function withAssignment() {
  const page = await open({ tab: "class" });
  await pick(page, "Open an assignment…", saved("assignment.json", ASSIGNMENT));
  await shows(page, ".assignment .summary", "¬true");
  return page;
}

const SMALL_CLASS = { "ana.txt": RIGHT, "beto.txt": IN_DOUBT, "carla.pdf": pdf("scan") };

test("each PDF gets the findings that the command gives it, by page and line", async () => {
  const page = await open({ tab: "check" });
  const names = readdirSync("tests/pdf").filter((name) => name.endsWith(".pdf"));
  let findingsInAll = 0;
  for (const name of names) {
    const { derivations, error } = JSON.parse(kmachine("check", `tests/pdf/${name}`, "--format", "json")).files[0];
    await pick(page, "Open a file…", `tests/pdf/${name}`);
    if (error) {
      await shows(page, ".report .error", unquoted(error));
      continue;
    }
    await shows(page, ".file-name", new RegExp(`^${name}$`));
    assert.deepEqual(await texts(page, ".card p:first-of-type"), derivations.map((each) => each.program ?? ""), name);
    const expected = derivations.flatMap((each) => each.findings).map((each) => unquoted(`Line ${each.line} of page ${each.page}: ${each.severity}: ${each.message}`));
    const shown = await texts(page, ".card li");
    assert.deepEqual(shown, expected.map((text, at) => (text.startsWith(`${shown[at]}. `) ? shown[at] : text)), name);
    findingsInAll += shown.length;
  }
  assert.ok(findingsInAll >= 10);
});

test("a project's findings name their file, and what was typed comes back when it is closed", async () => {
  const page = await open({ tab: "check" });
  await page.locator(".cm-content").fill("□ ≻ 1 → □ ≺ 1");
  await pick(page, "Open a file…", saved("proyecto.zip", PROJECT));
  await shows(page, ".card li", "Line 6 of proyecto.zip/partes/uno.tex: error");
  assert.equal(await page.textContent(".cm-line.has-error"), "→ □ ≺ true");
  assert.ok((await texts(page, ".stretch")).includes("proyecto.zip/partes/uno.tex"));
  await page.locator(".cm-content").press("x");
  assert.doesNotMatch(await editorText(page), /^x/);
  await press(page, "Español");
  await shows(page, ".card li", "Línea 6 de proyecto.zip/partes/uno.tex");
  await press(page, "Cerrar el archivo");
  await shows(page, ".score", "1 de 1 correctas");
  assert.equal(await editorText(page), "□ ≻ 1 → □ ≺ 1");
});

test("a class from Moodle gets the grades, the feedback and the sheet that the command gives it", async () => {
  const flipped = zipOf({ "tarea.txt": RIGHT }, { level: 0 });
  flipped[flipped.indexOf("false")] ^= 1;
  const handedIn = {
    "Ana Muñoz": { "tarea.pdf": pdf("pdflatex") },
    "Beto Ruiz": { "tarea.pdf": pdf("bitmap"), "otra.pdf": pdf("xelatex") },
    "Carla Soto": { "proyecto.zip": PROJECT },
    "Diego Lara": { "tarea.pdf": pdf("scan") },
    "Eva Ríos": { "tarea.pdf": pdf("locked"), "README.md": "Hola" },
    "Fer Díaz": { "tarea.txt": IN_DOUBT },
    "Gil Paz": { "dañado.zip": flipped },
    "Hugo Gil": { "cortado.zip": PROJECT.subarray(0, 90) },
    [MARKUP.replace("/", "")]: { "tarea.txt": RIGHT },
  };
  const people = [...Object.keys(handedIn), "Nadia Sin Entrega"];
  const entries = people.flatMap((name, id) => Object.entries(handedIn[name] ?? {}).map(([file, bytes]) => [`${name}_${10 + id}_assignsubmission_file/${file}`, bytes]));
  const zip = saved("moodle.zip", zipOf(Object.fromEntries(entries)));
  const sheet = saved("hoja.csv", `\ufeffIdentifier,Full name,Grade,Maximum grade\r\n${people.map((name, id) => `Participant ${10 + id},${name},,100.00\r\n`).join("")}`);
  const folder = join(scratch, "feedback");
  const expected = kmachine("check", zip, "--assignment", saved("own.json", '{"version": 2, "count": 2}'), "--format", "csv", "--feedback", folder, "--gradebook", sheet);

  const page = await open({ tab: "class" });
  await pick(page, "Open a zip or files…", [zip, join(scratch, "own.json")]);
  await marked(page);
  assert.deepEqual(await downloaded(page, () => pick(page, "Fill a Moodle or Canvas sheet…", sheet)), readFileSync(join(scratch, "hoja-marked.csv")));
  assert.equal(await grades(page), expected);
  assert.match((await texts(page, ".grades .badge")).join(), /^(to review,)+missing(,marked)+$/);
  assert.equal(await page.locator("#injected, img[src=x]").count(), 0);

  const feedback = Object.entries(unzipSync(await downloaded(page, () => press(page, "Download feedback"))));
  assert.equal(feedback.length, people.length);
  for (const [path, bytes] of feedback) assert.equal(strFromU8(bytes), readFileSync(join(folder, path), "utf8"), path);
});

test("a doubt is settled and a score is given by keyboard, and both reach the downloads", async () => {
  const page = await withAssignment();
  await mark(page, saved("small.zip", zipOf(SMALL_CLASS)));
  assert.deepEqual(await rows(page), ["beto | to review | 6.67 / 10 up to 10", "carla | to review | —", "ana | marked | 10 / 10"]);
  await page.getByRole("button", { name: "beto" }).press("Enter");
  await shows(page, ".student .cm-line.has-review", "… ≺ …");
  await page.getByLabel("not decided").press("ArrowDown");
  await shows(page, ".standing", "marked 10 / 10");
  await page.getByRole("button", { name: "Next" }).press("Enter");
  await shows(page, ".student .problem", "scan");
  assert.deepEqual(await downloaded(page, () => press(page, "carla.pdf")), pdf("scan"));
  await page.getByLabel("Your own score").fill("11");
  await shows(page, ".complaint", "from 0 to 10");
  await page.getByLabel("Your own score").fill("7,5");
  await page.keyboard.press("Escape");
  await shows(page, ".results .score", "3 students, none to review");
  await shows(page, ":focus", "carla");
  assert.match(await grades(page), /ana,,marked,10,.*\r\nbeto,,marked,10,.*\r\ncarla,,marked,7.5,/);

  const sheet = saved("canvas.csv", "Student,ID,Section,Uno (1),Dos (2)\n    Points Possible,,,10,10\nCarla,3,A,,\n");
  await pick(page, "Fill a Moodle or Canvas sheet…", sheet);
  await page.getByLabel("Title or id of the column").fill("Dos");
  assert.match(String(await downloaded(page, () => page.keyboard.press("Enter"))), /Carla,3,A,,7.50?\n/);
});

test("decisions are not left without a warning, and come back for the same work only", async () => {
  const page = await withAssignment();
  const first = saved("first.zip", zipOf(SMALL_CLASS));
  const later = saved("later.zip", zipOf({ ...SMALL_CLASS, "beto.txt": `${IN_DOUBT}Fin.`, "abel.txt": RIGHT }));
  await mark(page, first);
  for (const name of ["beto", "carla"]) {
    await press(page, name);
    await page.getByLabel("Your own score").fill("6");
    await press(page, "Close");
  }
  await press(page, "Español");
  await shows(page, ".results .score", "3 estudiantes, nada por revisar");
  await press(page, "English");

  const asked = [];
  page.once("dialog", (dialog) => asked.push(dialog.message()) && dialog.dismiss());
  await Promise.all([page.waitForEvent("dialog"), pick(page, "Open a zip or files…", later)]);
  assert.match(asked[0], /decisions about 2 students/);
  await shows(page, ".handed-in", "first.zip");
  page.once("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  await page.goto(PAGE);
  assert.equal(asked[1], "beforeunload");

  await mark(page, later);
  assert.deepEqual(await rows(page), ["beto | to review | 6.67 / 10 up to 10", "carla | marked | 6 / 10", "abel | marked | 10 / 10", "ana | marked | 10 / 10"]);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /carla|beto/);
});

test("the form makes an assignment that the command reads, and a folder is marked again with it", async () => {
  const page = await open({ tab: "class" });
  saved("grupo/ana/tarea.txt", RIGHT);
  saved("grupo/beto/tarea.txt", WRONG);
  await pick(page, "Open a folder…", join(scratch, "grupo"));
  await shows(page, ".grades tr", "1 / 1");
  await press(page, "Make one");
  await page.getByLabel("The programs").fill("1 +");
  await press(page, "Use this assignment");
  await shows(page, ".assignment .error", "expected an expression");
  await page.getByLabel("The programs").fill("¬true\n");
  await page.getByLabel("Points in all").fill("20");
  await press(page, "Use this assignment");
  await shows(page, ".grades tr", "20 / 20");
  const made = saved("made.json", await downloaded(page, () => press(page, "Download it")));
  assert.equal(await grades(page), kmachine("check", join(scratch, "grupo"), "--by-student", "--assignment", made, "--format", "csv"));

  await pick(page, "Open an assignment…", saved("bad.json", '{"version": 2,\n"pionts": 3}'));
  await shows(page, ".assignment .error", "bad.json: line 2");
  await pick(page, "Open a zip or files…", saved("cut.zip", PROJECT.subarray(0, 90)));
  await shows(page, ".outcome .error", "cut.zip: this zip is damaged");
});

test("a dropped folder is a class, and the table says whose program a student derived", async () => {
  const students = [{ name: "Ana", programs: ["¬true"] }, { name: "Beto", programs: ["¬false"] }, { name: "Carla", programs: ["1 + 2"] }];
  const each = saved("each.json", JSON.stringify({ version: 2, students }));
  for (const name of ["Ana", "Beto"]) saved(`dropped/${name}/tarea.txt`, RIGHT);
  const page = await open({ tab: "class" });
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(scratch, "dropped"), each], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await session.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
  await shows(page, ".results .score", "3 students, none to review, 1 missing");
  await shows(page, ".grades tr:has-text('Beto') .note", "Ana");
  assert.equal(await grades(page), kmachine("check", join(scratch, "dropped"), "--assignment", each, "--format", "csv"));
});

test("a student whose work never ends, or ends the worker, is left to review, and the rest are marked", async () => {
  const page = await withAssignment();
  await page.clock.install();
  // No file is known to hang, so these stand in for one: a request about Beto and the PDF get no answer.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.request?.includes('"student":2,"mishap":null') || message.limits) document.body.dataset.hung = message.limits ? "pdf" : "marking";
      else post.call(this, message);
    };
  });
  const deep = `□ ≻ ${"(".repeat(3900)}1${")".repeat(3900)}\n→ □ ≺ 1`;
  await pick(page, "Open a zip or files…", saved("hard.zip", zipOf({ ...SMALL_CLASS, "abel.txt": deep, "eva.txt": RIGHT })));
  await page.locator("[data-hung=marking]").waitFor();
  await shows(page, ".results .score", "Marking: 2 of 5");
  await page.clock.fastForward(91_000);
  await page.locator("[data-hung=pdf]").waitFor();
  await page.clock.fastForward(41_000);
  await marked(page);
  const [, abel, ana, beto, carla, eva] = (await grades(page)).split("\r\n");
  assert.match(abel, /^abel,,review,,/);
  assert.match(ana, /^ana,,marked,10,/);
  assert.match(beto, /^beto,,review,,.*too long in a browser/);
  assert.match(carla, /^carla,,review,,.*more than 40 seconds/);
  assert.match(eva, /^eva,,marked,10,/);
});

test("the sample class and a student's work fit a Spanish phone", async () => {
  const page = await open({}, { locale: "es-MX", viewport: { width: 360, height: 700 } });
  await tab(page, "Calificar un grupo");
  await press(page, "Probar un ejemplo");
  await shows(page, ".results .score", "4 estudiantes, 2 por revisar");
  await press(page, "Crear una");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await press(page, "Carla");
  await shows(page, ".student legend", "en duda");
  assert.equal(await page.locator(".student").evaluate((dialog) => dialog.scrollWidth), 360);
});
