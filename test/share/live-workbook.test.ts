import type { Request } from "../../src/read/table/table";
import { EXAMPLES, type Example } from "../../src/share/examples";
import { NEXT_MARK } from "../../src/share/sheet/gantt";
import { LIVE_LIMITS } from "../../src/share/live/inputs";
import { liveWorkbook } from "../../src/share/live/workbook";
import { isFormula } from "../../src/share/sheet/sheet";
import { LibreOffice, type Cells } from "./support/libreoffice";
import {
  expectSolversPlan,
  INPUT_WIDTH,
  shownOn,
  storedValues,
  typedIn,
  type Shown,
} from "./support/live-tables";
import { exampleRequest, sheetNamed } from "./support/tables";

const office = new LibreOffice();
const preparations: (() => Promise<void>)[] = [];

const sheetsOf = (id: Example["id"]) => liveWorkbook(exampleRequest(id), "Line").sheets;

/** A test of what staff see once they have done something to an example's live workbook. */
function after(
  id: Example["id"],
  act: () => void,
): () => { shown: Shown; machines: Cells; links: Cells; chart: Cells } {
  let readings: { cells: Cells }[];
  preparations.push(async () => {
    await office.open(sheetsOf(id));
    act();
    readings = ["Machines", "Links", "Chart"].map((sheet) => office.read(sheet));
  });
  return () => {
    const [machines, links, chart] = readings.map(({ cells }) => cells);
    return { shown: { ...shownOn(machines), status: String(chart[1][0]) }, machines, links, chart };
  };
}

/** Holds the plan against the solver's for the cells as they are now. */
async function expectPlanOfCells({ shown, machines, links }: ReturnType<ReturnType<typeof after>>) {
  const Machines = machines.map((row) => row.slice(0, INPUT_WIDTH)) as any;
  const status = await expectSolversPlan(
    { kind: "number", Machines, Links: links as any, Options: [] },
    shown,
  );
  expect(status).toBe("optimal");
}

const hhmm = (hours: number, minutes = 0): number => (hours * 60 + minutes) / 1440;

const recalculated = EXAMPLES.map(({ id }) => {
  const readings: Record<string, { cells: Cells }> = {};
  preparations.push(async () => {
    await office.open(sheetsOf(id));
    for (const { name } of sheetsOf(id)) readings[name] = office.read(name);
  });
  return { id, readings };
});

beforeAll(async () => {
  for (const prepare of preparations) await prepare();
  office.run();
}, 300_000);

test.each(recalculated)(
  "every formula of $id stores what LibreOffice works out",
  ({ id, readings }) => {
    const differences: unknown[] = [];
    let count = 0;
    for (const { name, rows } of sheetsOf(id)) {
      rows.forEach((cells, row) =>
        cells.forEach((cell, column) => {
          if (!isFormula(cell)) return;
          const found = readings[name].cells[row][column];
          const stored = typeof cell.value === "boolean" ? Number(cell.value) : cell.value;
          const isClose =
            typeof found === "number" &&
            typeof stored === "number" &&
            Math.abs(found - stored) <= 1e-12 * Math.abs(stored);
          if (found !== stored && !isClose) differences.push({ name, row, column, found, ...cell });
          count++;
        }),
      );
    }
    expect(differences.slice(0, 3)).toEqual([]);
    expect(count).toBeGreaterThan(3_000);
  },
);

test("the paper's example has the paper's plan, and only it", () => {
  const { status, rows } = shownOn(storedValues(sheetsOf("paper")[0]));
  expect(status).toBe("Optimal plan. Worst penalty 3.");
  expect(rows.slice(0, 6)).toEqual([
    [1, 3, 7, 0],
    [2, 5, 8, 1],
    [6, 7, 7, 2],
    [4, 8, 8, 3],
    [1.5, 6.5, 7, 1.5],
    ["", "", "", ""],
  ]);
});

test("its formulas call only what Excel 2019 and LibreOffice share, within Excel's length", () => {
  const shared =
    "ABS AND CHOOSE COUNT COUNTA COUNTIF FIND IF IFERROR INDEX INT ISBLANK ISNUMBER LEN LOG10 LOWER MATCH MAX " +
    "MAXIFS MIN MINIFS MOD NOT OR POWER RIGHT ROUND ROW SUBSTITUTE SUM TRIM UNICHAR";
  const formulas = EXAMPLES.flatMap(({ id }) => sheetsOf(id))
    .flatMap(({ rows }) => rows.flat())
    .flatMap((cell) => (isFormula(cell) ? cell.formula : []));
  const called = formulas.flatMap(
    (formula) => formula.replace(/"[^"]*"/g, "").match(/\w+(?=\()/g) ?? [],
  );
  expect([...new Set(called)].sort()).toEqual(shared.split(" "));
  expect(
    formulas.filter(
      (formula) =>
        formula.length > 8_000 || /"[^"]{256}/.test(formula.replace(/"[^"]{0,255}"/g, "")),
    ),
  ).toEqual([]);
});

