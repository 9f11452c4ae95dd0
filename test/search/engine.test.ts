import type { Planned, Port, Threads } from "../../src/engines/engine";
import { serveLanes } from "../../src/engines/search/lane-thread";
import { nodeThreads } from "../../src/hosts/threads/node-threads";
import { webThreads } from "../../src/hosts/threads/web-threads";
import { bruteForce } from "../support/job-brute-force";
import { judge } from "../support/job-checker";
import { slotsOf } from "../support/job-problem";
import { shopOf } from "../support/job-shops";
import { operationOn, planFor, plantOf, shopWith, solve, times } from "./engine-support";

/** Too hard to prove in the effort that these tests give it. */
const hard = plantOf(1, 60, 14, (order) => 20 + order);

describe("answers", () => {
  test("small tables of every feature agree with brute force", async () => {
    const statuses = new Set<string>();
    for (let seed = 5000; seed < 5050; seed++) {
      const shop = shopOf(seed, { most: 4 });
      const best = bruteForce(shop, 1, 16);
      const solution = await solve(shop, { effort: 1 });
      statuses.add(solution.status);
      expect([seed, solution.status]).toEqual([seed, best ? "optimal" : "infeasible"]);
      if (!best) continue;
      expect(judge(shop, slotsOf(solution as Planned))).toEqual({ ...best, fault: undefined });
      expect(solution).toMatchObject({ bound: best.worst, totalProven: true });
    }
    expect(statuses.size).toBe(2);
  });

  test("an optimum between two ticks is found", async () => {
    const wanted = { windowStart: 10, windowEnd: 13 };
    const plan = await planFor(shopWith(1, [operationOn(0, 3, wanted), operationOn(0, 3, wanted)]));
    expect(plan).toMatchObject({ status: "optimal", worst: 1.5, bound: 1.5, ticks: undefined });
  });

  test("a plan that is not proven is feasible, above its bound", async () => {
    const plan = await planFor(hard, { effort: 0 });
    expect(plan.status).toBe("feasible");
    expect(plan.bound).toBeLessThan(plan.worst);
    expect((await planFor(hard, { goal: "minmax" })).worst).toBeLessThan(plan.worst);
  });

  test("one hopeless order does not make the others late", async () => {
    const hidden = await planFor(plantOf(2, 30, 8), { effort: 0 });
    const lengthOf = (row: number) => plantOf(2, 30, 8).operations[row].options[0].duration;
    const dueOf = (order: number) => hidden.start[5 * order + 4] + lengthOf(5 * order + 4) + 8;
    const shop = plantOf(2, 30, 8, dueOf);
    shop.operations.push(operationOn(0, 4, { windowEnd: -500 }));
    expect(await planFor(shop, { effort: 0.2 })).toMatchObject({
      status: "optimal",
      worst: 504,
      total: 504,
    });
  });

  test("no operation could start earlier on its own", async () => {
    const shop = plantOf(3, 8, 4, (order) => 40 + 10 * order);
    const slots = slotsOf(await planFor(shop));
    const earlier = slots.flatMap((slot, row) =>
      times(slot.start, (start) =>
        slots.map((other, at) => (at === row ? { ...slot, start } : other)),
      ),
    );
    expect(earlier.length).toBeGreaterThan(100);
    expect(earlier.filter((plan) => !judge(shop, plan).fault)).toEqual([]);
  });
});

