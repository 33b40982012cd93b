// Both halves of pdf.js, in one worker. Nothing is drawn, fetched or evaluated.
import "pdfjs-dist/build/pdf.worker.mjs";
import { AnnotationMode, getDocument, OPS, type PDFPageProxy, VerbosityLevel } from "pdfjs-dist";
import { type Drawn, type PdfJob, type PdfLimits, Unreadable } from "../protocol";
import { type Box, type Font, paint, type Shape } from "./painter";

/** What was written on top of a page with a pen or in a text box is not read. */
const WRITTEN_ON_TOP = ["Ink", "FreeText", "Stamp"];

async function painted(page: PDFPageProxy, limits: PdfLimits, numberOf: (shape: Shape) => number) {
  const operators = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const fonts = new Map<string, Font>();
  for (const [at, operator] of operators.fnArray.entries()) {
    const [name] = operator === OPS.dependency ? operators.argsArray[at] : [""];
    if (/^g_d\d+_f/.test(name)) fonts.set(name, await new Promise((resolve) => page.commonObjs.get(name, resolve)));
  }
  const notes = (await page.getAnnotations()).filter(({ subtype }) => WRITTEN_ON_TOP.includes(subtype)).map(({ rect }) => rect);
  const drawing = paint(operators, { fonts, numberOf, limits, paper: page.view as Box, notes });
  page.cleanup();
  return drawing;
}

/** A line of JSON, and then the numbers of each page, as ../../host.cpp reads them. */
async function pagesOf({ bytes, limits }: PdfJob): Promise<Uint8Array> {
  const task = getDocument({
    data: bytes,
    verbosity: VerbosityLevel.ERRORS,
    fontExtraProperties: true,
    disableFontFace: true,
    isEvalSupported: false,
    useWasm: false,
    useWorkerFetch: false,
  });
  try {
    const pdf = await task.promise;
    if (pdf.numPages > limits.pages) throw new Unreadable("pdf_too_many_pages");
    const shapes: Shape[] = [];
    const pages = [];
    const numbers = [];
    let glyphsInAll = 0;
    for (let number = 1; number <= pdf.numPages; ++number) {
      const { glyphs, rules, pictureArea } = await painted(await pdf.getPage(number), limits, (shape) => shapes.push(shape) - 1);
      if ((glyphsInAll += glyphs.length) > limits.glyphs) throw new Unreadable("pdf_too_much_drawn");
      pages.push({ glyphs: glyphs.length, rules: rules.length, pictureArea });
      numbers.push(Float32Array.from(glyphs.flat()), Float32Array.from(rules.flat()));
    }
    // A lone surrogate is not JSON to the libraries, and an encoder replaces it.
    const wellFormed = (_: string, value: unknown) => (typeof value === "string" ? new TextDecoder().decode(new TextEncoder().encode(value)) : value);
    return new Uint8Array(await new Blob([JSON.stringify({ shapes, pages }, wellFormed), "\n", ...numbers]).arrayBuffer());
  } finally {
    await task.destroy();
  }
}

function troubleOf(error: Error): Drawn {
  if (error instanceof Unreadable) return error.trouble;
  return error.name === "PasswordException" ? "pdf_locked" : "pdf_damaged";
}

onmessage = async ({ data }: MessageEvent<PdfJob>) => postMessage({ drawn: await pagesOf(data).catch(troubleOf) });
