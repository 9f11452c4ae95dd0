import { bar } from "./board-support";
import * as pane from "./pane-support";
import { JOBS, SIMPLE, expectCells, expectText, openTab } from "./pane-support";
import { openShare, PLAN, publish } from "./share-support";
import { failEachWrite, openExcel, type Excel } from "./support";

const LINKS = [
  ["From", "To"],
  ["Oven", "Saw"],
];

/** Skips the pointer and its checks, which cost more than the hundreds of actions that they start. */
function press(excel: Excel, name: string | RegExp): Promise<void> {
  return pane.button(excel, name).dispatchEvent("click");
}

interface Action {
  /** Brings the pane to where the action starts. */
  prepare?(): Promise<unknown>;
  start(): Promise<unknown>;
  /** It starts in a form, which stays open after a failure. */
  isForm?: boolean;
  writes?: "all" | "kinds";
}

/** With a failure at any write, the workbook is as it was, and trying again gives the right result. */
async function expectAllOrNothing(excel: Excel, action: Action): Promise<void> {
  const { start, writes, isForm } = action;
  const prepare = async (): Promise<void> => {
    if (isForm && (await pane.button(excel, "Record").isVisible())) return;
    await excel.page.keyboard.press("Escape");
    await action.prepare?.();
  };
  const act = async (): Promise<void> => {
    await start();
    await pane.idle(excel);
  };
  let last: unknown;
  await failEachWrite(excel, {
    act,
    writes,
    // No other failure makes the pane try again by itself.
    code: "ItemAlreadyExists",
    prepare,
    async check({ before, after, expected }) {
      expect(after).toEqual(before);
      await expectText(excel, /so OptD put everything back/);
      last = expected;
    },
  });
  await prepare();
  await act();
  expect(await excel.contents()).toEqual(last);
}

function shows(excel: Excel, address: string): () => Promise<void> {
  return () => pane.button(excel, `Select ${address}`).waitFor();
}

test.each([
  ["1.20", "all"],
  ["1.9", "kinds"],
] as const)(
  "a first Solve that makes room and grows an Excel table, on ExcelApi %s",
  async (apiLevel, writes) => {
    const rows = SIMPLE.map((row, at) => [...row, null, at === 1 ? "note" : null]);
    const excel = await pane.openTable(rows, { apiLevel, tables: { Jobs: "A1:C4" } });
    await expectAllOrNothing(excel, {
      writes,
      prepare: shows(excel, "A1:C4"),
      async start() {
        await press(excel, "Solve");
        await press(excel, "Insert columns");
      },
    });
    expect((await excel.values("Plan!D2:M2"))[0].filter((cell) => cell !== "")).toEqual([
      30,
      32,
      0,
      "note",
    ]);
  },
);

test("a second Solve, and one whose failure cannot be taken back", async () => {
  const excel = await pane.openTable(SIMPLE, { apiLevel: "1.9" });
  await pane.solve(excel);
  await excel.set("C2", 40);
  const prepare = () => expectText(excel, /out of date/);
  const stale = await excel.save();
  await expectAllOrNothing(excel, { prepare, start: () => press(excel, "Solve") });

  await excel.restore(stale);
  await prepare();
  await excel.fail({ call: "Range.formulas=", nth: 4, times: 1e9 });
  await pane.solve(excel, /could not put everything back/);
  await expectCells(excel, "'OptD options'!B11", ["Out of date"]);
  await excel.stopFailing();
  await pane.solve(excel);
  await expectCells(excel, "D2:D4", [40, 10, 20]);
  await expectCells(excel, "'OptD options'!B11", ["Up to date"]);
});

test("a live formula", async () => {
  const excel = await pane.openTable(SIMPLE, { formats: { "F2:F4": "0.0" } });
  await pane.chooseOutput(excel, /Live formula/);
  const prepare = () => expectText(excel, "Solve puts a live formula");
  await expectAllOrNothing(excel, { prepare, start: () => press(excel, "Solve") });
});

test("choosing a table, and forgetting it", async () => {
  const excel = await openExcel({ sheets: { Plan: SIMPLE } });
  await expectAllOrNothing(excel, {
    prepare: () => excel.reopen(),
    start: () => press(excel, /^Use the selection/),
  });
  await pane.solve(excel);
  await expectAllOrNothing(excel, {
    prepare: () => excel.reopen().then(() => press(excel, "Tables")),
    start: () => press(excel, /^Forget /).then(() => press(excel, "Forget")),
  });
});

