import { strFromU8, unzipSync } from "fflate";
import { writeWorkbook } from "../../src/hosts/files/xlsx/write-workbook";
import { gridSheet } from "../../src/share/sheet/grid-sheet";
import { type Sheet } from "../../src/share/sheet/sheet";
import { box } from "../../src/cells/area";
import { LibreOffice } from "../share/support/libreoffice";

async function partsOf(sheet: Sheet): Promise<Record<string, string>> {
  const parts = Object.entries(unzipSync(await writeWorkbook([sheet])));
  return Object.fromEntries(parts.map(([path, bytes]) => [path, strFromU8(bytes)]));
}

test("text stays text when LibreOffice opens the file", async () => {
  const texts = [
    "=A1",
    "007",
    "1-3",
    "#N/A",
    "<b>&",
    "'x",
    " lead",
    "TRUE",
    "a_x000D_b",
    "two\nlines",
    "炉",
    "a\ufffeb",
  ];
  const office = new LibreOffice();
  await office.open([gridSheet("Names", { cells: [texts, [new Date(Date.UTC(2026, 2, 4, 6))]] })]);
  const names = office.read("Names");
  office.run();
  expect(names.cells[0].slice(0, -1)).toEqual(texts.slice(0, -1));
  expect(names.cells[1][0]).toBe(46_085.25);
});

test("newer functions get their prefix, but not where they are only text", async () => {
  const formula = `MINIFS(A:A,'MAXIFS(1)'!B:B,1)&"MINIFS("&UNICHAR(9)`;
  const parts = await partsOf({ name: "S", rows: [[{ formula, value: "1" }]] });
  expect(parts["xl/worksheets/sheet1.xml"]).toContain(
    `<f>_xlfn.MINIFS(A:A,'MAXIFS(1)'!B:B,1)&amp;"MINIFS("&amp;_xlfn.UNICHAR(9)</f><v>1</v>`,
  );
});

test("a printed sheet is one page wide, with its headers repeated and its rules kept", async () => {
  const rules = [{ box: box(1, 0, 2, 2), formula: "$A2>1", ink: { fill: "112233" } }];
  const parts = await partsOf({
    name: "Sam's plan",
    rows: [[1]],
    printedHeaderRows: 6,
    pageBreaks: [9],
    rules,
  });
  const sheet = parts["xl/worksheets/sheet1.xml"];
  expect(sheet).toContain('<pageSetUpPr fitToPage="1"/>');
  expect(sheet).toContain('orientation="landscape" fitToWidth="1" fitToHeight="0"');
  expect(sheet).toMatch(/<rowBreaks count="1" manualBreakCount="1"><brk id="9" /);
  expect(sheet).toMatch(/sqref="A2:B3".*<formula>\$A2&gt;1</);
  expect(parts["xl/styles.xml"]).toMatch(/<dxf>.*<bgColor rgb="FF112233"/);
  expect(parts["xl/workbook.xml"]).toMatch(/Print_Titles.*>'Sam''s plan'!\$1:\$6</);
});

test("characters that XML cannot hold are escaped, and those that it can are not", async () => {
  const parts = await partsOf({ name: "S", rows: [["\ufffe\0\r\ud800", "😀\t\n"]] });
  expect(parts["xl/worksheets/sheet1.xml"]).toMatch(/>_xFFFE__x0000__x000D__xD800_<.*>😀\t\n</);
});
