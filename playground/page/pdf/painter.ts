// Follows pdf.js's list of operators to find where each glyph and rule lands, as cli/pdf_reader/painter.cpp
// does for the command. The operators are those of chapters 8 and 9 of the PDF standard, ISO 32000.
import { OPS, Util } from "pdfjs-dist";
import { type PdfLimits, Unreadable } from "../protocol";

/** What pdf.js tells of a font. One that it could not read is only the text of the error. */
export interface Font {
  loadedName?: string;
  name?: string;
  isType3Font?: boolean;
  fontMatrix?: number[];
  /** By code: see ../../pdfjs_changes.js. */
  stated?: Record<"unicode" | "names" | "standard", unknown[]>;
}

interface Glyph {
  originalCharCode: number;
  width: number;
  isSpace: boolean;
}

/** What a glyph is, wherever it is drawn. */
export interface Shape {
  font: string;
  code: number;
  name: string;
  unicode: string;
  bitmap: boolean;
}

interface Operators {
  fnArray: number[];
  argsArray: unknown[];
}

interface Sheet {
  fonts: Map<string, Font>;
  numberOf(shape: Shape): number;
  limits: PdfLimits;
  paper: Box;
  /** Where something was added on top of the page. */
  notes: Box[];
}

type Matrix = number[];
export type Box = [left: number, bottom: number, right: number, top: number];
type Placed = [shape: number, x: number, y: number, size: number, width: number];

const IDENTITY = [1, 0, 0, 1, 0, 0];
/** What makes a page upright, by how many quarters its text is turned against the clock. */
const UPRIGHT = [IDENTITY, [0, -1, 1, 0, 0, 0], [-1, 0, 0, -1, 0, 0], [0, 1, -1, 0, 0, 0]];
/** In points. An image that is thinner than this is how dvips draws a rule. */
const THICKEST_RULE = 2;
/** A page with more curved or slanted strokes has handwriting, or text that was turned into outlines. */
const MOST_STROKES_IN_A_DIAGRAM = 1000;
/** More turned glyphs in a row are a watermark or a sideways table, rather than a symbol in a line. */
const LONGEST_TURNED_SYMBOL = 2;
/** In points. Slides hide what is yet to be shown by moving it further than this above the page. */
const FURTHEST_ABOVE_PAGE = 500;
const TURNED: Shape = { font: "turned", code: 0, name: "", unicode: "", bitmap: false };
/** Names and texts are copied for each glyph on a page, so a long one must not multiply. */
const LONGEST_NAME = 48;
/** How many numbers follow each of pdf.js's parts of a path: move, line, two kinds of curve, and close. */
const NUMBERS_IN_PART = [2, 2, 6, 4, 0];
const [MOVE, LINE, CLOSE] = [0, 1, 4];
const INVISIBLE = 3;

const times = (outer: Matrix, inner: Matrix): Matrix => Util.transform(outer, inner);
const moved = (matrix: Matrix, right: number, up: number) => times(matrix, [1, 0, 0, 1, right, up]);
const isStraight = ([left, bottom, right, top]: Box) => Math.min(right - left, top - bottom) < 0.1;

const areaOf = ([left, bottom, right, top]: Box) => Math.abs((right - left) * (top - bottom));
const around = (one: Box, other: Box): Box => [Math.min(one[0], other[0]), Math.min(one[1], other[1]), Math.max(one[2], other[2]), Math.max(one[3], other[3])];

function transformed([a, b, c, d, e, f]: Matrix, [left, bottom, right, top]: Box): Box {
  const corner = (x: number, y: number): Box => [a * x + c * y + e, b * x + d * y + f, a * x + c * y + e, b * x + d * y + f];
  return [corner(left, bottom), corner(left, top), corner(right, bottom), corner(right, top)].reduce(around);
}

function shapeOf({ name: font, loadedName, isType3Font: bitmap = false, stated }: Font, code: number): Shape {
  const text = (value: unknown) => (typeof value === "string" ? value.slice(0, LONGEST_NAME) : "");
  const name = text(stated?.names[code]);
  const unicode = text(stated?.unicode[code]) || (name ? "" : text(stated?.standard[code]));
  return { font: text(bitmap || !font ? `#${loadedName}` : font), code, name, unicode, bitmap };
}

class Painter {
  readonly glyphs: Placed[] = [];
  readonly rules: [x: number, y: number, width: number, height: number, isSlanted: number][] = [];
  pictureArea = 0;
  readonly turns = [0, 0, 0, 0];

