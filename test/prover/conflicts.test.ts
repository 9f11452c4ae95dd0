import type { Clash } from "../../src/engines/engine";
import { relaxed } from "../../src/engines/relax";
import { clashesOf } from "../../src/engines/search/conflicts";
import { bruteForce } from "../support/job-brute-force";
import { judge } from "../support/job-checker";
import { problemOf, slotsOf } from "../support/job-problem";
import type { Shop } from "../support/job-shop";
import { after, on, prove, shopWith, solvedShops } from "./support";

const NAMES = { earliestStart: "earliest", latestStart: "latest" };

/** Gives each link the index that a problem gives it. */
function numbered({ operations }: Shop) {
  let index = 0;
  return operations.map(({ after }) => after.map((link) => ({ ...link, index: index++ })));
}

/** The shop with only a clash's rows and rules. */
function partOf(shop: Shop, { rows, limits, links, maxWaits, resources }: Clash): Shop {
  const renumbered = <Link extends { row: number }>(list: Link[]) =>
    list
      .filter(({ row }) => rows.includes(row))
      .map((link) => ({ ...link, row: rows.indexOf(link.row) }));
  const operations = rows.map((row) => {
    const operation = { ...shop.operations[row], earlyWeight: 0, lateWeight: 0 };
    for (const field of [
      "earliestStart",
      "latestStart",
      "finishBy",
      "nextEarliest",
      "nextLatest",
    ]) {
      if (!limits.some((limit) => limit.row === row && limit.field === field))
        delete operation[NAMES[field] ?? field];
    }
    const own = numbered(shop)[row].filter(
      ({ index }) => links.includes(index) || maxWaits.includes(index),
    );
    if (!own.some(({ index }) => maxWaits.includes(index))) delete operation.maxWait;
    const kept = own.map((link) =>
      links.includes(link.index) ? link : { ...link, lag: -Infinity },
    );
    return { ...operation, after: renumbered(kept), waitsFor: renumbered(operation.waitsFor) };
  });
  const machines = shop.machines.map((machine, at) =>
    resources.includes(at) ? machine : { count: 99, closed: machine.closed },
  );
  return { ...shop, operations, machines };
}

function changed(shop: Shop, clashes: Clash[]): Shop {
  const operations = shop.operations.map((operation, row) => ({
    ...operation,
    after: numbered(shop)[row],
  }));
  for (const change of clashes.flatMap(({ changes }) => changes)) {
    if (change.kind === "limit")
      operations[change.limit.row][NAMES[change.limit.field] ?? change.limit.field] = change.to;
    if (change.kind === "maxWait") operations[change.row].maxWait = change.to;
    if (change.kind !== "dropLink") continue;
    for (const operation of operations)
      operation.after = operation.after.filter(({ index }) => index !== change.link);
  }
  return { ...shop, operations };
}

test("each clash has no plan by itself, and the changes give one", () => {
  const impossible = solvedShops(250, { most: 4, latest: 9 }).filter(({ best }) => !best);
  for (const { seed, shop } of impossible) {
    const problem = problemOf(shop);
    const clashes = clashesOf(problem);
    const plans = clashes.map((clash) => bruteForce(partOf(shop, clash), 1, 24)).filter(Boolean);
    const plan = prove(
      relaxed(
        problem,
        clashes.flatMap(({ changes }) => changes),
      ),
      "minmax",
    ).plans.at(-1);
    const fault = plan ? judge(changed(shop, clashes), slotsOf(plan)).fault : "no plan";
    expect({ seed, plans, fault }).toEqual({ seed, plans: [], fault: undefined });
  }
  expect(impossible.length).toBeGreaterThan(50);
});

test("three deadlines on one machine are picked out of forty, and the least move is offered", () => {
  const others = Array.from({ length: 37 }, (_, row) => on(row % 3, 2, { finishBy: 60 + row }));
  const tight = [7, 8, 6].map((finishBy) => on(0, 3, { finishBy }));
  const finishBy = (row: number) => ({ field: "finishBy", row });
  expect(clashesOf(problemOf(shopWith([...others, ...tight])))).toEqual([
    {
      cause: "limits",
      rows: [37, 38, 39],
      resources: [0],
      limits: [37, 38, 39].map(finishBy),
      links: [],
      maxWaits: [],
      changes: [{ kind: "limit", limit: finishBy(38), to: 9 }],
    },
  ]);
});

test("a wait that a changeover makes too short is lengthened", () => {
  const operations = [
    on(0, 2, { family: 0 }),
    on(0, 2, { family: 0, after: after(0), maxWait: 1 }),
    on(1, 2),
  ];
  expect(clashesOf(problemOf(shopWith(operations, { changeovers: [[3]] })))).toMatchObject([
    { rows: [0, 1], resources: [0], maxWaits: [0], changes: [{ kind: "maxWait", row: 1, to: 3 }] },
  ]);
});

test("work that cannot pause and fits no shift says so", () => {
  const closed: [number, number][] = [
    [4, 6],
    [10, Infinity],
  ];
  const shop = shopWith([on(0, 1), on(0, 5, { canPause: false })], { closed });
  expect(clashesOf(problemOf(shop))).toMatchObject([{ cause: "hours", rows: [1], changes: [] }]);
});

test("a demand above a Count says so", () => {
  const shop = shopWith([on(0, 1), on(0, 1, { options: [{ duration: 1, uses: { 0: 3 } }] })], {
    count: 2,
  });
  expect(clashesOf(problemOf(shop))).toMatchObject([
    { cause: "capacity", rows: [1], resources: [0] },
  ]);
});