describe("a warm start", () => {
  const roomy = () => plantOf(4, 20, 6, () => 400);
  const later = async () => {
    const { start, mode } = await planFor(roomy());
    return { start: start.map((time) => 2 * time + 5), mode };
  };

  test("stays as it is if nothing is gained by moving it", async () => {
    const warmStart = await later();
    expect(await planFor(roomy(), { warmStart })).toMatchObject(warmStart);
  });

  test("takes a new operation into a gap", async () => {
    const { start, mode } = await later();
    const shop = roomy();
    shop.operations.push(operationOn(0, 6, { windowEnd: 400 }));
    const warmStart = {
      start: Float64Array.from([...start, NaN]),
      mode: Int32Array.from([...mode, 0]),
    };
    expect((await planFor(shop, { warmStart })).start.slice(0, -1)).toEqual(start);
  });

  test("gives way to a rush order, and little else moves", async () => {
    const warmStart = await later();
    const shop = roomy();
    const last = times(20, (order) => 5 * order + 4).sort(
      (a, b) => warmStart.start[b] - warmStart.start[a],
    )[0];
    shop.operations[last].windowEnd = 45;
    const plan = await planFor(shop, { warmStart });
    expect(plan.total).toBe(0);
    const moved = plan.start.filter((start, row) => start !== warmStart.start[row]);
    expect(moved.length).toBeGreaterThan(0);
    expect(moved.length).toBeLessThan(25);
  });
});

describe("stopping", () => {
  test.each([{ effort: 1e6 }, { timeLimit: 1e6 }])(
    "keeps the best plan so far under %o",
    async (budget) => {
      const stopper = new AbortController();
      const told: number[] = [];
      const onImprove = (plan: Planned) => {
        told.push(judge(hard, slotsOf(plan)).worst);
        // From a later task, so the search must let events in.
        if (told.length === 2) setTimeout(() => stopper.abort());
      };
      const plan = await planFor(hard, { ...budget, stop: stopper.signal, onImprove });
      expect(told).toEqual([...told].sort((one, other) => other - one));
      expect(plan.worst).toBeLessThanOrEqual(told.at(-1)!);
    },
  );

  test("before the search begins still gives a plan", async () => {
    expect((await planFor(hard, { effort: 1e6, stop: AbortSignal.abort() })).status).toBe(
      "feasible",
    );
  });
});

describe("threads", () => {
  /** Lanes behind channels that copy messages and hold them up, and that fail after so many. */
  function channels(count: number, delay: number, lifetime = Infinity) {
    const threads = { count, started: 0, closed: 0, start };
    async function start(): ReturnType<Threads["start"]> {
      threads.started++;
      let [toNear, toFar, fail]: ((message: unknown) => void)[] = [() => {}, () => {}, () => {}];
      let sent = 0;
      const send = (to: () => (message: unknown) => void, message: unknown) => {
        const copy = structuredClone(message);
        setTimeout(() => (++sent > lifetime ? fail : to())(copy), delay);
      };
      const far: Port = {
        post: (message) => send(() => toNear, message),
        listen: (heard) => (toFar = heard),
      };
      await new Promise((resolve) => {
        toNear = resolve;
        serveLanes(far);
      });
      return {
        post: (message) => send(() => toFar, message),
        listen: (heard, failed) => ([toNear, fail] = [heard, failed!]),
        close: () => threads.closed++,
      };
    }
    return threads;
  }
  const effort = 0.15;

  test("do not change the plan, whatever their number and speed", async () => {
    const alone = await planFor(hard, { effort });
    const threads = channels(16, 30);
    expect(await planFor(hard, { effort, threads })).toEqual(alone);
    expect(threads).toMatchObject({ started: 1, closed: 1 });
  });

  test("that fail leave their work to the caller", async () => {
    const threads = channels(2, 0, 2);
    expect((await planFor(hard, { effort, threads })).total).toBeGreaterThan(0);
    expect(threads.started).toBe(1);
  });

  test("are not started for an easy table", async () => {
    const threads = channels(4, 0);
    expect((await planFor(plantOf(5, 3, 2), { goal: "minmax", effort: 1, threads })).status).toBe(
      "optimal",
    );
    expect(threads.started).toBe(0);
  });

  test("say so where they cannot start", async () => {
    expect([await nodeThreads.start(), await webThreads.start()]).toEqual([undefined, undefined]);
  });
});
