import fc from "fast-check";
import type { Cell, Grid } from "../../src/cells/grid";
import { EditRefused, type EditRequest } from "../../src/edit/request";
import { rowKeysOf } from "../../src/edit/row-keys";
import { LINK_TYPES, linksInto, type LinkType } from "../../src/model/links";
import type { Request } from "../../src/read/table/table";
import { faultsOf, meet, requestOf, setsRead, tableOf } from "./support";

const jobsOf = (table: Grid, links?: Grid): Request => requestOf(table, links, { kind: "jobs" });

function link(row: number, feeder: number, type: LinkType, lag = 0, replaces?: LinkType) {
  return { kind: "link", row, feeder, type, lag, replaces } as const;
}

/** Two orders whose operations have the same names. The last row has the given Starts after. */
function shop(cell: Cell): Cell[][] {
  return [
    ["Order", "Operation", "Duration", "Starts after"],
    ["A", "Cut", 2, null],
    ["A", "Weld", 3, null],
    ["A", "Paint", 1, null],
    ["B", "Cut", 2, null],
    ["B", "Drill", 2, null],
    ["B", "Weld", 3, cell],
  ];
}

describe("a Starts after cell", () => {
  test.each<[Cell, EditRequest, Cell]>([
    [null, link(5, 2, "FS"), "Paint"],
    [null, link(5, 3, "SS", 2), "Cut SS+2"],
    ["paint+2; Cut", link(5, 2, "FF", 2, "FS"), "paint FF+2; Cut"],
    ["Paint SS+2", link(5, 2, "FS", 0, "SS"), "Paint"],
    ["Paint+50%", link(5, 2, "FS"), "Paint"],
    ["Paint+50%", link(5, 0, "FS"), "Paint+50%; A Cut"],
    ["Paint SS", link(5, 2, "FF", -1), "Paint SS; Paint FF-1"],
    ["Paint SS; Paint FF", { kind: "unlink", row: 5, feeder: 2, type: "SS" }, "Paint FF"],
    ["Paint SS; Paint FF", { kind: "unlink", row: 5, feeder: 2 }, null],
    ["Paint SS; Pant", { kind: "none", row: 5 }, "Pant"],
  ])("%j after %j is %j", async (cell, change, expected) => {
    const { request } = await meet(jobsOf(shop(cell)), change);
    expect(request.table.cells).toEqual(shop(expected));
  });

  test("with a lag in weeks is read as the table reads it", async () => {
    const request = requestOf(
      [
        ["Operation", "Duration", "Starts after"],
        ["Cut", "2 d", null],
        ["Weld", "1 d", "Cut+1 wk"],
      ],
      undefined,
      { kind: "jobs", daysPerWeek: 5 },
    );
    const unlinked = await meet(request, { kind: "unlink", row: 1, feeder: 0 });
    expect(unlinked.request.table.cells[2][2]).toBeNull();
  });

  test("names another order's operation so that it still does after a sort", async () => {
    const { request, notes } = await meet(jobsOf(shop(null)), link(5, 0, "FS"));
    expect(notes).toEqual([]);
    const [header, ...rows] = request.table.cells;
    const sorted = jobsOf([header, ...rows.slice(3), ...rows.slice(0, 3)]);
    expect(writtenIn(sorted)[2]).toEqual(["3 FS 0"]);
  });

  test("is added when first needed, and Waits for is edited apart from it", async () => {
    const table = [
      ["Operation", "Duration", "Waits for"],
      ["Cut", 2, "Weld"],
      ["Weld", 3, null],
    ];
    const next = { ...link(1, 1, "FS", 4), cycle: "next" } as const;
    const { request } = await meet(jobsOf(table), link(1, 0, "SS"), next);
    expect(request.table.cells[0][3]).toBe("Starts after");
    expect(request.table.cells[2]).toEqual(["Weld", 3, "Weld+4", "Cut SS"]);
  });
});

describe("a links range", () => {
  const table = [
    ["Operation", "Duration"],
    ["Cut", 2],
    ["Weld", 3],
  ];

  test("gains a Type column when first needed, and a link changes its type in place", async () => {
    const list = [
      ["From", "To", "Why"],
      ["cut", "Weld", "heat"],
    ];
    const { request } = await meet(
      jobsOf(table, list),
      link(1, 0, "SS", 0, "FS"),
      link(1, 0, "FF"),
    );
    expect(request.links!.cells).toEqual([
      ["From", "To", "Why", "Type"],
      ["cut", "Weld", "heat", "SS"],
      ["Cut", "Weld", undefined, "FF"],
    ]);
  });

  test("that is a matrix hands a type to Starts after, and says so", async () => {
    const matrix = [
      [null, "Cut", "Weld"],
      ["Weld", "x", null],
    ];
    const { request, notes } = await meet(jobsOf(table, matrix), link(1, 0, "SS", 0, "FS"));
    expect(writtenIn(request)).toEqual([[], ["0 SS 0"]]);
    expect(notes).toEqual([expect.stringContaining("Starts after")]);
  });
});

