import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { checkShop } from "./check-shop.mjs";
import { makePlant, planByDueDate } from "./plants.mjs";
import { readShops, seededShops, shopOfOrders, times } from "./shops.mjs";
import { figure, inNewProcess, insist, print } from "./support.mjs";

const CP_SAT = "or-tools-wasm@0.9.1";
/** Smaller shops are too easy to tell solvers apart, so the mean leaves them out. */
const LEAST_COUNTED = 90;
/** Operations and machines. */
const PLANTS = [
  [100, 10],
  [500, 16],
  [2000, 32],
  [5000, 64],
];

/** CP-SAT is too large to be a dependency, so the first run that needs it installs it. */
function cpSatHome() {
  const home = fileURLToPath(new URL("../../.cache/cp-sat", import.meta.url));
  if (existsSync(path.join(home, "node_modules/or-tools-wasm"))) return home;
  console.error(`Installing ${CP_SAT}, which takes 318 MB, in .cache/cp-sat…`);
  mkdirSync(home, { recursive: true });
  writeFileSync(path.join(home, "package.json"), "{}");
  const options = { cwd: home, stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", CP_SAT], options);
  return home;
}

/** A solver's answer, with `worst` as the checker finds it; Infinity if there is no plan. */
function checked(script, question) {
  const found = inNewProcess(script, question);
  return { ...found, worst: found.plan ? checkShop(question.shop, found.plan) : Infinity };
}

const byOptd = (shop, options) => checked("solve-optd.mjs", { shop, options });

function race(shop, { seconds, workers, quick }) {
  console.error(`Solving ${shop.name}…`);
  const ours = byOptd(shop, { timeLimit: seconds });
  const theirs = quick
    ? undefined
    : checked("solve-cp-sat.mjs", { shop, seconds, workers, home: cpSatHome() });
  const least = Math.min(shop.best ?? Infinity, ours.worst, theirs?.worst ?? Infinity);
  insist(shop.hasShifts || ours.bound <= least, "the bound is above a known plan");
  insist(!ours.isProven || ours.worst === least, "a plan is better than one called optimal");
  // A solver that runs alone and proves nothing has no best known to be measured by.
  return { shop, ours, theirs, best: shop.best ?? (theirs || ours.isProven ? least : NaN) };
}

const whole = (value) => value.toLocaleString("en");
const worstOf = (found) => (!found ? "" : found.plan ? whole(found.worst) : "no plan");
const proofOf = (found) => (found?.isProven ? figure(found.elapsed / 1000) : "");
const percent = (share) => (share < Infinity ? `${(100 * share).toFixed(2)}%` : "");

export function benchShops(options) {
  const shops = options.folder ? readShops(options.folder) : seededShops();
  shops.sort((one, other) => one.operations.length - other.operations.length);
  const races = shops.map((shop) => race(shop, options));
  const excess = (result, side) => result[side]?.worst / result.best - 1;
  const counted = races.filter(({ shop }) => shop.operations.length >= LEAST_COUNTED);
  // A shop for which CP-SAT has no plan would make its mean endless.
  const mean = (side) => {
    const shares = counted
      .map((result) => excess(result, side))
      .filter((share) => share !== Infinity);
    return percent(shares.reduce((sum, share) => sum + share, 0) / shares.length);
  };
  print([
    [
      "Shop",
      "Operations",
      "Best known",
      "OptD",
      "Excess",
      "Bound",
      "Proof, s",
      "CP-SAT",
      "Excess",
      "Proof, s",
    ],
    ...races.map((result) => {
      const { shop, ours, theirs, best } = result;
      return [
        ...[shop.name, whole(shop.operations.length), best >= 0 ? whole(best) : ""],
        ...[worstOf(ours), percent(excess(result, "ours")), whole(ours.bound), proofOf(ours)],
        ...[worstOf(theirs), percent(excess(result, "theirs")), proofOf(theirs)],
      ];
    }),
    [
      `Mean, ${LEAST_COUNTED} operations and more`,
      "",
      "",
      "",
      mean("ours"),
      "",
      "",
      "",
      mean("theirs"),
      "",
    ],
  ]);
}

export function benchPlants(options) {
  const rows = PLANTS.map(([size, machines]) => {
    const { shop, ours, theirs } = race(makePlant(size, machines), options);
    const byDueDate = checkShop(shop, planByDueDate(shop));
    return [
      ...[
        `${whole(size)} on ${machines} machines`,
        whole(byDueDate),
        worstOf(theirs),
        worstOf(ours),
      ],
      ...[figure(ours.worst / byDueDate), figure(ours.elapsed / 1000)],
    ];
  });
  print([
    [
      "Worst lateness, hours",
      "By due date",
      "CP-SAT",
      "OptD",
      "OptD ÷ by due date",
      "OptD's time, s",
    ],
    ...rows,
  ]);
}

/** Makes one operation two hours longer, in a plan that has been searched for. */
function editRows(original) {
  const shop = structuredClone(original);
  for (const way of shop.operations[shop.operations.length >> 1].ways) way.duration += 2;
  const { elapsed, worst, earlier } = checked("solve-edit.mjs", { original, shop });
  return [
    [
      `An edit to ${whole(shop.operations.length)} operations, from the last plan, ms`,
      figure(elapsed),
    ],
    ["Worst lateness before and after it, hours", `${checkShop(original, earlier)}, ${worst}`],
  ];
}

export function benchScale({ seconds }) {
  const [large, largest] = [makePlant(5000, 64), makePlant(20_000, 64)];
  const step = (at) => [{ duration: 1 + (at % 7), demands: [] }];
  const chain = shopOfOrders(0, [times(100_000, step)]);
  const time = (shop, options) => {
    const runs = times(3, () => byOptd(shop, options).elapsed);
    return figure(runs.sort((one, other) => one - other)[1]);
  };
  print([
    ["From the table to a checked plan", ""],
    ["First plan, 5,000 operations, ms", time(large, { effort: 0 })],
    ["First plan, 20,000 operations, ms", time(largest, { effort: 0 })],
    ["Effort 1 and goal `total`, 5,000 operations, ms", time(large, { goal: "total" })],
    ...editRows(large),
    [
      "Peak memory, 20,000 operations, MB",
      figure(byOptd(largest, { goal: "total", timeLimit: seconds }).memory),
    ],
    ["A chain of 100,000 operations that share nothing, ms", time(chain, { goal: "total" })],
  ]);
}
