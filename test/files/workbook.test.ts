import { readFiles, type FileChoices } from "../../src/hosts/files/read-files";
import { scratch } from "./scratch";
import { xlsx, type FileCell, type FileSheet } from "./xlsx";

const { save } = scratch();

const read = (sheets: FileSheet[], choices: FileChoices = {}, extra = "") =>
  readFiles(save("plant.xlsx", xlsx(sheets, extra)), choices);
const noted = (pattern: RegExp) => expect.arrayContaining([expect.stringMatching(pattern)]);
const sheet = (name: string, cells: FileCell[][]): FileSheet => ({ name, at: { A1: cells } });

const HEADER = ["Machine", "Duration"];
const TABLE = [HEADER, ["A", 1], ["B", 2]];
const OTHER = [HEADER, ["Z", 9]];
const LINKS = [
  ["From", "To"],
  ["A", "B"],
];
const LINE = sheet("Line", TABLE);

describe("choosing the sheet", () => {
  const sheets: FileSheet[] = [
    { name: "Chart1" },
    sheet("Cover", [["Week 51"]]),
    sheet("Blank", []),
    { ...sheet("Old", OTHER), state: "hidden" },
    sheet("R&D 1", TABLE),
    sheet("007", OTHER),
  ];

  test("the first visible one with machines is read, and its rivals are named", async () => {
    const { table, notes } = await read(sheets);
    expect(table.cells).toEqual(TABLE);
    expect(notes).toEqual(noted(/from sheet "R&D 1" .* also machines in sheet "007": .*--sheet/));
  });

  test("one named Machines comes first", async () => {
    expect((await read([...sheets, sheet("Machines", OTHER)])).table.cells).toEqual(OTHER);
  });

  test.each(["007", "old", "'R&D 1'!A1:B2"])("--sheet %s", async (name) => {
    expect((await read(sheets, { sheet: name })).table.cells).toHaveLength(2);
  });

  test("a wrong --sheet, or none that fits, lists the sheets", async () => {
    await expect(read(sheets, { sheet: "Line" })).rejects.toThrow(/no sheet "Line".*"Cover"/);
    await expect(read(sheets, { sheet: "Chart1" })).rejects.toThrow(/is a chart/);
    await expect(read(sheets.slice(0, 4))).rejects.toThrow(/No visible sheet.*"Old".*--sheet/);
  });
});

describe("finding the table", () => {
  test("away from A1, under a merged title, it keeps its addresses", async () => {
    const { table } = await read([
      { name: "L", at: { C3: [["Week"]], C5: TABLE }, merges: ["C3:H3"] },
    ]);
    expect(table.place).toEqual({ top: 2, left: 2 });
    expect(table.cells.slice(2)).toEqual(TABLE);
  });

  test("lists on either side are left out, but a blank column inside is not an end", async () => {
    const staff = [["Name"], ["Al"], ["Bo"], ["Cy"]];
    const at = { A1: staff, C1: TABLE, F1: [["Due"], [5], [6]], H1: OTHER };
    const { table, notes } = await read([{ name: "L", at }]);
    expect(table.cells[1]).toEqual(["A", 1, null, 5]);
    expect(notes).toEqual(noted(/is C1:F4; what stands beside/));
  });

  test("an Excel table is read without its totals row or what follows", async () => {
    const line = {
      name: "L",
      at: { B2: [...TABLE, ["Razem", 3], ["C", 4]], B9: OTHER, E2: LINKS },
      tables: [
        { name: "Feeds", ref: "E2:F3" },
        { name: "Days", ref: "B2:C5", totals: true },
        { name: "Nights", ref: "B9:C10" },
      ],
    };
    const { table, notes } = await read([line]);
    expect(table).toMatchObject({ cells: TABLE, place: { top: 1, left: 1 } });
    for (const pattern of [/also .* table Nights/, /totals row/, /Row 6 is/, /No links .* Feeds/]) {
      expect(notes).toEqual(noted(pattern));
    }
    const chosen = await read([line], { sheet: "nights[#All]", links: "Feeds" });
    expect([chosen.table.cells, chosen.links!.cells]).toEqual([OTHER, LINKS]);
  });

  test("a value or a format in a far corner costs nothing", async () => {
    const at = { A1: TABLE, XFD900000: [[{ format: 20 }]], XFD1048576: [["x"]] };
    const { table, notes } = await read([{ name: "L", at }]);
    expect(table.cells).toEqual(TABLE);
    expect(notes).toEqual(noted(/left out, as XFD1048576/));
  });

  test("a value merged down counts for each row, and hidden rows are read", async () => {
    const rows = [HEADER, ["A", 5], ["B"], [], ["C", 1]];
    const { table, notes } = await read([
      { ...sheet("L", rows), merges: ["B2:B4"], hiddenRows: [5] },
    ]);
    expect(table.cells.map((row) => row[1])).toEqual(["Duration", 5, 5, null, 1]);
    expect(notes).toEqual(noted(/Merged.*B2:B4/));
    expect(notes).toEqual(noted(/Hidden.*: 5\./));
  });
});

