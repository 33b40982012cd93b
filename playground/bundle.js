// bundle.js FOLDER PAGE: packs the engine that Emscripten left in FOLDER, the scripts and the styles into one PAGE.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { PDFJS_NOTICE, pdfjsChanges } from "./pdfjs_changes.js";

const [engineFolder, pageFile] = process.argv.slice(2);
const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {...string} path */
const textOf = (...path) => readFileSync(join(...path), "utf8");

/** Without their lines of comment, which are in English and include the tests' expectations. */
function examples() {
  const names = readdirSync(join(root, "docs/examples")).filter((name) => /\.(k|rkt|scm|while|pcode|tex)$/.test(name));
  return Object.fromEntries(names.map((name) => [name, textOf(root, "docs/examples", name).replace(/^\s*(--|;|\/\/).*\n/gm, "").trimEnd()]));
}

/** @param {string} entry */
async function bundled(entry) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`playground/page/${entry}`],
    outdir: "page",
    write: false,
    bundle: true,
    minify: true,
    metafile: true,
    plugins: [pdfjsChanges],
    // pdf.js asks for its own address only in Node, or to load a decoder of pictures.
    logOverride: { "empty-import-meta": "silent" },
    define: { EXAMPLE_FILES: JSON.stringify(examples()) },
  });
  const [script, style] = [".js", ".css"].map((ending) => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? "");
  const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return { script, style, packages: [...packages] };
}

/** The licences of what is bundled ask for their notices to go with it. @param {string[]} packages */
function notices(packages) {
  const npm = [...new Set(packages)].map((folder) => `==== ${folder.replace("node_modules/", "")}\n\n${textOf(root, folder, "LICENSE")}`);
  const compiledIn = execFileSync("python3", ["-B", join(root, "packaging/notices.py"), "page"], { encoding: "utf8" });
  return [...npm, `${PDFJS_NOTICE}\n`, compiledIn].join("\n");
}

/** @param {string | Buffer} contents */
const packed = (contents) => gzipSync(contents, { level: 9 }).toString("base64");

/** @param {string} attributes @param {string} text */
function script(attributes, text) {
  if (/<\/script|<!--/i.test(text)) throw new Error(`the script with ${attributes} would end its own element`);
  return `<script ${attributes}>${text}</script>`;
}

const page = await bundled("main.ts");
const worker = await bundled("worker.ts");
const pdfWorker = await bundled("pdf/worker.ts");
const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";
const icon = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Cpath d='M3 2q3 6 10 6q-7 0-10 6' fill='none' stroke='%233b7ae0' stroke-width='2'/%3E%3C/svg%3E";
writeFileSync(
  pageFile,
  `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>kmachine</title>
<link rel="icon" href="${icon}">
<style>${page.style}</style>
${script('type="text/plain" id="notices"', notices([...page.packages, ...worker.packages, ...pdfWorker.packages]))}
${script('type="text/plain" id="worker"', textOf(engineFolder, "engine.js") + worker.script)}
${script('type="text/plain" id="module"', packed(readFileSync(join(engineFolder, "engine.wasm"))))}
${script('type="text/plain" id="pdf-worker"', packed(pdfWorker.script))}
${script('type="module"', page.script)}
<body>
<noscript>This page needs JavaScript. Esta página necesita JavaScript.</noscript>
</html>
`,
);
