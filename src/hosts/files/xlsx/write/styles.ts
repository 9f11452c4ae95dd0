import { FONT, type Ink, type Style } from "../../../../share";
import { countedList, element, MAIN } from "./xml";

/** Number formats below this are Excel's own. */
const FIRST_FORMAT = 164;

/** Distinct pieces of XML, which others refer to by their place. */
class Numbered {
  readonly items: string[] = [];
  private readonly places = new Map<string, number>();

  constructor(...first: string[]) {
    first.forEach((item) => this.placeOf(item));
  }

  placeOf(item: string): number {
    if (!this.places.has(item)) this.places.set(item, this.items.push(item) - 1);
    return this.places.get(item) as number;
  }
}

const colour = (name: string, rgb?: string): string =>
  rgb ? element(name, { rgb: `FF${rgb}` }) : "";

function fontOf({ bold, colour: rgb, size = FONT.size }: Style): string {
  const face = element("name", { val: FONT.name });
  return `<font>${bold ? "<b/>" : ""}<sz val="${size}"/>${colour("color", rgb)}${face}</font>`;
}

/** A cell takes a solid fill from fgColor, and a conditional format from bgColor. */
function fillOf(rgb?: string, patternType = rgb ? "solid" : "none"): string {
  const colours = colour("fgColor", rgb) + colour("bgColor", rgb);
  return element("fill", {}, element("patternFill", { patternType }, colours));
}

function borderOf({ lineLeft, lineBelow }: Style): string {
  const line = (side: string, rgb?: string): string =>
    element(side, { style: rgb && "thin" }, colour("color", rgb));
  return `<border>${line("left", lineLeft)}<right/><top/>${line("bottom", lineBelow)}<diagonal/></border>`;
}

/** The styles of a workbook, gathered as its sheets are written. */
export class StyleSheet {
  private readonly formats = new Numbered();
  private readonly fonts = new Numbered(fontOf({}));
  private readonly fills = new Numbered(fillOf(), fillOf(undefined, "gray125"));
  private readonly borders = new Numbered(borderOf({}));
  private readonly cells = new Numbered(
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
  );
  private readonly inks = new Numbered();
  /** Styles by the number that a cell refers to them by. */
  private readonly styles: Style[] = [{}];
  private readonly laid = new Map<Style, number[]>();

  /** The number of a style laid over another, which is 0 for a cell that has none yet. */
  over(under: number, style: Style): number {
    let known = this.laid.get(style);
    if (!known) this.laid.set(style, (known = []));
    return (known[under] ??= this.numberOf({ ...this.styles[under], ...style }));
  }

  private numberOf(style: Style): number {
    const { format = "General", indent, align, wrap } = style;
    const alignment = {
      horizontal: indent ? "left" : align,
      vertical: "center",
      wrapText: wrap,
      indent,
    };
    const parts = {
      numFmtId: format === "General" ? 0 : FIRST_FORMAT + this.formats.placeOf(format),
      fontId: this.fonts.placeOf(fontOf(style)),
      fillId: this.fills.placeOf(fillOf(style.fill)),
      borderId: this.borders.placeOf(borderOf(style)),
      ...{ xfId: 0, applyNumberFormat: true, applyFont: true, applyFill: true },
      ...{ applyBorder: true, applyAlignment: true },
    };
    const number = this.cells.placeOf(element("xf", parts, element("alignment", alignment)));
    this.styles[number] = style;
    return number;
  }

  /** The number of a conditional format's look. */
  inkNumber({ bold, colour: rgb, fill }: Ink): number {
    const font = bold || rgb ? `<font>${bold ? "<b/>" : ""}${colour("color", rgb)}</font>` : "";
    return this.inks.placeOf(`<dxf>${font}${fill ? fillOf(fill) : ""}</dxf>`);
  }

  xml(): string {
    const formats = this.formats.items.map((formatCode, at) =>
      element("numFmt", { numFmtId: FIRST_FORMAT + at, formatCode }),
    );
    const lists = [
      countedList("numFmts", formats),
      countedList("fonts", this.fonts.items),
      countedList("fills", this.fills.items),
      countedList("borders", this.borders.items),
      countedList("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      countedList("cellXfs", this.cells.items),
      countedList("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      countedList("dxfs", this.inks.items),
    ];
    return element("styleSheet", { xmlns: MAIN }, lists.join(""));
  }
}
