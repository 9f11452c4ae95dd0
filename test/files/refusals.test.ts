import { truncateSync } from "node:fs";
import { constants, deflateRawSync } from "node:zlib";
import { unzipSync, Zip, zipSync, type ZipInputFile } from "fflate";
import { readFiles } from "../../src/hosts/files/read-files";
import { sheetXml } from "../../src/hosts/files/xlsx/sheet-xml";
import { LIMITS } from "../../src/cells/limits";
import { scratch } from "./scratch";
import { xlsx, zip } from "./xlsx";

const { at, folder, save } = scratch();

const TABLE = [
  ["Machine", "Duration"],
  ["A", 1],
];
const WORKBOOK = xlsx([{ name: "Line", at: { A1: TABLE } }]);
const COMPOUND = Buffer.from("d0cf11e0a1b11ae1", "hex");
const pointingAt = (target: string) => ({
  "_rels/.rels": `<Relationships><Relationship Id="r" Type="x/officeDocument" Target="${target}"/></Relationships>`,
  [target]: "<x/>",
});

test.each([
  ["a.csv", "", /is empty/],
  ["a.csv", "\ufeff \r\n", /is empty/],
  ["a.csv", Buffer.from([65, 10, 0, 0, 1, 2]), /line 2 holds a zero byte/],
  ["a.csv", "%PDF-1.7", /is a PDF/],
  ["a.json", '[["Machine"]]', /is JSON/],
  ["a.xls", "<html><table>", /is a web page/],
  ["a.xls", COMPOUND, /old \.xls format.*save it as \.xlsx/],
  ["a.xlsx", Buffer.concat([COMPOUND, Buffer.from("EncryptedPackage", "utf16le")]), /password/],
  ["a.xlsx", WORKBOOK.subarray(0, 700), /damaged or incomplete/],
  ["a.xlsx", zip({ "photo.txt": "x" }), /not an Excel workbook/],
  ["a.xlsx", zip(pointingAt("word/document.xml")), /not an Excel workbook/],
  ["a.xlsb", zip(pointingAt("xl/workbook.bin")), /\.xlsb/],
  ["a.ods", zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" }), /OpenDocument/],
])("%s is refused, case %#", async (name, content, message) => {
  await expect(readFiles(save(name, content))).rejects.toThrow(message);
});

test.each(["xl/worksheets/0.xml", "xl/styles.xml", "xl/workbook.xml"])(
  "%s cut short anywhere inside a sound zip is refused",
  async (name) => {
    const parts = unzipSync(WORKBOOK);
    for (let length = 0; length < parts[name].length - 1; length += 7) {
      const file = save("cut.xlsx", zipSync({ ...parts, [name]: parts[name].subarray(0, length) }));
      await expect(readFiles(file)).rejects.toThrow(/damaged or incomplete/);
    }
  },
);

test("formatted blanks are dropped as a sheet is unpacked", async () => {
  const blanks = Array.from(
    { length: 30_000 },
    (_, row) =>
      `<row r="${row + 3}" s="1"><c r="A${row + 3}" s="1"/><c r="B${row + 3}" s="1"></c></row>`,
  );
  const whole = Buffer.from(unzipSync(WORKBOOK)["xl/worksheets/0.xml"]).toString();
  const bytes = deflateRawSync(whole.replace("</sheetData>", `${blanks.join("")}$&`));
  expect(String(await sheetXml("", { bytes, isDeflated: true }))).toBe(whole);
});

test("a missing file and a folder are refused", async () => {
  await expect(readFiles(at("none.csv"))).rejects.toThrow(/none\.csv: there is no such file/);
  await expect(readFiles(folder)).rejects.toThrow(/is a folder/);
});

test.each([
  ["book.csv", WORKBOOK],
  ["text.xlsx", "Machine,Duration\nA,1"],
])("%s is read by its content, with a note", async (name, content) => {
  const { table, notes } = await readFiles(save(name, content));
  expect(table.cells).toEqual(TABLE);
  expect(notes[0]).toContain("despite its name");
});

describe("limits", () => {
  test("a file's size", async () => {
    truncateSync(save("big.csv", ""), LIMITS.fileBytes + 1);
    await expect(readFiles(at("big.csv"))).rejects.toThrow(/is more than 200 MB/);
  });

  /** A small zip whose entries each unpack to 110 MB, whatever they declare. */
  function swelling(declared: number): Buffer {
    const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
    const packed = Buffer.concat([...Array(110).fill(megabyte), deflateRawSync("")]);
    const chunks: Uint8Array[] = [];
    const archive = new Zip((_, chunk) => chunks.push(chunk));
    for (const filename of ["a.xml", "b.xml"]) {
      const entry: ZipInputFile = { filename, size: declared, crc: 0, compression: 8 };
      archive.add(entry);
      entry.ondata!(null, packed, true);
    }
    archive.end();
    return Buffer.concat(chunks);
  }

  test.each([110 * 2 ** 20, 1000])("its unpacked size, declared as %d a part", async (declared) => {
    const file = save("swells.xlsx", swelling(declared));
    await expect(readFiles(file)).rejects.toThrow(/unpacks to more than 200 MB/);
  });

  test("rows, in text and in a workbook", async () => {
    const count = LIMITS.rows + 1000;
    const text = save("long.csv", `Duration\n${"1\n".repeat(count)}`);
    await expect(readFiles(text)).rejects.toThrow(/limit of 250,000 rows/);
    const book = xlsx([{ name: "L", at: { A1: [["Duration"], ...Array(count).fill([1])] } }]);
    await expect(readFiles(save("long.xlsx", book))).rejects.toThrow(/limit of 250,000 rows/);
  });
});
