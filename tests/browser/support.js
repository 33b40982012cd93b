import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const scratch = mkdtempSync(join(tmpdir(), "kmachine-"));
const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
const problems = [];
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
  assert.deepEqual(problems, []);
});

/** An error in the page, or a request for anything but the page, fails the tests. */
export async function visit(address, options = {}) {
  const page = await browser.newPage({ offline: address.startsWith("file:"), reducedMotion: "reduce", locale: "en-US", ...options });
  page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 60_000));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || problems.push(request.url()));
  await page.goto(address);
  return page;
}

export const kmachine = (...words) => spawnSync(process.env.KMACHINE, ["--lang", "en", ...words], { encoding: "utf8", maxBuffer: 1e8 }).stdout;

export const texts = (page, selector) => page.locator(selector).allTextContents();
