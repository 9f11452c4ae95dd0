import { strToU8, zipSync } from "fflate";
import { addressOf, placeOf } from "../../src/cells/address";

/** A value, or a cell's parts: its value, number format, formula and type. */
export type FileCell =
  | string
  | number
  | null
  | { v?: string | number; format?: string | number; f?: string; t?: string };

export interface FileSheet {
  name: string;
  /** Grids by the address of their first cell. A chart sheet has none. */
  at?: Record<string, FileCell[][]>;
  state?: "hidden";
  merges?: string[];
  hiddenRows?: number[];
  tables?: { name: string; ref: string; totals?: boolean }[];
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPACES = `xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${RELATION}"`;

const escape = (text: unknown) => String(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
const each = <T>(items: T[] | undefined, xml: (item: T, at: number) => string) =>
  (items ?? []).map(xml).join("");
const relations = (targets: string[][]) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each(
    targets,
    ([type, target], at) =>
      `<Relationship Id="r${at}" Type="${RELATION}/${type}" Target="${target}"/>`,
  )}</Relationships>`;

function cellXml(address: string, cell: FileCell, formats: (string | number)[]): string {
  if (cell === null) return "";
  if (typeof cell === "string") {
    return `<c r="${address}" t="inlineStr"><is><t>${escape(cell)}</t></is></c>`;
  }
  const { v, format, f, t } = typeof cell === "number" ? ({ v: cell } as any) : cell;
  if (format && !formats.includes(format)) formats.push(format);
  const tag = `c r="${address}"${format ? ` s="${formats.indexOf(format)}"` : ""}${t ? ` t="${t}"` : ""}`;
  const body = (f ? `<f>${escape(f)}</f>` : "") + (v === undefined ? "" : `<v>${escape(v)}</v>`);
  return body ? `<${tag}>${body}</c>` : `<${tag}/>`;
}

function sheetXml(sheet: FileSheet, formats: (string | number)[]): string {
  const rows = new Map<number, string>();
  for (const [corner, grid] of Object.entries(sheet.at!)) {
    const place = placeOf(corner)!;
    grid.forEach((cells, row) => {
      const xml = each(cells, (cell, at) => cellXml(addressOf(place, row, at), cell, formats));
      rows.set(place.top + row + 1, (rows.get(place.top + row + 1) ?? "") + xml);
    });
  }
  const data = each(
    [...rows].sort(([a], [b]) => a - b),
    ([r, xml]) => `<row r="${r}"${sheet.hiddenRows?.includes(r) ? ' hidden="1"' : ""}>${xml}</row>`,
  );
  const merges = each(sheet.merges, (ref) => `<mergeCell ref="${ref}"/>`);
  return `<worksheet ${SPACES}><sheetData>${data}</sheetData>${
    merges && `<mergeCells>${merges}</mergeCells>`
  }</worksheet>`;
}

/** A workbook written without the library that reads it. `extra` goes into workbook.xml. */
export function xlsx(sheets: FileSheet[], extra = ""): Uint8Array {
  const formats: (string | number)[] = [0];
  const parts: Record<string, string> = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"/>`,
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
  };
  const targets = sheets.map((sheet, at) => {
    const kind = sheet.at ? "worksheet" : "chartsheet";
    parts[`xl/${kind}s/${at}.xml`] = sheet.at
      ? sheetXml(sheet, formats)
      : `<chartsheet ${SPACES}/>`;
    const tables = (sheet.tables ?? []).map(({ name, ref, totals }) => {
      parts[`xl/tables/${name}.xml`] =
        `<table ${SPACES} name="${name}" ref="${ref}" totalsRowCount="${totals ? 1 : 0}"/>`;
      return ["table", `../tables/${name}.xml`];
    });
    parts[`xl/${kind}s/_rels/${at}.xml.rels`] = relations(tables);
    return [kind, `${kind}s/${at}.xml`];
  });
  parts["xl/_rels/workbook.xml.rels"] = relations([...targets, ["styles", "/xl/styles.xml"]]);
  parts["xl/workbook.xml"] = `<workbook ${SPACES}><sheets>${each(
    sheets,
    ({ name, state }, at) =>
      `<sheet name="${escape(name)}" sheetId="${at + 1}" state="${state ?? "visible"}" r:id="r${at}"/>`,
  )}</sheets>${extra}</workbook>`;
  parts["xl/styles.xml"] = `<styleSheet ${SPACES}><numFmts>${each(formats, (code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${200 + at}" formatCode="${escape(code)}"/>` : "",
  )}</numFmts><cellXfs>${each(
    formats,
    (code, at) => `<xf numFmtId="${typeof code === "string" ? 200 + at : code}"/>`,
  )}</cellXfs></styleSheet>`;
  return zip(parts);
}

export function zip(parts: Record<string, string>): Uint8Array {
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}

/** What Excel stores when this text is typed into a cell. */
export function typed(text: string): FileCell {
  if (text === "") return null;
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  if (/^#[A-Z]+!$/.test(text)) return { v: text, t: "e" };
  if (/^\d{4}-\d\d-\d\d \d\d:\d\d$/.test(text)) {
    return { v: Date.parse(`${text.replace(" ", "T")}Z`) / 86_400_000 + 25_569, format: 22 };
  }
  const [, hours, minutes, half] = /^(\d+):(\d\d)( AM)?$/.exec(text) ?? [];
  if (!hours) return text;
  return { v: (+hours * 60 + +minutes) / 1440, format: half ? 18 : +hours < 24 ? 20 : 46 };
}
