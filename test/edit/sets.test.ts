import { faultsAdded } from "../../src/edit/consequences";
import { editsFor } from "../../src/edit/edits-for";
import type { EditRequest } from "../../src/edit/request";
import { Stores } from "../../src/edit/stores";
import type { Cell, Grid } from "../../src/cells/grid";
import type { NamedOptions, Request } from "../../src/read/table/table";
import { meet, requestOf, setsRead, tableOf } from "./support";

const NAMES = ["Oven", "Press", "Mill", "Kiln", "Saw"];
const link = (row: number, feeder: number, lag = 0): EditRequest => ({
  kind: "link",
  row,
  feeder,
  lag,
});
const unlink = (row: number, feeder: number): EditRequest => ({ kind: "unlink", row, feeder });
const discard = (text: string): EditRequest => ({ kind: "discard", row: 0, text });

/** A table whose first row has the given Waits for cell. */
function withCell(cell: Cell, names = NAMES): Grid {
  const rows = names.map((name, row) => [name, 2, row === 0 ? cell : null]);
  return [["Machine", "Duration", "Waits for"], ...rows];
}

const BARE: Grid = [["Machine", "Duration"], ...NAMES.slice(0, 3).map((name) => [name, 2])];

describe("a Waits for cell", () => {
  test.each<[Cell, EditRequest, Cell]>([
    [null, link(0, 1), "Press"],
    ["-", link(0, 1), "Press"],
    ["oven ;  PRESS", link(0, 2, 15), "oven; PRESS; Mill+15"],
    ["Oven\nPress", link(0, 2, -1), "Oven\nPress\nMill FS-1"],
    [1, link(0, 1), "1; 2"],
    ["1,2", link(0, 3), "1,2,4"],
    ["{1, 2, 3}", unlink(0, 1), "{1, 3}"],
    ["1-5", unlink(0, 1), "1; 3-5"],
    ["1-5FS+2", unlink(0, 4), "1-4FS+2"],
    ["1-4", link(0, 3, 7), "1-3; 4+7"],
    ["2FS+1; Mill", link(0, 1, 3), "2FS+3; Mill"],
    ["press+4", link(0, 1), "press"],
    ["Press; Press+3; 2", unlink(0, 1), null],
    ["Ovn; Press; 3SS", unlink(0, 1), "Ovn; 3SS"],
    ["Ovn; Press", { kind: "none", row: 0 }, "Ovn"],
    ["Ovn, press+1, 3SS, Ovn", discard("Ovn"), "press+1, 3SS"],
    ["Ovn; Press", discard("Press"), "Ovn; Press"],
    [1.2, discard("1.2"), null],
    ["Press+2", { kind: "all", row: 0 }, "Press+2; Oven; Mill; Kiln; Saw"],
  ])("%j after %j is %j", async (cell, change, expected) => {
    const { request } = await meet(requestOf(withCell(cell)), change);
    expect(request.table.cells).toEqual(withCell(expected));
  });

  test.each<[string, Cell]>([
    ["=A1", "Oven; =A1+5"],
    ["1-3", "Oven; 1-3+5"],
    ["007", "Oven; 007+5"],
    ["<b>", "Oven; <b>+5"],
    ["a;b", "Oven; 2+5"],
    ["Oven+15", "Oven; Oven+15+5"],
  ])("names the row %s so that it reads back", async (name, expected) => {
    const { request } = await meet(requestOf(withCell("Oven", ["Oven", name])), link(0, 1, 5));
    expect(request.table.cells[1][2]).toBe(expected);
    expect(setsRead(request)[0]).toEqual([
      [0, 0],
      [1, 5],
    ]);
  });

  test("does not write a lag that spells another row's name", async () => {
    const { request } = await meet(requestOf(withCell(null, ["Oven", "Oven+15"])), link(0, 0, 15));
    expect(request.table.cells[1][2]).toBe("Oven FS+15");
  });

  test.each<[string, NamedOptions, number, string]>([
    ["Waits for", { time: "clock" }, 900, "Oven+15 min"],
    ["Waits for", { time: "clock", unit: "h" }, -7200, "Oven FS-2 h"],
    ["Waits for (min)", { time: "clock" }, 900, "Oven+15"],
    ["Waits for (h)", { time: "clock" }, 1200, "Oven+20 min"],
  ])("writes lags under %s with %j", async (header, options, lag, expected) => {
    const table = [
      ["Machine", "Duration", header],
      ["Oven", "1:00", null],
    ];
    const { request } = await meet(requestOf(table, undefined, options), link(0, 0, lag));
    expect(request.table.cells[1][2]).toBe(expected);
  });

  test.each<Cell>([1.2, 46_025, { error: "#REF!" }])(
    "holding %j is not overwritten",
    async (cell) => {
      await expect(meet(requestOf(withCell(cell)), link(0, 1))).rejects.toThrow(/^C2 is .* Mend/);
    },
  );

  test("is added where the table has no such column", async () => {
    const { request } = await meet(requestOf(BARE), { kind: "previous", row: "every" });
    expect(request.table.cells.map((row) => row[2])).toEqual([
      "Waits for",
      undefined,
      "Oven",
      "Press",
    ]);
  });

  test("is not touched by a change that changes nothing", async () => {
    const request = requestOf(withCell("oven,press"));
    const { edits } = await editsFor(request, tableOf(request), { kind: "itself", row: 0 });
    expect(edits).toEqual([]);
  });
});

