import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import { sheetPrefix } from "../../../cells";
import type { Sheet } from "../../../share";
import { StyleSheet } from "./write/styles";
import { worksheetXml } from "./write/worksheet";
import { DECLARATION, element, escaped, MAIN } from "./write/xml";

// hucre streams only a single sheet with no styles, and otherwise holds some 1 KB for each cell.

const CREATOR = "OptD";

/** In characters. */
const CHUNK = 65_536;

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006";
const WORKSHEETS = "xl/worksheets/";
const SPREADSHEET = "officedocument.spreadsheetml";

/** A file of the zip. Those in xl/ belong to the workbook, and the rest to the package. */
interface Part {
  readonly path: string;
  readonly type: string;
  readonly role: string;
  xml(): Iterable<string>;
}

function workbookXml(sheets: readonly Sheet[]): string {
  const tabs = sheets.map(({ name, hidden }, at) =>
    element("sheet", { name, sheetId: at + 1, state: hidden && "hidden", "r:id": `rId${at + 1}` }),
  );
  const titles = sheets.flatMap(({ name, printedHeaderRows }, localSheetId) => {
    const rows = escaped(`${sheetPrefix(name)}$1:$${printedHeaderRows}`);
    return printedHeaderRows
      ? element("definedName", { name: "_xlnm.Print_Titles", localSheetId }, rows)
      : [];
  });
  const content =
    `<bookViews><workbookView/></bookViews><sheets>${tabs.join("")}</sheets>` +
    (titles.length > 0 ? `<definedNames>${titles.join("")}</definedNames>` : "");
  return element("workbook", { xmlns: MAIN, "xmlns:r": `${OFFICE}/relationships` }, content);
}

/** It holds the size of the worksheets, by which to tell later that nothing has changed them. */
function identifierOf(size: number): string {
  return `<dc:identifier>${CREATOR} ${size}</dc:identifier>`;
}

function packageParts(sheets: readonly Sheet[], properties: () => string): Part[] {
  const spaces = {
    "xmlns:cp": `${PACKAGE}/metadata/core-properties`,
    "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  };
  return [
    {
      path: "xl/workbook.xml",
      type: `${SPREADSHEET}.sheet.main`,
      role: `${OFFICE}/relationships/officeDocument`,
      xml: () => [workbookXml(sheets)],
    },
    {
      path: "docProps/core.xml",
      type: "package.core-properties",
      role: `${PACKAGE}/relationships/metadata/core-properties`,
      xml: () => [
        element("cp:coreProperties", spaces, `<dc:creator>${CREATOR}</dc:creator>${properties()}`),
      ],
    },
    {
      path: "docProps/app.xml",
      type: "officedocument.extended-properties",
      role: `${OFFICE}/relationships/extended-properties`,
      xml: () => [
        element(
          "Properties",
          { xmlns: `${OFFICE}/extended-properties` },
          `<Application>${CREATOR}</Application>`,
        ),
      ],
    },
  ];
}

/** The styles come last, when the sheets have said which there are. */
function workbookParts(sheets: readonly Sheet[]): Part[] {
  const styles = new StyleSheet();
  const part = (path: string, kind: string, xml: Part["xml"]): Part => ({
    path: `xl/${path}.xml`,
    type: `${SPREADSHEET}.${kind}`,
    role: `${OFFICE}/relationships/${kind}`,
    xml,
  });
  return [
    ...sheets.map((sheet, at) =>
      part(`worksheets/sheet${at + 1}`, "worksheet", () => worksheetXml(sheet, styles)),
    ),
    part("styles", "styles", () => [styles.xml()]),
  ];
}

function relationshipsXml(parts: readonly Part[], folder: string): string {
  const items = parts.map(({ path, role }, at) =>
    element("Relationship", { Id: `rId${at + 1}`, Type: role, Target: path.slice(folder.length) }),
  );
  return element("Relationships", { xmlns: `${PACKAGE}/relationships` }, items.join(""));
}

function typesXml(parts: readonly Part[]): string {
  const typeOf = (type: string): string => `application/vnd.openxmlformats-${type}+xml`;
  const items = [
    element("Default", { Extension: "rels", ContentType: typeOf("package.relationships") }),
    element("Default", { Extension: "xml", ContentType: "application/xml" }),
    ...parts.map(({ path, type }) =>
      element("Override", { PartName: `/${path}`, ContentType: typeOf(type) }),
    ),
  ];
  return element("Types", { xmlns: `${PACKAGE}/content-types` }, items.join(""));
}

/** The bytes of a new .xlsx file, which opens on the first of the sheets. Rows are packed as they come. */
export async function writeWorkbook(sheets: readonly Sheet[], subject = ""): Promise<Uint8Array> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.push(bytes.slice());
  });
  let size = 0;
  const add = (path: string, pieces: Iterable<string>): void => {
    const file = new ZipDeflate(path, { level: 4 });
    zip.add(file);
    const push = (text: string, isLast = false): void => {
      const bytes = strToU8(text);
      if (path.startsWith(WORKSHEETS)) size += bytes.length;
      file.push(bytes, isLast);
    };
    let text = DECLARATION;
    for (const piece of pieces) {
      text += piece;
      if (text.length < CHUNK) continue;
      push(text);
      text = "";
    }
    push(text, true);
  };
  const properties = (): string => identifierOf(size) + element("dc:subject", {}, escaped(subject));
  const [outer, inner] = [packageParts(sheets, properties), workbookParts(sheets)];
  add("[Content_Types].xml", [typesXml([...outer, ...inner])]);
  add("_rels/.rels", [relationshipsXml(outer, "")]);
  add("xl/_rels/workbook.xml.rels", [relationshipsXml(inner, "xl/")]);
  for (const { path, xml } of [...inner, ...outer]) add(path, xml());
  zip.end();
  return Buffer.concat(packed);
}

export interface Origin {
  /** Whether OptD made the file and, if so, whether anything has saved it since. */
  readonly state: "as written" | "saved since" | "other";
  /** As it was given to `writeWorkbook`. */
  readonly subject?: string;
}

/** Saving a file keeps its creator, but a spreadsheet puts its own name as the application. */
export function originOf(bytes: Uint8Array): Origin {
  try {
    let size = 0;
    const parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (name.startsWith(WORKSHEETS)) size += originalSize;
        return name.startsWith("docProps/") && originalSize < 1e6;
      },
    });
    const [core, app] = ["core", "app"].map((part) =>
      strFromU8(parts[`docProps/${part}.xml`] ?? new Uint8Array()),
    );
    if (!core.includes(`>${CREATOR}</dc:creator>`)) return { state: "other" };
    // Version 1 wrote its files through hucre, and gave them no identifier.
    const isAsWritten = core.includes(`<dc:identifier>${CREATOR} `)
      ? core.includes(identifierOf(size)) && app.includes(`<Application>${CREATOR}<`)
      : app.includes("<Application>hucre<");
    const subject = /<dc:subject>(.*?)</.exec(core)?.[1];
    return { state: isAsWritten ? "as written" : "saved since", subject };
  } catch {
    return { state: "other" };
  }
}
