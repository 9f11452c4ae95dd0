import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readXlsx } from "hucre/xlsx";
import { format as formatted } from "numfmt";
import type { Request } from "../../src/read/table/table";
import { NEXT_MARK } from "../../src/share/sheet/gantt";
import { BANNER_ROW, CHANGED, UNCHANGED } from "../../src/share/published/published";
import { publishedWorkbook } from "../../src/share/published/published-workbook";
import {
  additionsTo,
  RECORD,
  RECORD_HEAD_ROWS,
  recordHeadOf,
  writtenIn,
} from "../../src/share/published/record";
import { isFormula, type Sheet } from "../../src/share/sheet/sheet";
import { type Box } from "../../src/cells/area";
import { LibreOffice } from "./support/libreoffice";
import { exampleRequest, review } from "./support/tables";

const solvedAt = new Date(2026, 2, 4, 21, 5);

async function publish(request: Request): Promise<Sheet[]> {
  return publishedWorkbook(request, await review(request), { title: "Line 2", solvedAt });
}

describe("a published plan", () => {
  test("lists plain values in start order, under its title and time", async () => {
    const [plan] = await publish(exampleRequest("paper"));
    expect(plan.rows[0]).toEqual(["Line 2"]);
    expect(plan.rows[1][0]).toMatch(/^Solved 4 Mar 2026, 21:05 .* Worst penalty 3 .* Total 7.5/);
    expect(plan.rows.slice(5).map((row) => row.slice(0, 8))).toEqual([
      ["Machine", "Start", "Finish", "Next start", "Early by", "Late by", "Slack from", "Slack to"],
      ["M1", 1, 3, 7, 0, 0, 0, 5],
      ["M5", 1.5, 6.5, 7, 1.5, 1.5, 0, 3],
      ["M2", 2, 5, 8, 0, 1, 0, 4],
      ["M4", 4, 8, 8, 0, 3, 4, 4],
      ["M3", 6, 7, 7, 0, 2, 6, 7],
    ]);
    expect(plan.rows[9][8]).toMatch(/^Starts 4, .* 8/);
    expect(plan.rows.flat().filter(isFormula)).toEqual([plan.rows[BANNER_ROW][0]]);
  });

  test("puts rows that only wait last, and says where slack has no end", async () => {
    const cells = [
      ["Machine", "Duration", "Waits for"],
      ["Van", null, "Oven"],
      ["Oven", 2, null],
    ];
    const [plan] = await publish({ table: { cells } });
    expect(plan.rows.slice(6).map((row) => row.slice(0, 8))).toEqual([
      ["Oven", 0, 2, null, 0, 0, "no limit", "no limit"],
      ["Van", null, null, 2, null, null, null, null],
    ]);
  });

  test("places each bar, window and next start on the axis", async () => {
    const [plan] = await publish(exampleRequest("night-shift"));
    const [axis, furnace] = [plan.rows[5].slice(9), plan.rows[7].slice(9)];
    // A slot is five minutes from 21:00. Furnace 1 runs 22:50 to 03:20, and is wanted 22:00 to 03:00.
    expect([axis[0], axis[12]]).toEqual([21 / 24, 22 / 24]);
    expect(furnace.slice(axis.length)).toEqual([22, 76, 12, 72]);
    expect(furnace.indexOf(NEXT_MARK)).toBe(76);
  });

  test.each([
    ["dates", "2026-03-22 06:00", "2026-03-26 16:00"],
    ["thirds of a minute", "06:00", "06:10"],
    ["a start before the first midnight", null, "00:10"],
  ])("has room on the page for %s", async (_, opens, closes) => {
    const cells = [
      ["Duration (min)", "Window start", "Window end", "Late weight"],
      [80, opens, closes, 2],
      [20, closes, null, 2],
    ];
    const [{ rows, styles, widths, merges }] = await publish({ table: { cells } });
    const covers = ({ top, left, rows, columns }: Box, row: number, column: number): boolean =>
      row >= top && row < top + rows && column >= left && column < left + columns;
    const hashed = rows.flatMap((cells, row) =>
      cells.flatMap((value, column) => {
        if (typeof value !== "number" || widths![column] === 0) return [];
        const { format = "General", size = 10 } = Object.assign(
          {},
          ...styles!.filter(({ box }) => covers(box, row, column)).map(({ style }) => style),
        );
        const { columns = 1 } = merges!.find((merged) => covers(merged, row, column)) ?? {};
        const text = formatted(format, value);
        const fits = (text.length * size) / 10 <= widths![column] * columns;
        return fits && (value >= 0 || format.includes(";")) ? [] : text;
      }),
    );
    expect(hashed).toEqual([]);
  });

  test("gives a slot to work and lateness that are too short to see", async () => {
    const cells = [
      ["Duration", "Earliest start", "Window end"],
      [0.001, 0, null],
      [1000, 0, 999.999],
    ];
    const [plan] = await publish({ table: { cells } });
    const [brief, long] = plan.rows.slice(6).map((row) => row.slice(-4) as number[]);
    expect(brief[1] - brief[0]).toBe(1);
    expect(long[1] - long[3]).toBe(1);
  });

  test("is refused for a table with no plan", async () => {
    const cells = [
      ["Duration", "Earliest start", "Latest start"],
      [1, 5, 4],
    ];
    await expect(publish({ table: { cells } })).rejects.toThrow("no plan to share");
  });
});