describe("a machine that is picked where others are written as positions", () => {
  test("is written by name in a cell of its own", async () => {
    const { request, notes } = await meet(requestOf(withCell("2; 3")), link(1, 3));
    expect([request.table.cells[2][2], notes]).toEqual(["Kiln", []]);
  });

  test.each<[string, Grid, Grid?]>([
    ["a cell", withCell("2; 3")],
    [
      "a list",
      BARE,
      [
        ["From", "To"],
        [1, 2],
      ],
    ],
    [
      "a matrix",
      BARE,
      [
        [null, 2, 3],
        [1, "x", null],
      ],
    ],
  ])("joins those of %s, with a note", async (_, table, links = undefined) => {
    const { notes } = await meet(requestOf(table, links), link(0, 0));
    expect(notes).toEqual([expect.stringContaining("sorted")]);
  });
});

test.each<[string, Grid]>([
  [
    "list",
    [
      ["From", "To"],
      ["Ovn", "Press"],
      ["Mill", "Press"],
    ],
  ],
  [
    "matrix",
    [
      [null, "Ovn", "Mill"],
      ["Press", "x", "x"],
    ],
  ],
])("a misspelt feeder in a %s is shown on its row, and can be taken out", async (_, links) => {
  const unreadable = (cells: Request): string[] =>
    new Stores(cells, tableOf(cells), "next").unreadableIn(1);
  expect(unreadable(requestOf(BARE, links))).toEqual(["Ovn"]);
  const { request } = await meet(requestOf(BARE, links), { kind: "discard", row: 1, text: "Ovn" });
  expect([unreadable(request), setsRead(request)[1]]).toEqual([[], [[2, 0]]]);
});

describe("10,000 machines", () => {
  const names = Array.from({ length: 10_000 }, (_, row) => `Machine ${row + 1}`);

  test("all fit one cell as a range, and a note says what that costs", async () => {
    const all = await meet(requestOf(withCell(null, names)), { kind: "all", row: 0 });
    expect(all.request.table.cells[1][2]).toBe("1-10000");
    expect(all.notes).toEqual([expect.stringContaining("sorted")]);
    const { request } = await meet(all.request, unlink(0, 499));
    expect(request.table.cells[1][2]).toBe("1-499; 501-10000");
  });

  test("with IDs that make no range, the cell's limit is named", async () => {
    const table = [["ID", "Duration"], ...names.map((name) => [name, 1])];
    await expect(meet(requestOf(table), { kind: "all", row: 0 })).rejects.toThrow(/C2 .*32,767/);
  });

  test("all waiting for all is past the limit on links", async () => {
    const change: EditRequest = { kind: "all", row: "every" };
    await expect(meet(requestOf(withCell(null, names)), change)).rejects.toThrow(/2,500,000/);
  });
});

describe("a list of links", () => {
  const list: Grid = [
    ["From", "To", "Why"],
    ["oven", "Press", null],
    ["Press", "Mill", "cooling"],
  ];

  test("gains a row, and a Lag column when one is needed", async () => {
    const { request } = await meet(requestOf(BARE, list), link(0, 2), link(1, 0, 4));
    expect(request.links!.cells).toEqual([
      ["From", "To", "Why", "Lag"],
      ["oven", "Press", null, 4],
      ["Press", "Mill", "cooling", undefined],
      ["Mill", "Oven", undefined, undefined],
    ]);
    expect(request.table.cells).toEqual(BARE);
  });

  test("loses a link's row, but not what the planner wrote beside it", async () => {
    const { request, notes } = await meet(requestOf(BARE, list), unlink(1, 0), unlink(2, 1));
    expect(request.links!.cells).toEqual([list[0], [null, null, "cooling"]]);
    expect(notes).toEqual([expect.stringContaining("C2")]);
  });

  test("keeps one blank row when its last link goes, and uses it again", async () => {
    const start = requestOf(BARE, list.slice(0, 2));
    const { request } = await meet(start, unlink(1, 0), link(2, 2));
    expect(request.links!.cells).toEqual([list[0], ["Mill", "Mill", null]]);
  });

  test("a link that is also in Waits for goes from both", async () => {
    const links = [list[0], ["Press", "Oven"], list[1]];
    const { request } = await meet(requestOf(withCell("Press+1; Saw"), links), unlink(0, 1));
    expect(request.table.cells[1][2]).toBe("Saw");
    expect(request.links!.cells).toEqual([list[0], list[1]]);
  });
});