describe("staff rearrange the sheets", () => {
  const rearrangements = {
    "sort the machines": () => office.perform("sortDown", "Machines", "A2:P26"),
    "sort only their inputs": () => office.perform("sortDown", "Machines", "A2:L6"),
    "sort the links": () => office.perform("sortDown", "Links", "A2:C16"),
    "delete a link's row": () => office.perform("deleteRow", "Links", "A4"),
    "cut a row and paste it lower down": () => office.perform("move", "Machines", "A2:L2", "A9"),
    "cut one limit and paste it elsewhere": () => office.perform("move", "Machines", "G4", "G2"),
    "insert a link's row and fill it": () => {
      office.perform("insertRow", "Links", "A2");
      office.type("Links", "A2", "m5");
      office.type("Links", "B2", "M3");
    },
    "delete a machine's row with its links": () => {
      office.perform("deleteRow", "Machines", "A4");
      for (const row of [15, 9, 8, 7, 4]) office.perform("deleteRow", "Links", `A${row}`);
    },
  };
  const cases = Object.entries(rearrangements).map(([what, act]) => ({
    what,
    seen: after("paper", act),
  }));
  test.each(cases)("the plan is right when they $what", ({ seen }) => expectPlanOfCells(seen()));

  const inserted = after("paper", () => {
    office.perform("insertRow", "Machines", "A3");
    ["M6", 2].forEach((value, at) => office.type("Machines", `${"AB"[at]}3`, value));
  });
  test("an inserted row is planned, and the status says that it lacks the result formulas", () => {
    const { shown, chart } = inserted();
    expect(shown.status).toContain("Row 3 does not show it");
    expect(shown.rows.slice(0, 3).map(([start]) => start)).toEqual([1, "", 2]);
    expect(chart[5].slice(0, 3)).toEqual(["M6", 0, 2]);
  });

  const overtyped = after("paper", () => office.type("Machines", "M4", 5));
  test("a start typed over its formula is pointed out", () => {
    expect(overtyped().shown.status).toContain("Row 4 does not show it");
  });
});

describe("no plan is shown, and the status names the cause", () => {
  const type = (sheet: string, cell: string, value: any) => () => office.type(sheet, cell, value);
  const faults: [Example["id"], () => void, string][] = [
    [
      "paper",
      type("Machines", "C3", 12),
      "No plan exists: row 3 (M2) cannot start by its Latest start. It misses by 2.",
    ],
    [
      "dock",
      type("Machines", "B3", 108),
      "No plan exists: row 3 (Truck 2) cannot finish in time for the Next latest of row 7 (North van). It misses by 8 min.",
    ],
    [
      "paper",
      type("Machines", "G4", 11),
      "No plan exists: nothing that row 4 (M3) waits for can finish as late as its Next earliest.",
    ],
    [
      "paper",
      type("Machines", "B4", "two"),
      "Unusable input: Machines row 4 (M3): Duration must be a number, and not negative.",
    ],
    ["paper", type("Machines", "B4", null), "Machines row 4 (M3): it needs a Duration."],
    [
      "paper",
      type("Machines", "I2", -1),
      "Machines row 2 (M1): Early weight must be a number from 0",
    ],
    [
      "paper",
      type("Machines", "A5", "m 1"),
      "Machines row 5 (m 1): a row above has the same name.",
    ],
    [
      "paper",
      () => office.perform("formula", "Machines", "E5", "=1/0"),
      "Machines row 5 (M4): Window start must be a number",
    ],
    ["paper", type("Links", "A3", "M*"), "Links row 3: From must be the name of a machine."],
    ["paper", type("Links", "A40", "M1"), "Links row 40: To must be"],
    ["paper", () => office.perform("deleteRow", "Machines", "A2"), "Links row 2: From must be"],
    ["paper", type("Machines", "B27", 1), "Machines has room only down to row 26."],
    ["paper", type("Links", "A500", "M1"), "Links has room only down to row 76."],
    [
      "paper",
      () => office.perform("insertRow", "Links", "A1"),
      "the headers of Links must stay in row 1",
    ],
    ["paper", () => office.perform("deleteColumn", "Links", "C1"), "Unusable input:"],
    [
      "paper",
      () => office.perform("deleteRow", "Options", "A2"),
      "the option step must keep its row",
    ],
    [
      "night-shift",
      type("Machines", "B2", 90),
      "Machines row 2 (Furnace 1): Duration must be a time such as 1:30",
    ],
    ["night-shift", type("Machines", "F2", 3), "Window end must be a clock time such as 06:30"],
    [
      "dock",
      type("Machines", "B2", hhmm(1, 30)),
      "Duration must be a number of minutes such as 90",
    ],
  ];
  const cases = faults.map(([id, act, message]) => ({ message, seen: after(id, act) }));
  test.each(cases)("$message", ({ message, seen }) => {
    const { shown, machines, chart } = seen();
    expect(shown.status).toContain(message);
    expect(shownOn(machines).status).toBe(shown.status);
    expect(new Set(shown.rows.flat())).toEqual(new Set([""]));
    expect(chart.slice(4).flat()).not.toContain(NEXT_MARK);
  });
});

