import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { kmachine, scratch, texts, visit } from "./support.js";

const ESCAPE = "2 + letcc k in 3 + continue k 0";
const trace = (program, ...flags) => kmachine("trace", "-e", program, ...flags);

let pages = 0;
function open(program, { fragment = "", flags = [], ...options } = {}) {
  const file = join(scratch, `${pages++}.html`);
  writeFileSync(file, trace(program, "--format", "html", ...flags));
  return visit(pathToFileURL(file) + fragment, options);
}

const counter = (page) => page.textContent(".counter");

test("each step shows the state of the JSON trace", async () => {
  const program = "let r = ref 1 in try (r := !r + 1; print !r; 1 / 0) catch !r";
  const page = await open(program, { flags: ["--width", "0"] });
  const states = trace(program, "--format", "json").trim().split("\n").map((line) => JSON.parse(line)).slice(0, -1);
  for (const state of states) {
    assert.deepEqual(await texts(page, ".own .frame:not(.lost)"), state.stack);
    assert.equal(await page.textContent(".focus code"), state.focus);
    assert.equal(await page.textContent(".rule h2 b"), state.rule ?? "the start");
    assert.equal(`{${(await texts(page, ".store li")).join(", ")}}`, state.store ?? "{}");
    await page.keyboard.press("ArrowRight");
  }
  assert.deepEqual(await texts(page, ".output li"), ["2"]);
  assert.match(await page.textContent(".end"), /Result: 2/);
});

test("a capture and a jump are drawn beside the stack", async () => {
  const page = await open(ESCAPE);
  await page.keyboard.press("j");
  assert.deepEqual(await texts(page, ".arrow span"), ["captured"]);
  assert.deepEqual(await texts(page, ".captured .frame"), ["suma(2, -)"]);
  await page.keyboard.press("j");
  assert.deepEqual(await texts(page, ".arrow span"), ["restored"]);
  assert.deepEqual(await texts(page, ".lost"), ["continue(cont(P1), -)", "suma(3, -)"]);
  assert.equal(await page.textContent("mark"), "letcc k in 3 + continue k 0");
});

test("the keys, the buttons, the slider and the address all move", async () => {
  const page = await open(ESCAPE, { fragment: "#step=5" });
  assert.equal(await counter(page), "5 / 13");
  await page.keyboard.press("ArrowLeft");
  assert.ok(page.url().endsWith("#step=4"));
  await page.keyboard.press("End");
  await page.getByLabel("Previous step").click();
  assert.equal(await counter(page), "12 / 13");
  await page.locator(".slider").fill("2");
  await page.locator(".slider").press("ArrowRight");
  await page.reload();
  assert.equal(await counter(page), "3 / 13");
  await page.evaluate(() => (location.hash = "#step=999"));
  await page.waitForFunction(() => document.querySelector(".counter").textContent === "13 / 13");
});

test("program text stays text, and accents do not shift the mark", async () => {
  const program = "-- </script><script>document.title='x'</script><!-- <img src=x> ñ😀\nlet año = 1 in año < 2";
  const page = await open(program, { fragment: "#step=4" });
  assert.equal(await page.textContent(".source"), program);
  assert.equal(await page.textContent("mark"), "año");
  assert.equal(await page.title(), "kmachine");
  assert.equal(await page.locator("img").count(), 0);
});

test("a stuck run and a run past its limit say so, and a tall stack is elided", async () => {
  assert.match(await (await open("1 + true", { fragment: "#step=9" })).textContent(".end.failed"), /needs an integer/);
  const page = await open("letrec f n = 1 + f n in f 1", { fragment: "#step=10000" });
  assert.match(await page.textContent(".end.failed"), /step limit/);
  assert.match(await page.textContent(".more"), /\d{3,} more/);
});

test("it follows light and dark, and fits a phone", async () => {
  const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await open(ESCAPE, { colorScheme: "light" });
  const phone = await open(ESCAPE, { colorScheme: "dark", viewport: { width: 360, height: 700 }, hasTouch: true, fragment: "#step=11" });
  assert.notEqual(await background(light), await background(phone));
  await phone.getByLabel("Light or dark").tap();
  assert.equal(await background(light), await background(phone));
  await phone.getByLabel("Next step").tap();
  assert.equal(await counter(phone), "12 / 13");
  assert.ok(await phone.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});