describe("a matrix", () => {
  const matrixOf = (on: Cell, off: Cell): Grid => [
    [null, "Oven", "Press"],
    ["Oven", off, on],
    ["Press", off, off],
  ];

  test.each<[Cell, Cell]>([
    ["✓", null],
    [1, 0],
    [true, false],
  ])("is marked with the planner's own %j and %j", async (on, off) => {
    const { request } = await meet(requestOf(BARE, matrixOf(on, off)), link(1, 0), unlink(0, 1));
    expect(request.links!.cells.slice(1)).toEqual([
      ["Oven", off, off],
      ["Press", on, off],
    ]);
  });

  test("grows by the row and the column that it lacks", async () => {
    const { request } = await meet(requestOf(BARE, matrixOf("x", null)), link(2, 2));
    expect(request.links!.cells[0]).toEqual([null, "Oven", "Press", "Mill"]);
    expect(request.links!.cells[3]).toEqual(["Mill", undefined, undefined, "x"]);
  });

  test("hands a lag to Waits for and says so, until the lag goes", async () => {
    const lagged = await meet(requestOf(BARE, matrixOf("x", null)), link(0, 1, 2));
    expect(lagged.request.table.cells[1]).toEqual(["Oven", 2, "Press+2"]);
    expect(lagged.notes).toEqual([expect.stringContaining("cannot hold a lag")]);
    const { request } = await meet(lagged.request, link(0, 1, 0));
    expect(request.table.cells[1][2]).toBeNull();
    expect(request.links!.cells).toEqual(matrixOf("x", null));
  });

  test("gives up its mark for a negative lag, which the mark would override", async () => {
    const { request } = await meet(requestOf(BARE, matrixOf("x", null)), link(0, 1, -2));
    expect(request.table.cells[1][2]).toBe("Press FS-2");
    expect(request.links!.cells).toEqual(matrixOf(null, null));
  });
});

describe("renaming and removing", () => {
  test.each<[Cell, string, Cell]>([
    ["press+3, Mill", "Stamp", "Stamp+3, Mill"],
    ["2; 1-3", "Stamp", "2; 1-3"],
    ["Press; 3", "3", "3; Mill"],
    ["Press; Oven+15", "Oven+15", "Oven+15; Oven FS+15"],
    ["Press", "a;b", "a;b"],
    ["Press; Ovn", "007", "007; Ovn"],
  ])("%j, with Press renamed %j, is %j", async (cell, name, expected) => {
    const { request } = await meet(requestOf(withCell(cell)), { kind: "rename", row: 1, name });
    expect(request.table.cells).toEqual(withCell(expected, ["Oven", name, ...NAMES.slice(2)]));
  });

  test.each([
    [" MILL ", /already called "Mill"/],
    ["\u00a0", /Type a name/],
    ["#REF!", /read as an error/],
    ["Total", /totals/],
  ])("the name %j is refused", async (name, reason) => {
    const change: EditRequest = { kind: "rename", row: 4, name };
    await expect(meet(requestOf(withCell(null)), change)).rejects.toThrow(reason);
  });

  test.each<[Cell, Cell]>([
    ["1,2,3,5", "1,2,4"],
    ["1-5FS+2; Ovn", "1-4FS+2; Ovn"],
    [4, 3],
    ["Press", null],
    ["saw;  KILN", "saw;  KILN"],
  ])("%j, with the second row removed, is %j", async (cell, expected) => {
    const { request } = await meet(requestOf(withCell(cell)), { kind: "remove", row: 1 });
    expect(request.table.cells).toEqual(withCell(expected, ["Oven", ...NAMES.slice(2)]));
  });

  test("a removed row goes from a matrix's edges, and positions on them are mended", async () => {
    const matrix = [
      [null, 1, 2, 3],
      [1, null, "x", "x"],
      [2, "x", null, null],
      [3, null, null, "x"],
    ];
    const { request } = await meet(requestOf(BARE, matrix), { kind: "remove", row: 1 });
    expect(request.links!.cells).toEqual([
      [null, 1, 2],
      [1, null, "x"],
      [2, null, "x"],
    ]);
  });

  test("a fault that a removal would cause is foreseen, and one that it only moves is not", async () => {
    const request = requestOf([
      ["Machine", "Duration", "Waits for", "Next earliest"],
      ["Oven", 2, null, null],
      ["Press", 3, "Oven", 9],
      ["Mill", "long", null, null],
    ]);
    const table = tableOf(request);
    const { edits } = await editsFor(request, table, { kind: "remove", row: 0 });
    expect(faultsAdded(request, table, edits)).toEqual([
      expect.stringMatching(/^Afterwards: "Press" has a Next earliest but waits for nothing/),
    ]);
  });

  test("the only row cannot be removed", async () => {
    const change: EditRequest = { kind: "remove", row: 0 };
    await expect(meet(requestOf(BARE.slice(0, 2)), change)).rejects.toThrow(/at least one row/);
  });
});