const later = after("night-shift", () => office.type("Machines", "G4", hhmm(3, 50)));
test("a time typed after midnight belongs to the same night, and the chart follows", () => {
  const { shown, chart } = later();
  expect(shown.status).toBe(
    "Optimal plan. Worst penalty 50 min. Times before 13:00 are read as the next day.",
  );
  expect(shown.rows[0][0]).toBeCloseTo(hhmm(23, 20), 9);
  // The axis starts at 21:00, with a slot for each ten minutes.
  const [axis, furnace] = [chart[3].slice(5), chart[4].slice(5)];
  expect([axis[0], axis[6]]).toEqual([expect.closeTo(hhmm(21), 9), expect.closeTo(hhmm(22), 9)]);
  expect(furnace.slice(60, 64)).toEqual([14, 41, 6, 36]);
  expect(furnace.indexOf(NEXT_MARK)).toBe(41);
});

const started = after("night-shift", () => office.type("Machines", "L3", hhmm(0, 45)));
test("an Actual start that breaks a limit is planned around, and said to have", () => {
  const { status, rows } = started().shown;
  expect(status).toContain("Warning: An Actual start has broken a limit of row 3 (Furnace 2).");
  expect(rows[1][0]).toBeCloseTo(hhmm(24, 45), 9);
});

describe("what a live workbook cannot carry", () => {
  const tableOf = (...cells: any[][]): Request => ({ table: { cells } });

  test("a curved penalty is refused by its cell", () => {
    const request = tableOf(["Duration", "Late penalty"], [1, "linear"], [2, "x^2"]);
    expect(() => liveWorkbook(request, "Line")).toThrow("linear penalties only, and B3 is curved");
  });

  test("too many rows are refused with the limit", () => {
    const request = tableOf(["Duration"], ...new Array(LIVE_LIMITS.rows + 1).fill([1]));
    expect(() => liveWorkbook(request, "Line")).toThrow("up to 1,000 rows and 5,000 links");
  });

  test("another goal and other columns are named, on the sheet too", () => {
    const request = { ...tableOf(["Duration", "Crew"], [1, "A"]), options: { goal: "total" } };
    const { sheets, notes } = liveWorkbook(request, "Line");
    expect(notes).toEqual([
      expect.stringContaining("goal total is not carried"),
      expect.stringContaining("Crew"),
    ]);
    expect(sheetNamed(sheets, "Options").rows.flat()).toEqual(expect.arrayContaining(notes));
  });

  test("times counted on past 24:00 keep their meaning where nothing else shows a night", async () => {
    const request = tableOf(
      ["Machine", "Duration", "Window start"],
      ["A", "1:00", "23:00"],
      ["B", "1:00", "25:30"],
    );
    const { sheets } = liveWorkbook(request, "Line");
    const typed = typedIn(sheets, "clock");
    expect(typed.Machines[2][4]).toBeCloseTo(hhmm(25, 30), 9);
    expect(await expectSolversPlan(typed, shownOn(storedValues(sheets[0])), request)).toBe(
      "optimal",
    );
  });
});

test.each([
  [1, "Optimal plan. Worst penalty 10 min."],
  [3, "Optimal plan. Worst penalty 30."],
])("with a weight of %d, the status is %s", (weight, status) => {
  const cells = [
    ["Duration (min)", "Earliest start", "Window end", "Late weight"],
    [40, "06:00", "06:30", weight],
  ];
  const [machines] = liveWorkbook({ table: { cells } }, "Line").sheets;
  expect(storedValues(machines)[0].at(-1)).toBe(status);
});
