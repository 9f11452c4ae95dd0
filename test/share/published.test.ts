import type { Request } from "../../src/read/table/table";
import { NEXT_MARK } from "../../src/share/sheet/gantt";
import { BANNER_ROW } from "../../src/share/published/page";
import { publishedWorkbook } from "../../src/share/published/published-workbook";
import { isFormula, type Sheet } from "../../src/share/sheet/sheet";
import { LibreOffice } from "./support/libreoffice";
import { crampedCells, shownIn, styleAt } from "./support/looks";
import { exampleRequest, publish, review } from "./support/tables";

/** From the header down. The head above it is longer where there are warnings. */
const listOn = ({ rows, printedHeaderRows }: Sheet): Sheet["rows"] =>
  rows.slice(printedHeaderRows! - 1);

describe("a published plan", () => {
  test("lists plain values in start order, under its title and time", async () => {
    const [plan] = await publish(exampleRequest("paper"));
    expect(plan.rows[0]).toEqual(["Line 2"]);
    expect(plan.rows[1][0]).toMatch(/^Solved 4 Mar 2026, 21:05 .* Worst penalty 3 .* Total 7.5/);
    expect(listOn(plan).map((row) => row.slice(0, 8))).toEqual([
      ["Machine", "Start", "Finish", "Next start", "Early by", "Late by", "Slack from", "Slack to"],
      ["M1", 1, 3, 7, 0, 0, 0, 5],
      ["M5", 1.5, 6.5, 7, 1.5, 1.5, 0, 3],
      ["M2", 2, 5, 8, 0, 1, 0, 4],
      ["M4", 4, 8, 8, 0, 3, 4, 4],
      ["M3", 6, 7, 7, 0, 2, 6, 7],
    ]);
    expect(listOn(plan)[4][8]).toMatch(/^Starts 4, .* 8/);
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
    const [axis, furnace] = [listOn(plan)[0].slice(11), listOn(plan)[2].slice(11)];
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
    expect(crampedCells((await publish({ table: { cells } }))[0])).toEqual([]);
  });

  test("shows a start before midnight as a time of the day before", async () => {
    const cells = [
      ["Machine", "Duration", "Window end"],
      ["Oven", "2:00", "01:00"],
    ];
    const [plan] = await publish({ table: { cells } });
    expect(plan.rows[6][1]).toBeCloseTo(-1 / 24, 9);
    expect(shownIn(plan)[6].slice(0, 3)).toEqual(["Oven", "23:00 -1d", "01:00"]);
  });

  test("keeps the names in view beside the chart", async () => {
    const [plan] = await publish(exampleRequest("paper"));
    expect(plan.frozen).toEqual({ rows: plan.rows.length - 5, columns: 1 });
  });

  test("has its warnings above the plan, on every printed page", async () => {
    const cells = [
      ["Machine", "Duration", "Latest start", "Actual start"],
      ...[1, 2, 3, 4, 5, 6].map((count) => [`Oven ${count}`, 2, 5, 6]),
    ];
    const request = { table: { cells } };
    const warnings = (await review(request)).notes.filter(({ isWarning }) => isWarning);
    const [plan] = await publish(request);
    const head = plan.rows.slice(0, plan.printedHeaderRows).map(([text]) => text);
    expect(warnings.length).toBeGreaterThan(0);
    for (const { message } of warnings) expect(head.join(" ")).toContain(`Warning: ${message}`);
    expect(styleAt(plan, BANNER_ROW + 1, 0)).toMatchObject({ bold: true, fill: "FFE699" });
    expect(head.length).toBeLessThanOrEqual(10);
  });

  test("carries the planner's own columns, and hides those that would shrink the page", async () => {
    const wide = ["Remark A", "Remark B", "Remark C"];
    const cells = [
      ["Customer", "Machine", "Duration", "Window start", "Checked", "Unused", ...wide],
      ["=Acme", "Oven", 2, 9, 46_085, null, ...wide.map((text) => text.repeat(4))],
      [null, "Saw", 2, 1, null, null],
    ];
    const formats = [[], [, , , , "yyyy-mm-dd"]]; // eslint-disable-line no-sparse-arrays
    const [plan] = await publish({ table: { cells, formats } });
    const shown = shownIn(plan);
    expect(shown.slice(5, 8).map((row) => [row[0], ...row.slice(9, 11)])).toEqual([
      ["Machine", "Customer", "Checked"],
      ["Saw", "", ""],
      ["Oven", "=Acme", "2026-03-04"],
    ]);
    expect(plan.rows[7][13]).toBe("Remark C".repeat(4));
    expect([plan.widths![13], shown[8][0]]).toEqual([
      0,
      "Hidden to fit the page: Remark B, Remark C.",
    ]);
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
    const later = { title: "Line 2", solvedAt: new Date(2026, 2, 5) };
    const [, ...rest] = publishedWorkbook(request, await review(request), later);
    await office.open([sheets[0], ...rest]);
    banners.set("replaced", office.read("Plan"));
    office.run();
  }, 300_000);

  test.each(Object.keys(changes))("turns when %s", (what) => {
    expect(bannerAfter(what)).toBe("Inputs have changed since this plan was published");
  });

  test.each(Object.keys(harmless))("stays when %s", (what) => {
    expect(bannerAfter(what)).toMatch(/^Up to date/);
  });

  test("does not vouch for a plan that a later one has replaced", () => {
    expect(bannerAfter("replaced")).toMatch(/^This is not the latest published plan/);
  });
});