describe("renaming and removing", () => {
  test("a name may repeat in another order, but not in its own", async () => {
    const rename = (row: number) => ({ kind: "rename", row, name: "Paint" }) as const;
    const { request } = await meet(jobsOf(shop("Paint")), rename(4));
    expect(writtenIn(request)[5]).toEqual(["2 FS 0"]);
    await expect(meet(jobsOf(shop(null)), rename(0))).rejects.toThrow(/of this order/);
  });

  test("a Due written once stays with its order", async () => {
    const table = [
      ["Order", "Operation", "Duration", "Due"],
      ["A", "Cut", 2, 9],
      ["A", "Weld", 3, null],
      ["B", "Cut", 1, 4],
    ];
    const { request } = await meet(jobsOf(table), { kind: "remove", row: 0 });
    expect(request.table.cells.slice(1)).toEqual([["A", "Weld", 3, 9], table[3]]);
  });

  test("a link to a whole order outlasts that order's last operation", async () => {
    const { request } = await meet(jobsOf(shop("A")), { kind: "remove", row: 2 });
    expect([request.table.cells[5][3], writtenIn(request)[4]]).toEqual(["A", ["1 FS 0"]]);
  });

  test("a link that a summary row passes down is not dropped in silence", async () => {
    const table = [
      ["ID", "Name", "Duration", "Predecessors", "Outline level"],
      [1, "Order steel", 2, null, 1],
      [2, "Frame", 5, 1, 1],
      [3, "Cut", 2, null, 2],
      [4, "Weld", 3, 3, 2],
    ];
    const unlink = { kind: "unlink", row: 1, feeder: 0 } as const;
    await expect(meet(jobsOf(table), unlink)).rejects.toThrow(/"Cut" .* summary/);
    const { request } = await meet(jobsOf(table), link(2, 1, "SS", 1, "FS"));
    expect(request.table.cells[4][3]).toBe("3SS+1");
  });

  test("operations that come from routings are not edited", async () => {
    const orders = [
      ["Order", "Product", "Quantity"],
      ["A", "Gate", 2],
    ];
    const routings = [
      ["Product", "Operation", "Duration"],
      ["Gate", "Cut", 1],
      ["Gate", "Weld", 1],
    ];
    const request = { ...jobsOf(orders), routings: { cells: routings } };
    await expect(meet(request, { kind: "remove", row: 0 })).rejects.toThrow(/routings/);
    const keys = rowKeysOf(request, tableOf(request));
    expect([0, 1].map((row) => keys.rowOf(keys.keyOf(row)))).toEqual([0, 1]);
  });
});

test("an operation whose name repeats is found after a sort, and not after it has gone", () => {
  const keysOf = (cells: Grid) => rowKeysOf(jobsOf(cells), tableOf(jobsOf(cells)));
  const [header, ...rows] = shop(null);
  const key = keysOf(shop(null)).keyOf(3);
  expect(keysOf([header, ...rows.slice(3), ...rows.slice(0, 3)]).rowOf(key)).toBe(0);
  expect(keysOf([header, ...rows.slice(0, 3)]).rowOf(key)).toBeUndefined();
});

/** Each row's written links as the reader finds them: "feeder type lag". */
function writtenIn(request: Request): string[][] {
  const { names, jobs } = tableOf(request);
  return names.map((_, row) =>
    linksInto(jobs!.written, row)
      .map(({ feeder, type, lag }) => `${feeder} ${type} ${lag}`)
      .sort(),
  );
}

const NAMES = ["Cut", "Weld", "Paint", "Cut SS", "A Cut", "Weld+2", "7", "a, b", "炉"];
const index = fc.nat(1000);

const shops = fc.record({
  orders: fc.array(fc.shuffledSubarray(NAMES, { minLength: 1, maxLength: 3 }), {
    minLength: 2,
    maxLength: 3,
  }),
  has: fc.subarray(["ID", "Step", "Starts after", "Waits for"]),
  range: fc.constantFrom("none", "none", "list", "typed list"),
  unit: fc.constantFrom("", " (h)"),
});

const changes = fc.record({
  kind: fc.constantFrom(
    ...(["link", "link", "link", "retype", "unlink", "next", "rename", "remove"] as const),
  ),
  row: index,
  other: index,
  type: fc.constantFrom(...LINK_TYPES),
  lag: fc.constantFrom(0, 0, 2, -1, 0.5),
  name: fc.constantFrom(...NAMES),
});