describe("the banner, in LibreOffice", () => {
  const office = new LibreOffice();
  const type = (sheet: string, cell: string, value: any) => () => office.type(sheet, cell, value);
  const both =
    (...acts: (() => void)[]) =>
    () =>
      acts.forEach((act) => act());
  const request: Request = {
    table: {
      cells: [
        ["Line 2"],
        ["Machine", "Duration", "Start", "Earliest start", "Window end", "Waits for", "Notes"],
        ["Oven", 3, 99, null, 46_000.5, "007", "relined"],
        ["007", 5, 99, 0, 46_000.25, null, null],
        ["=A1", 2, 99, 1, null, "Oven", null],
      ],
    },
    links: {
      cells: [
        [null, "Oven", "007"],
        ["Oven", "x", null],
      ],
    },
    options: { step: 0.25, time: "number" },
  };
  const changes = {
    "a number changes": type("Machines", "B3", 3.5),
    "a number changes in its last digits": type("Machines", "E3", 46_000.500_000_01),
    "two values are swapped": both(type("Machines", "B3", 5), type("Machines", "B4", 3)),
    "a name changes case": type("Machines", "A3", "OVEN"),
    "a blank becomes 0": type("Machines", "D3", 0),
    "a 0 becomes blank": type("Machines", "D4", null),
    "text becomes a number": type("Machines", "A4", 7),
    "a cell becomes an error": () => office.perform("formula", "Machines", "B4", "=1/0"),
    "a header changes": type("Machines", "D2", "Latest start"),
    "an ignored column is renamed": type("Machines", "G2", "Late weight"),
    "a column is added": type("Machines", "H2", "Late weight"),
    "a column is deleted": () => office.perform("deleteColumn", "Machines", "E1"),
    "a row is typed below": type("Machines", "B6", 1),
    "a row is typed past a gap": type("Machines", "B12", 1),
    "a row is inserted": both(
      () => office.perform("insertRow", "Machines", "A4"),
      type("Machines", "B4", 1),
    ),
    "the last row is deleted": () => office.perform("deleteRow", "Machines", "A5"),
    "rows are sorted": () => office.perform("sortDown", "Machines", "B3:G5"),
    "a link is marked": type("Links", "C2", "x"),
    "the links gain a column": type("Links", "D1", "=A1"),
    "an option changes": type("Options", "B2", 0.5),
    "an option is added": type("Options", "A4", "now"),
  };
  const harmless = {
    "nothing is done": () => undefined,
    "a change is typed back": both(type("Machines", "B3", 4), type("Machines", "B3", 3)),
    "one of our result columns changes": type("Machines", "C3", 1),
    "a result column is added": both(type("Machines", "H2", "Penalty"), type("Machines", "H3", 1)),
    "a note changes": type("Machines", "G3", "cleaned"),
    "a row is inserted above the table": () => office.perform("insertRow", "Machines", "A1"),
  };
  const banners = new Map<string, { cells: unknown[][] }>();
  const bannerAfter = (what: string): unknown => banners.get(what)!.cells[BANNER_ROW][0];

  beforeAll(async () => {
    const sheets = await publish(request);
    for (const [what, act] of Object.entries({ ...changes, ...harmless })) {
      await office.open(sheets);
      act();
      banners.set(what, office.read("Plan"));
    }
    office.run();
  }, 300_000);

  test.each(Object.keys(changes))("turns when %s", (what) => {
    expect(bannerAfter(what)).toBe("Inputs have changed since this plan was published");
  });

  test.each(Object.keys(harmless))("stays when %s", (what) => {
    expect(bannerAfter(what)).toBe(UNCHANGED);
    expect(UNCHANGED).not.toContain(CHANGED);
  });
});

describe("the record that version 1 keeps", () => {
  async function sample(): Promise<{ plan: any[][]; record: any[][] }> {
    const { sheets } = await readXlsx(readFileSync(join(__dirname, "published-v1.xlsx")));
    const [plan, record] = ["Plan", RECORD.name].map((name) => {
      const { rows, cells } = sheets.find((sheet) => sheet.name === name)!;
      return rows.map((values, row) =>
        values.map((value, column) => {
          const formula = cells?.get(`${row},${column}`)?.formula;
          return formula ? `=${formula}` : value;
        }),
      );
    });
    return { plan, record };
  }
  const writtenRows = (record: any[][]): string[] =>
    record.slice(RECORD_HEAD_ROWS).map(([text]) => text);

  test("names its plan and its table", async () => {
    const { record, plan } = await sample();
    expect(recordHeadOf(record)).toEqual({
      version: 1,
      plan: "Plan!$A$1:$A$2",
      headers: "Machines!$A$1:$S$1",
    });
    expect(recordHeadOf(plan)).toBeUndefined();
  });

  test("tells what staff added from what was only moved or cleared", async () => {
    const { plan, record } = await sample();
    const written = new Set(writtenRows(record).flatMap(writtenIn));
    const added = () => plan.flatMap((row, at) => additionsTo(row, written).map((to) => [at, to]));
    expect(added()).toEqual([]);
    [plan[6], plan[7]] = [plan[7], plan[6]];
    plan[8][8] = null;
    plan[9][1] = plan[10][1];
    plan[10][200] = "ask Sam";
    plan.splice(6, 0, ["Tea break"]);
    plan[BANNER_ROW][0] = "=1+1";
    expect(added()).toEqual([
      [BANNER_ROW, 0],
      [6, 0],
      [10, 1],
      [11, 200],
    ]);
  });
});