describe("values", () => {
  const durations = (cells: FileCell[], extra = "") =>
    read([sheet("L", [HEADER, ...cells.map((cell) => ["M", cell])])], {}, extra);

  test("formulas give their saved results, errors included", async () => {
    const { table } = await durations([
      { f: "1+1", v: 2 },
      { f: "1-1", v: 0 },
      { f: '"1:30"', v: "1:30", t: "str" },
      { f: '""', v: "", t: "str" },
      { f: "1/0", v: "#DIV/0!", t: "e" },
    ]);
    expect(table.cells.slice(1).map((row) => row[1])).toEqual([
      2,
      0,
      "1:30",
      "",
      { error: "#DIV/0!" },
    ]);
  });

  test.each([
    ["nothing", { f: "1+1" }, ""],
    ["a stand-in 0", { f: "1+1", v: 0 }, '<calcPr fullCalcOnLoad="1"/>'],
  ])("a formula saved with %s is refused", async (_, cell, extra) => {
    await expect(durations([1, cell], extra)).rejects.toMatchObject({
      problems: [{ cells: ["B3"], message: expect.stringMatching(/no result.*save it/) }],
    });
  });

  test("but not in a column that is ignored", async () => {
    const { table } = await read([
      sheet("L", [
        [...HEADER, "Cost"],
        ["A", 1, { f: "B2*9" }],
      ]),
    ]);
    expect(table.cells[1]).toEqual(["A", 1, null]);
  });

  test("serials survive, around Excel's false leap day too, and bring their formats", async () => {
    const serials = [-0.5, 0.25, 59.5, 60, 60.5, 61];
    const { table } = await durations(serials.map((v) => ({ v, format: "[h]:mm" })));
    expect(table.cells.slice(1).map((row) => row[1])).toEqual(serials);
    expect(table.formats![1][1]).toBe("[h]:mm");
    expect((await durations([{ v: 0.25, format: 32 }])).table.formats![1][1]).toBe("h:mm");
  });

  test("the 1904 system moves dates, and neither durations nor clock times", async () => {
    const header = [...HEADER, "Window start", "Window end", "Next latest"];
    const row = [
      "A",
      { v: 400, format: 46 },
      { v: 44623.25, format: 22 },
      44624,
      { v: 1.5, format: 46 },
    ];
    const { table, notes } = await read(
      [sheet("L", [header, row])],
      {},
      '<workbookPr date1904="1"/>',
    );
    expect(table.cells[1]).toEqual(["A", 400, 46085.25, 46086, 1.5]);
    expect(notes).toEqual(noted(/1904/));
  });
});

describe("what the workbook keeps with the table", () => {
  const matrix = [
    [null, "A"],
    ["B", "x"],
  ];

  test.each([[LINKS], [matrix]])("a sheet named Links is used, and noted: %j", async (cells) => {
    const { links, notes } = await read([sheet("links", cells), LINE]);
    expect(links).toMatchObject({ cells, place: { sheet: "links" } });
    expect(notes).toEqual(noted(/Links were read from sheet "links".*--no-links/));
  });

  test("--no-links and --links set it aside", async () => {
    const sheets = [LINE, sheet("Links", LINKS), sheet("Grid", matrix)];
    expect((await read(sheets, { links: false })).links).toBeUndefined();
    const { links, notes } = await read(sheets, { links: "Grid" });
    expect(links!.cells).toEqual(matrix);
    expect(notes).toEqual(noted(/"Links" was not read/));
    await expect(read(sheets, { links: "Feeds" })).rejects.toThrow(/neither a file nor a sheet/);
  });

  test("links that are not used are named", async () => {
    const web = sheet("Links", [["Intranet", "https://example.com"]]);
    const { links, notes } = await read([LINE, web, sheet("Feeds", LINKS)]);
    expect(links).toBeUndefined();
    expect(notes).toEqual(noted(/No links were read from sheet "Links" and sheet "Feeds"/));
  });

  test("--links takes a range beside the table, or another workbook", async () => {
    const beside = await read([{ name: "L", at: { A1: TABLE, D1: LINKS } }], { links: "D1:E2" });
    expect(beside.links).toMatchObject({ cells: LINKS, place: { left: 3 } });
    const other = save("other.xlsx", xlsx([sheet("Cover", [["Hi"]]), sheet("Links", LINKS)]));
    expect((await read([LINE], { links: other })).links!.cells).toEqual(LINKS);
  });

  test("a sheet named Options gives its rows of options", async () => {
    const options = sheet("Options", [
      ["Option", "Value"],
      ["step", 5, "help"],
      ["now"],
      ["Signed"],
    ]);
    const { optionCells, notes } = await read([LINE, options]);
    expect(optionCells!.cells).toEqual([
      ["step", 5],
      ["now", null],
    ]);
    expect(notes).toEqual(noted(/Options were read from sheet "Options": step\./));
  });

  test("the ranges that the pane remembers are used", async () => {
    const names = Object.entries({
      OptD_v1_1_table: "Line!$A$8:$B$9",
      OptD_v1_1_options: "'OptD options'!$A$1:$B$1",
      OptD_v1_2_table: "Line!$A$1:$B$3",
      OptD_v1_2_links: "'My feeds'!$A$1:$B$1",
      OptD_v1_2_options: "'OptD options'!$A$2:$B$2",
    }).map(([name, range]) => `<definedName name="${name}" hidden="1">${range}</definedName>`);
    const options = sheet("OptD options", [
      ["goal", "total"],
      ["goal", "efficient"],
    ]);
    const extra = `<definedNames>${names.join("")}</definedNames>`;
    const { links, optionCells } = await read([LINE, sheet("My feeds", LINKS), options], {}, extra);
    expect([links!.cells, optionCells!.cells]).toEqual([LINKS, [["goal", "efficient"]]]);
  });
});