test("whatever the layout and the names, a job table reads back with the links asked for", async () => {
  const tally = { made: 0, refused: 0 };
  const plans = fc.array(changes, { minLength: 4, maxLength: 10 });
  const property = fc.asyncProperty(shops, plans, async ({ orders, has, range, unit }, plan) => {
    const rows = orders.flatMap((names, order) =>
      names.map((Operation, at): Record<string, Cell> => {
        const [Order, Step, ID] = ["ABC"[order], 10 * (at + 1), 100 + 10 * order + at];
        return { Order, Operation, Step, ID, [`Duration${unit}`]: 2 + at };
      }),
    );
    const header = ["Order", "Operation", `Duration${unit}`, ...has];
    const links = { list: [["From", "To"]], "typed list": [["Type", "To", "From", "Lag"]] }[range];
    let request = jobsOf([header, ...rows.map((row) => header.map((key) => row[key]))], links);
    fc.pre(faultsOf(request).length === 0);

    // The links are kept here between the rows themselves, whatever their names and places.
    type Kept = { row: object; feeder: object; type: LinkType | "next"; lag: number };
    let kept: Kept[] = [];
    for (const { kind, type, lag, name, ...picks } of plan) {
      if (rows.length < 2) return;
      const row = picks.row % rows.length;
      const feeder = (row + 1 + (picks.other % (rows.length - 1))) % rows.length;
      const within = kept.filter((one) => one.type !== "next");
      const old = within[picks.other % within.length];
      const at = (one: object): number => rows.indexOf(one as never);
      const withLink = (all: Kept[], added: Kept): Kept[] =>
        all
          .filter(
            (one) =>
              one.row !== added.row || one.feeder !== added.feeder || one.type !== added.type,
          )
          .concat(added);
      const pair = { row: rows[row], feeder: rows[feeder], lag };
      const others = kept.filter((one) => one !== old);
      let [change, wanted]: [EditRequest, Kept[]] = [link(row, feeder, type, lag), kept];
      if (kind === "rename") change = { kind, row, name };
      else if (kind === "remove") {
        change = { kind, row };
        wanted = kept.filter((one) => one.row !== rows[row] && one.feeder !== rows[row]);
      } else if (kind === "next") {
        change = { ...link(row, feeder, "FS", lag), cycle: "next" };
        wanted = withLink(kept, { ...pair, type: "next" });
      } else if (kind === "link" || !old) wanted = withLink(kept, { ...pair, type });
      else if (kind === "retype") {
        change = link(at(old.row), at(old.feeder), type, old.lag, old.type as LinkType);
        wanted = withLink(others, { ...old, type });
      } else {
        change = { kind, row: at(old.row), feeder: at(old.feeder), type: old.type as LinkType };
        wanted = others;
      }
      const met = await meet(request, change).catch((error) => {
        if (!(error instanceof EditRefused)) throw error;
        if (!/already called/.test(error.message)) tally.refused++;
      });
      if (!met) continue;
      tally.made++;
      [request, kept] = [met.request, wanted];
      if (kind === "remove") rows.splice(row, 1);
      const into = (one: object, isNext: boolean): Kept[] =>
        kept.filter((link) => link.row === one && (link.type === "next") === isNext);
      expect(faultsOf(request)).toEqual([]);
      expect(writtenIn(request)).toEqual(
        rows.map((one) =>
          into(one, false)
            .map((link) => `${at(link.feeder)} ${link.type} ${link.lag}`)
            .sort(),
        ),
      );
      expect(setsRead(request)).toEqual(
        rows.map((one) =>
          into(one, true)
            .map((link) => [at(link.feeder), link.lag])
            .sort(([a], [b]) => a - b),
        ),
      );
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 120 });
  expect(tally.made).toBeGreaterThan(500);
  expect(tally.refused).toBeLessThan(tally.made / 100);
});

test("a step with a row for each choice takes links, but is not renamed or removed", async () => {
  const table = [
    ["Operation", "Runs on", "Duration", "Starts after"],
    ["Cut", "Saw 1", 2, null],
    ["Cut", "Saw 2", 3, null],
    ["Weld", "Bay", 1, null],
  ];
  const request = requestOf(table, undefined, { kind: "jobs", equalSteps: "choice" });
  for (const change of [{ kind: "remove" }, { kind: "rename", name: "Saw" }]) {
    await expect(meet(request, { ...change, row: 0 })).rejects.toThrow(/a row for each choice/);
  }
  const linked = await meet(request, link(1, 0, "FS"));
  expect(linked.request.table.cells.map((row) => row[3])).toEqual([
    "Starts after",
    null,
    null,
    "Cut",
  ]);
});
