// The changes that the build makes to pdf.js. It is made for drawing pages, and the playground only reads them.
import { readFileSync } from "node:fs";

/** Each line of pdf.js, and what is put before it. */
const INSERTIONS = {
  // A picture's place is all that is needed, and decoding a scan would take seconds.
  "const imageRef = dict.objId;": "return operatorList.addOp(OPS.paintSolidColorImageMask, []);",
  // pdf.js mixes its guesses into a font's map to Unicode, and keeps to itself the names in an embedded font.
  "this.differences = properties.differences;":
    "this.properties = properties; this.statedUnicode = properties.hasIncludedToUnicodeMap ? properties.toUnicode._map?.slice() : [];",
  "const extra = Object.create(null);": `const { builtInEncoding, baseEncodingName, hasEncoding } = this.properties;
    return { data, extra: { stated: {
      unicode: this.statedUnicode ?? [],
      names: hasEncoding ? this.differences : builtInEncoding ?? [],
      standard: !this.composite && !this.isType3Font && (baseEncodingName || !this.isSymbolicFont) ? this.toUnicode._map ?? [] : [],
    } } };`,
};

export const PDFJS_NOTICE = "pdf.js was changed for this page: it decodes no pictures, and it tells what each font states about its glyphs.";

/** @type {import("esbuild").Plugin} */
export const pdfjsChanges = {
  name: "pdf.js",
  setup(build) {
    build.onLoad({ filter: /pdf\.worker\.mjs$/ }, ({ path }) => {
      let contents = readFileSync(path, "utf8");
      for (const [line, insertion] of Object.entries(INSERTIONS)) {
        const parts = contents.split(line);
        if (parts.length !== 2) throw new Error(`this version of pdf.js does not have the line \`${line}\` exactly once`);
        contents = parts.join(`${insertion}\n${line}`);
      }
      return { contents };
    });
  },
};
