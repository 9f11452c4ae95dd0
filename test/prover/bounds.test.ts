import { lowerBound } from "../../src/engines/search/bounds";
import { instanceOf } from "../../src/engines/search/instance-compile";
import { problemOf } from "../support/job-problem";
import type { Shop } from "../support/job-shop";
import { after, on, shopWith } from "./support";

const boundOf = (shop: Shop) => lowerBound(instanceOf(problemOf(shop)));
const due = (windowEnd: number, more = {}) => ({ windowEnd, ...more });

test("a chain is named from its release to its due date", () => {
  const operations = [
    on(0, 2, { earliest: 3 }),
    on(1, 2, { after: after(0, 1) }),
    on(2, 2, due(6, { after: after(1), lateWeight: 3, curve: "quadratic" })),
    on(3, 1),
  ];
  expect(boundOf(shopWith(operations))).toEqual({
    level: 48,
    evidence: {
      kind: "clash",
      limits: [
        { field: "earliestStart", row: 0 },
        { field: "windowEnd", row: 2 },
      ],
      links: [0, 1],
      maxWaits: [],
      resources: [],
      rows: [0, 1, 2],
    },
  });
});

test("one machine is blamed for the work that cannot fit, and not for the rest", () => {
  const operations = [
    on(0, 1, due(9)),
    on(0, 4, due(9, { earliest: 5 })),
    on(0, 4, due(9, { earliest: 5, lateWeight: 2 })),
  ];
  expect(boundOf(shopWith(operations))).toMatchObject({
    level: 4,
    evidence: { resources: [0], rows: [1, 2] },
  });
});

test.each([
  ["a crew", { count: 2 }, 9],
  ["working hours", { closed: [[4, 10]] as [number, number][] }, 24],
  [
    "changeovers",
    { changeovers: [0, 1, 2].map((from) => [0, 1, 2].map((to) => (from === to ? 0 : 5))) },
    28,
  ],
])("energy counts %s", (_, machine, level) => {
  const operations = Array.from({ length: 6 }, (_, row) => on(0, 3, due(0, { family: row % 3 })));
  expect(boundOf(shopWith(operations, machine)).level).toBe(level);
});

test("changeovers are counted along the best order of the families, where each has a cheap way in", () => {
  const changeovers = [0, 1, 2, 3].map((from) =>
    [0, 1, 2, 3].map((to) => (from === to ? 0 : from >> 1 === to >> 1 ? 1 : 10)),
  );
  const operations = Array.from({ length: 8 }, (_, row) => on(0, 1, due(0, { family: row % 4 })));
  expect(boundOf(shopWith(operations, { changeovers })).level).toBe(8 + 1 + 10 + 1);
});

test("twin machines are one pool", () => {
  const options = [0, 1].map((machine) => ({ duration: 3 + machine, uses: { [machine]: 1 } }));
  const shop = shopWith(Array.from({ length: 6 }, () => on(0, 3, due(0, { options }))));
  expect(boundOf(shop)).toMatchObject({ level: 9, evidence: { resources: [0, 1] } });
});

test("facts that overlap are not counted twice", () => {
  const operations = [on(0, 4, { actualStart: 0 }), on(0, 4, { actualStart: 0 }), on(0, 1, due(0))];
  expect(boundOf(shopWith(operations)).level).toBe(5);
});

test("hard limits that a machine cannot keep leave no plan", () => {
  expect(boundOf(shopWith([0, 1, 2].map(() => on(0, 2, { finishBy: 5 })))).level).toBe(Infinity);
});