test.each([
  ["Loading dock", {}],
  ["Insert an empty job table", { Notes: [["keep me"]] }],
])("%s", async (title, sheets) => {
  const excel = await openExcel(Object.keys(sheets).length > 0 ? { sheets } : {});
  await expectAllOrNothing(excel, {
    writes: "kinds",
    prepare: () => pane.button(excel, new RegExp(`^${title}`)).waitFor(),
    start: () => press(excel, new RegExp(`^${title}`)),
  });
});

test("options, and the choice of another range", async () => {
  const excel = await pane.openTable(SIMPLE, { sheets: { Links: LINKS } });
  await openTab(excel, "Options");
  const setting = (label: string, text: string) => ({
    prepare: () =>
      excel.pane
        .getByRole("textbox", { name: label })
        .and(excel.pane.locator('[value=""]'))
        .waitFor(),
    start: () => pane.type(excel, label, text),
  });
  // The first makes the block, the second sets a cell and the third adds a row.
  await expectAllOrNothing(excel, setting("Step", "5"));
  await expectAllOrNothing(excel, setting("Now", "3"));
  await expectAllOrNothing(excel, setting("Repeat every", "500"));

  await pane.solve(excel);
  await openTab(excel, "Table");
  const picking = (menu: string, item: string) => ({ start: () => pane.pick(excel, menu, item) });
  await expectAllOrNothing(excel, picking("Add links", "Use the sheet Links"));
  await expectAllOrNothing(excel, picking("Change links", "Stop using it"));
  await expectAllOrNothing(excel, {
    ...picking("Add links", "Insert an empty one"),
    writes: "kinds",
  });
});

test("stretching formulas, and including rows past a gap", async () => {
  const formulas = { A12: "=OPTD.WORST(A1:C3)", A13: "=OPTD.WORST(A1:C2)" };
  const excel = await pane.openTable([...SIMPLE, [], ["Mill", 1, 5]], { formulas });
  await pane.solve(excel);
  await expectAllOrNothing(excel, {
    prepare: () => pane.button(excel, "Stretch them").waitFor(),
    start: () => press(excel, "Stretch them"),
  });
  await expectAllOrNothing(excel, { start: () => press(excel, "Include them") });
  await shows(excel, "A1:G6")();
});

test("writing the expanded table", async () => {
  const orders = [
    ["Order", "Product", "Due"],
    ["A", "Pin", 20],
  ];
  const Routings = [
    ["Product", "Operation", "Runs on", "Duration"],
    ["Pin", "Cut", "Saw", 2],
  ];
  const excel = await pane.openTable(orders, { sheets: { Routings } });
  await press(excel, "Use it");
  await pane.idle(excel);
  await expectAllOrNothing(excel, {
    writes: "kinds",
    async prepare() {
      // Once the new sheet is taken away, the pane may show it still, or already its start page.
      const title = excel.pane.getByRole("heading", { name: "Plan", exact: true, level: 1 });
      if (!(await title.isVisible())) await excel.reopen();
      await openTab(excel, "Table");
    },
    start: () => press(excel, "Write the expanded table"),
  });
});

