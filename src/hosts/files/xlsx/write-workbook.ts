import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import { sheetPrefix } from "../../../cells/address";
import type { Sheet } from "../../../share/sheet/sheet";
import { StyleSheet } from "./write/styles";
import { worksheetXml } from "./write/worksheet";
import { DECLARATION, element, escaped, MAIN } from "./write/xml";

// hucre streams only a single sheet with no styles, and otherwise holds some 1 KB for each cell.

const CREATOR = "OptD";

/** What a file names as its application until a spreadsheet saves it. Version 1 wrote the second. */
const WRITERS = [CREATOR, "hucre"];

/** In characters. */
const CHUNK = 65_536;

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006";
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

function packageParts(sheets: readonly Sheet[]): Part[] {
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
      xml: () => [element("cp:coreProperties", spaces, `<dc:creator>${CREATOR}</dc:creator>`)],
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
export async function writeWorkbook(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.push(bytes.slice());
  });
  const add = (path: string, pieces: Iterable<string>): void => {
    const file = new ZipDeflate(path, { level: 4 });
    zip.add(file);
    let text = DECLARATION;
    for (const piece of pieces) {
      text += piece;
      if (text.length < CHUNK) continue;
      file.push(strToU8(text));
      text = "";
    }
    file.push(strToU8(text), true);
  };
  const [outer, inner] = [packageParts(sheets), workbookParts(sheets)];
  add("[Content_Types].xml", [typesXml([...outer, ...inner])]);
  add("_rels/.rels", [relationshipsXml(outer, "")]);
  add("xl/_rels/workbook.xml.rels", [relationshipsXml(inner, "xl/")]);
  for (const { path, xml } of [...outer, ...inner]) add(path, xml());
  zip.end();
  return Buffer.concat(packed);
}

/**
 * Whether OptD made a file and, if so, whether a spreadsheet has saved it since. Saving keeps the
 * file's creator, but puts the spreadsheet's own name as its application.
 */
export function originOf(bytes: Uint8Array): "as written" | "saved since" | "other" {
  try {
    const parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => name.startsWith("docProps/") && originalSize < 1e6,
    });
    const [core, app] = ["core", "app"].map((part) =>
      strFromU8(parts[`docProps/${part}.xml`] ?? new Uint8Array()),
    );
    if (!core.includes(`>${CREATOR}</dc:creator>`)) return "other";
    return WRITERS.some((name) => app.includes(`<Application>${name}<`))
      ? "as written"
      : "saved since";
  } catch {
    return "other";
  }
}
