import { solve } from "../../src";
import { column } from "../support/paper";

const WINDOW = [
  "Machine",
  "Duration",
  "Earliest start",
  "Latest start",
  "Window start",
  "Window end",
];
const WEIGHTED = [
  "Machine",
  "Duration",
  "Window start",
  "Window end",
  "Early weight",
  "Late weight",
];
const CURVED = [
  "Machine",
  "Duration",
  "Window start",
  "Window end",
  "Early penalty",
  "Late penalty",
];
const startsOf = async (table, options = {}) => column(await solve(table, options), "start");

test("a machine aims at its Window start, Earliest start, Window end or the table's first time", async () => {
  const result = await solve([
    WINDOW,
    ["A", 2, 3, null, 5, 20],
    ["B", 2, 4, null, null, 20],
    ["C", 2, null, null, null, 20],
    ["D", 2, null, 30, null, null],
  ]);
  expect(column(result, "start")).toEqual([5, 4, 18, 3]);
  expect(result.notes).toContainEqual(
    expect.stringMatching(/given for D, so the aim is a start at 3/),
  );
});

test("weights share an overrun, and weight 0 makes a side free", async () => {
  const row = (name, early, late) => [name, 6, 10, 12, early, late];
  const table = [WEIGHTED, row("A", 1, 3), row("B", 0, 1), row("C", 1, 0), row("D", 0, 0)];
  expect(await startsOf(table)).toEqual([7, 6, 10, 10]);
});

test("where several starts cost least, the one nearest the Window start wins", async () => {
  const table = [
    CURVED,
    ["A", 10, 10, 12, "MAX(0,x-5)", "MAX(0,x-5)"],
    ["B", 12, 10, 12, "x", "MIN(x,3)"],
  ];
  expect(await startsOf(table)).toEqual([7, 10]);
});

test("a tie goes to the machine first in the table, whatever the order in the cell", async () => {
  const table = [
    ["Machine", "Duration", "Window start", "Window end", "Waits for", "Next earliest"],
    ["A", 0.1, 0.1, 0.3, null, null],
    ["B", 0.2, 0.1, 0.1 + 0.2, null, null],
    ["Truck", null, null, null, "B; A", 0.7],
  ];
  expect(await startsOf(table, { time: "number" })).toEqual([0.6, 0.1, null]);
});

test("work that fits exactly pays exactly 0", async () => {
  const result = await solve([WINDOW, ["A", 0.2, 0.1, 0.1, 0.1, 0.3]], { time: "number" });
  expect(result.machines).toEqual([
    { name: "A", start: 0.1, finish: 0.3, nextStart: null, penalty: 0 },
  ]);
});

test("a far limit does not blur the rest of the table", async () => {
  const result = await solve([WINDOW, ["A", 2, -1e99, 1e99, 1, 2.5]]);
  expect(result.machines[0]).toMatchObject({ start: 0.75, penalty: 0.25 });
});

describe("a penalty that overflows", () => {
  const table = (waitsFor) => [
    [
      "Machine",
      "Duration",
      "Window start",
      "Window end",
      "Late penalty",
      "Waits for",
      "Next earliest",
    ],
    ["A", 1, 0, 1, "EXP(x)-1", waitsFor, 5000],
    ["B", 1, 0, 1, "quadratic", null, null],
  ];

  test("loses to any finite one", async () => {
    expect(await startsOf(table("A; B"))).toEqual([0, 4999]);
  });

  test("is an error naming its cell when it is the optimum", async () => {
    expect(await solve(table("A"))).toMatchObject({
      status: "invalid",
      problems: [{ cells: ["E2"] }],
    });
  });
});

describe("mid-shift", () => {
  const shift = (furnaceStart, tankStart = null) => [
    [
      "Machine",
      "Duration",
      "Latest start",
      "Window start",
      "Window end",
      "Waits for",
      "Next earliest",
      "Next latest",
      "Actual start",
    ],
    ["Furnace", 4, 3, 1, 6, null, null, null, furnaceStart],
    ["Tank", 2, 9, 1, 6, "Furnace", 6, 8, tankStart],
  ];

  test("nothing free is planned before now, and what has started stays", async () => {
    expect(await startsOf(shift(2), { now: 2.5 })).toEqual([2, 2.5]);
  });

  test("limits that a late start has broken are reported and waived", async () => {
    const result = await solve(shift(5), { now: 5 });
    expect(column(result, "start")).toEqual([5, 5]);
    expect(result.notes.filter((note) => note.includes("waived"))).toEqual([
      expect.stringContaining("Furnace starts at 5, 2 after its Latest start 3 (C2)"),
      expect.stringContaining("Tank is ready at 9, 1 after its Next latest 8 (H3)"),
    ]);
  });

  test("so is a Next earliest that an early start has put out of reach", async () => {
    const { status, notes } = await solve(shift(1));
    expect(status).toBe("optimal");
    expect(notes).toContainEqual(expect.stringContaining("1 before its Next earliest 6 (G3)"));
  });

  test("a machine that has not started by its Latest start is a conflict with now", async () => {
    const { status, problems } = await solve(shift(null), { now: 4 });
    expect(status).toBe("infeasible");
    expect(problems).toEqual([
      {
        message:
          "Furnace must start by 3 (C2), but cannot start before 4 (now): that is 1 too late. Change C2 to 4.",
        cells: ["C2"],
        fix: { cell: "C2", value: 4 },
      },
    ]);
  });
});

test.each(["Earliest start", "Window start", "Window end"])(
  "a far %s that places one machine does not blur the others",
  async (header) => {
    const headers = ["Duration", "Earliest start", "Latest start", "Window start", "Window end"];
    const far = headers.map((other) =>
      other !== header ? null : /end/.test(header) ? 1e99 : -1e99,
    );
    const withOther = (row: number[]) => solve([headers, far.with(0, 2), row]);
    expect((await withOther([3, 5, 6, 0, 4])).worstPenalty).toBe(4);
    expect((await withOther([3, 7, 6, 0, 4])).status).toBe("infeasible");
  },
);
