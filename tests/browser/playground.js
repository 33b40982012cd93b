// What the tests of the playground share.
import { afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { texts, visit } from "./support.js";

export const PAGE = pathToFileURL(process.env.PLAYGROUND).href;
export const MARKUP = "<img src=x onerror=alert(1)></script><b id=injected>";

const pages = [];
afterEach(() => Promise.all(pages.splice(0).map((page) => page.close())));

export async function open(fields = {}, options = {}, address = PAGE) {
  const fragment = Object.keys(fields).length ? `#${new URLSearchParams({ v: 1, ...fields })}` : "";
  pages.push(await visit(address + fragment, options));
  return pages.at(-1);
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const tab = (page, name) => page.getByRole("tab", { name }).click();
export const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
export const editorText = async (page) => (await texts(page, ".cm-line")).join("\n");
export const unquoted = (text) => text.replaceAll("`", "");