describe("news from the floor", () => {
  function report(excel: Excel, item: RegExp, fill: () => Promise<unknown>): Action {
    return {
      isForm: true,
      prepare: () => pane.pick(excel, "Report", item).then(fill),
      start: () => press(excel, "Record"),
    };
  }

  test("a breakdown that inserts its range, and one that adds to it", async () => {
    const excel = await pane.openTable(JOBS);
    const down = (to: string): Action =>
      report(excel, /^A machine is down/, async () => {
        await excel.pane.getByLabel("To", { exact: true }).fill(to);
        await excel.pane.getByLabel("Reason").fill("Belt");
      });
    await expectAllOrNothing(excel, { ...down("4"), writes: "kinds" });
    await expectAllOrNothing(excel, down("6"));
    await expectCells(excel, "Downtime!A2:D3", ["Saw", 0, 4, "Belt", "Saw", 0, 6, "Belt"]);
  });

  test("a breakdown that adds a row and a column to a plain range", async () => {
    const Downtime = [
      ["Resource", "Closed from", "Closed to"],
      ["Saw", 50, 60],
    ];
    const excel = await pane.openTable(JOBS, { sheets: { Downtime } });
    await press(excel, "Use it");
    await pane.idle(excel);
    await expectAllOrNothing(
      excel,
      report(excel, /^A machine is down/, async () => {
        await excel.pane.getByLabel("To", { exact: true }).fill("4");
        await excel.pane.getByLabel("Reason").fill("Belt");
      }),
    );
    await expectCells(excel, "Downtime!A3:D3", ["Saw", 0, 4, "Belt"]);
  });

  test("a start, a finish that moves Now, and a pin", async () => {
    const excel = await pane.openTable(JOBS);
    await openTab(excel, "Options");
    await pane.type(excel, "Now", "0");
    await openTab(excel, "Plan");
    const operation = (name: string) => async () => {
      await excel.pane.getByRole("combobox", { name: "Operation" }).fill(name);
      await excel.pane.getByRole("dialog").getByRole("option", { name }).click();
    };
    await expectAllOrNothing(excel, report(excel, /^Work has started/, operation("B Cut")));
    await expectAllOrNothing(excel, report(excel, /^Work has finished/, operation("B Cut")));
    await expectCells(excel, "Plan!G4:H4", [0, 2]);
    await expectCells(excel, "'OptD options'!B4", ["2"]);

    await expectAllOrNothing(excel, {
      prepare: () => shows(excel, "A1:H5")().then(() => bar(excel, 3).click({ force: true })),
      start: () => press(excel, "Pin"),
    });
    await expectCells(excel, "Plan!I5:J5", [2, expect.stringMatching(/^Mill \d$/)]);
  });

  test("bringing in actuals", async () => {
    const excel = await openShare(SIMPLE);
    await publish(excel, /^Published the/);
    await excel.set(`${PLAN}K7`, [[11], [21]]);
    await expectAllOrNothing(excel, {
      start: () => press(excel, "Bring in actuals…").then(() => press(excel, "Bring in")),
    });
    await expectCells(excel, "Plan!D1:D4", ["Actual start", "", 11, 21]);
  });
});

test("freezing", async () => {
  const rows = [
    ["Machine", "Duration", "Window start"],
    ["007", "1:30", "22:00"],
  ];
  const formulas = { E1: "=OPTD(A1:C2)", E6: "=OPTD.WORST(A1:C2)" };
  const excel = await openShare(rows, { formulas });
  await expectAllOrNothing(excel, {
    writes: "kinds",
    prepare: () => excel.settle(),
    start: () => press(excel, "Freeze formulas…").then(() => press(excel, "Freeze")),
  });
});

test("what may be an old array formula is not put back, and freezing again finishes it", async () => {
  const formula = "=OPTD.WORST($A$1:$C$4)";
  const excel = await openShare(SIMPLE, { formulas: { E1: formula, E2: formula, G1: formula } });
  const freeze = () => press(excel, "Freeze formulas…").then(() => press(excel, "Freeze"));
  await excel.settle();
  await excel.fail({ call: "Range.numberFormat=", nth: 2, code: "AccessDenied" });
  await freeze();
  await expectText(excel, /could not put everything back/);
  await expectCells(excel, "'OptD frozen formulas'!D2:D4", [formula, formula, formula]);
  await freeze();
  await expectText(excel, /^Froze 1 formula/);
  expect((await excel.formulas("Plan!E1:G2")).flat()).toEqual([0, "", 0, 0, "", ""]);
});

test("after one failure of undo grouping, even in the middle of a write, Solve goes on without it", async () => {
  const excel = await pane.openTable(SIMPLE);
  await excel.fail({ grouped: true, nth: 14, times: 1 });
  await pane.solve(excel);
  await expectCells(excel, "D1:D4", ["Start", 30, 10, 20]);
  expect(await excel.sheetNames()).toEqual(["Plan", "OptD options"]);
  expect((await excel.activity()).log.filter(({ error }) => error)).toHaveLength(1);

  await excel.resetActivity();
  await excel.set("C2", 40);
  await pane.solve(excel, /1 start moved/);
  expect((await excel.activity()).log.filter(({ isGrouped }) => isGrouped)).toEqual([]);
});