  /** What `save` saves. */
  private now = {
    matrix: IDENTITY,
    lineWidth: 1,
    font: undefined as Font | undefined,
    fontSize: 0,
    characterSpacing: 0,
    wordSpacing: 0,
    stretch: 1,
    leading: 0,
    rise: 0,
    isInvisible: false,
  };
  private readonly saved: Painter["now"][] = [];
  private text = IDENTITY;
  private line = IDENTITY;
  private turned: Placed[] = [];
  /** The curved or slanted ones, and the box around them. */
  private strokes = 0;
  private drawing: Box | undefined;
  private readonly paper: Box;
  private readonly shapes = new Map<object, number>();

  constructor(
    private readonly sheet: Sheet,
    { fnArray, argsArray }: Operators,
    turn: Matrix,
  ) {
    this.now.matrix = turn;
    this.paper = transformed(turn, sheet.paper);
    fnArray.forEach((operator, at) => this.actions[operator]?.(...((argsArray[at] ?? []) as never[])));
    this.endTurnedText();
    if (this.drawing && this.strokes > MOST_STROKES_IN_A_DIAGRAM) this.addPicture(areaOf(this.drawing));
    for (const note of sheet.notes) this.addPicture(areaOf(note));
  }

  private readonly actions: Record<number, (...operands: never[]) => void> = {
    [OPS.save]: () => this.save(),
    [OPS.restore]: () => this.restore(),
    [OPS.transform]: (...matrix: Matrix) => (this.now.matrix = times(this.now.matrix, matrix)),
    [OPS.paintFormXObjectBegin]: (matrix: Matrix | null) => {
      this.save();
      this.now.matrix = times(this.now.matrix, matrix ?? IDENTITY);
    },
    [OPS.paintFormXObjectEnd]: () => this.restore(),
    [OPS.setLineWidth]: (width: number) => (this.now.lineWidth = width),
    [OPS.constructPath]: (operator: number, [path]: [Float32Array | null]) => this.drawPath(operator, path ?? []),
    // Every image comes as this.
    [OPS.paintSolidColorImageMask]: () => this.drawImage(),

    [OPS.beginText]: () => this.startLine(IDENTITY),
    [OPS.setTextMatrix]: (matrix: Matrix) => this.startLine([...matrix]),
    [OPS.moveText]: (right: number, up: number) => this.startLine(moved(this.line, right, up)),
    [OPS.setLeadingMoveText]: (right: number, up: number) => {
      this.now.leading = -up;
      this.startLine(moved(this.line, right, up));
    },
    [OPS.nextLine]: () => this.startLine(moved(this.line, 0, -this.now.leading)),
    [OPS.setFont]: (name: string, fontSize: number) => Object.assign(this.now, { font: this.sheet.fonts.get(name), fontSize }),
    [OPS.setCharSpacing]: (spacing: number) => (this.now.characterSpacing = spacing),
    [OPS.setWordSpacing]: (spacing: number) => (this.now.wordSpacing = spacing),
    [OPS.setHScale]: (percent: number) => (this.now.stretch = percent / 100),
    [OPS.setLeading]: (leading: number) => (this.now.leading = leading),
    [OPS.setTextRise]: (rise: number) => (this.now.rise = rise),
    [OPS.setTextRenderingMode]: (mode: number) => (this.now.isInvisible = mode === INVISIBLE),
    [OPS.showText]: (items: (Glyph | number)[]) => items.forEach((item) => this.show(item)),
  };

  private save(): void {
    this.saved.push({ ...this.now });
  }

  private restore(): void {
    this.now = this.saved.pop() ?? this.now;
  }

  private startLine(matrix: Matrix): void {
    this.text = this.line = matrix;
  }

  private show(item: Glyph | number): void {
    const { font, fontSize, stretch, characterSpacing, wordSpacing, isInvisible } = this.now;
    if (typeof item === "number") {
      this.text = moved(this.text, (-item / 1000) * fontSize * stretch, 0);
    } else if (font) {
      const width = item.width * (font.isType3Font ? Math.abs(font.fontMatrix?.[0] ?? 0) : 0.001) * fontSize;
      if (!isInvisible) this.place(font, item, width * stretch);
      this.text = moved(this.text, (width + characterSpacing + (item.isSpace ? wordSpacing : 0)) * stretch, 0);
    }
  }

  private place(font: Font, glyph: Glyph, width: number): void {
    const { matrix, fontSize, rise } = this.now;
    const [a, b, c, d, e, f] = times(matrix, this.text);
    const [across, up] = fontSize < 0 ? [-a, -b] : [a, b];
    const isLevel = Math.abs(up) < 0.05 * Math.abs(across);
    if (isLevel) ++this.turns[across > 0 ? 0 : 2];
    if (Math.abs(across) < 0.05 * Math.abs(up)) ++this.turns[up > 0 ? 1 : 3];
    if (f > this.paper[3] + FURTHEST_ABOVE_PAGE) return;
    if (this.glyphs.length + this.turned.length >= this.sheet.limits.glyphsOnPage) throw new Unreadable("pdf_too_much_drawn");
    const [x, y] = [e + c * rise, f + d * rise];
    if (!isLevel || across <= 0) return void this.turned.push([this.numberOf(TURNED, () => TURNED), x, y, Math.hypot(c, d) * Math.abs(fontSize), 0]);
    this.endTurnedText();
    this.glyphs.push([this.numberOf(glyph, () => shapeOf(font, glyph.originalCharCode)), x, y, Math.abs(d * fontSize), a * width]);
  }

  /** pdf.js gives one object for all the uses of a glyph. */
  private numberOf(glyph: object, shape: () => Shape): number {
    const number = this.shapes.get(glyph) ?? this.sheet.numberOf(shape());
    this.shapes.set(glyph, number);
    return number;
  }

  // A mirrored `≻` is not `≻`, so a turned symbol is kept as one that is not known.
  private endTurnedText(): void {
    if (this.turned.length <= LONGEST_TURNED_SYMBOL) this.glyphs.push(...this.turned);
    else for (const [, , , size] of this.turned) this.addPicture(size * size);
    this.turned = [];
  }

  /** Each part of the path, as the box around it. */
  private sidesOf(path: ArrayLike<number>): { sides: Box[]; isCurved: boolean } {
    const sides: Box[] = [];
    let isCurved = false;
    let [start, pen] = [[0, 0], [0, 0]];
    for (let at = 0; at < path.length; at += 1 + NUMBERS_IN_PART[path[at]]) {
      const [part, last] = [path[at], at + NUMBERS_IN_PART[path[at]]];
      const next = part === CLOSE ? start : [path[last - 1], path[last]];
      isCurved ||= ![MOVE, LINE, CLOSE].includes(part);
      if (part === MOVE) start = next;
      else if (part !== CLOSE || String(pen) !== String(next)) sides.push(transformed(this.now.matrix, [pen[0], pen[1], next[0], next[1]]));
      pen = next;
    }
    return { sides, isCurved };
  }

  private drawPath(operator: number, path: ArrayLike<number>): void {
    if (operator === OPS.endPath) return;
    const { sides, isCurved } = this.sidesOf(path);
    for (const side of sides.filter((side) => isCurved || !isStraight(side))) {
      this.drawing = around(this.drawing ?? side, side);
      ++this.strokes;
    }
    if (operator === OPS.fill || operator === OPS.eoFill) {
      // Any other shape is part of a drawing.
      if (!isCurved && sides.length >= 3 && sides.length <= 5 && sides.every(isStraight)) this.addRule(sides.reduce(around));
      return;
    }
    if (!isCurved && sides.length === 1 && !isStraight(sides[0])) this.addRule(sides[0], true);
    const half = (this.now.lineWidth * Math.hypot(this.now.matrix[0], this.now.matrix[1])) / 2;
    for (const [left, bottom, right, top] of sides.filter(isStraight))
      this.addRule(right - left > top - bottom ? [left, bottom - half, right, top + half] : [left - half, bottom, right + half, top]);
  }

  private addRule([left, bottom, right, top]: Box, isSlanted = false): void {
    if (this.rules.length < this.sheet.limits.rulesOnPage) this.rules.push([left, bottom, right - left, top - bottom, Number(isSlanted)]);
  }

  private drawImage(): void {
    const box = transformed(this.now.matrix, [0, 0, 1, 1]);
    if (Math.min(box[2] - box[0], box[3] - box[1]) < THICKEST_RULE) this.addRule(box);
    else this.addPicture(areaOf(box));
  }

  private addPicture(area: number): void {
    this.pictureArea = Math.min(1, this.pictureArea + (area / Math.max(1, areaOf(this.paper)) || 0));
  }
}

/** A page is read the way up that most of its text is. */
export function paint(operators: Operators, sheet: Sheet): Pick<Painter, "glyphs" | "rules" | "pictureArea"> {
  const upright = new Painter(sheet, operators, IDENTITY);
  const turn = upright.turns.indexOf(Math.max(...upright.turns));
  return turn === 0 ? upright : new Painter(sheet, operators, UPRIGHT[turn]);
}
