import type { Operation, Shop } from "./job-shop";

const PENALTIES = { linear: "linear", quadratic: "quadratic", capped: "MIN(x,3)" };
const ORIGIN = Date.UTC(2026, 2, 2);

/** Hours from a Monday's midnight, as a planner writes them. */
const moment = (hours?: number) =>
  hours === undefined
    ? ""
    : new Date(ORIGIN + hours * 3600_000).toISOString().slice(0, 19).replace("T", " ");

const machineName = (machine: number | string) => ["Saw", "Lathe", "Press"][machine];
const familyName = (family?: number) => ["Red", "Green", "Blue"][family] ?? "";
const lagText = (lag: number) => (lag === 0 ? "" : `${lag > 0 ? "+" : ""}${lag} h`);

/** A cell can offer a choice of machines, or several at once, so other options are cut down to that. */
export function writable(shop: Shop): Shop {
  const operations = shop.operations.map((operation) => {
    const machines = operation.options.map(({ uses }) => Object.keys(uses)[0]);
    const choice = operation.options.flatMap(({ duration }, at) =>
      machines[at] && machines.indexOf(machines[at]) === at
        ? { duration, uses: { [machines[at]]: 1 } }
        : [],
    );
    return { ...operation, options: choice.length > 1 ? choice : operation.options.slice(0, 1) };
  });
  // A table with no window at all is due at its start.
  operations[0].windowEnd ??= 10;
  return { ...shop, operations };
}

function cellsOf(operation: Operation, row: number) {
  const { options, after, waitsFor } = operation;
  const uses = Object.entries(options[0].uses).map(
    ([machine, amount]) => `${machineName(machine)} x${amount}`,
  );
  const choice = options.map(
    ({ duration, uses }) => `${machineName(Object.keys(uses)[0])} (${duration} h)`,
  );
  return {
    Operation: `Task ${"ABCDEFGHIJKL"[row]}`,
    "Duration (h)": options[0].duration,
    "Runs on": options.length > 1 ? choice.join(" or ") : uses.join("; "),
    "Earliest start": moment(operation.earliest),
    "Latest start": moment(operation.latest),
    "Window start": moment(operation.windowStart),
    "Window end": moment(operation.windowEnd),
    "Finish by": moment(operation.finishBy),
    "Early weight": operation.earlyWeight,
    "Late weight": operation.lateWeight,
    "Early penalty": PENALTIES[operation.curve],
    "Late penalty": PENALTIES[operation.curve],
    "Starts after": after
      .map(({ row, type, lag }) => `Task ${"ABCDEFGHIJKL"[row]} ${type}${lagText(lag)}`)
      .join("; "),
    "Max wait (h)": after.some(({ type }) => type === "FS") ? (operation.maxWait ?? "") : "",
    "Waits for": waitsFor
      .map(({ row, lag }) => `Task ${"ABCDEFGHIJKL"[row]}${lagText(lag)}`)
      .join("; "),
    "Next earliest": moment(operation.nextEarliest),
    "Next latest": moment(operation.nextLatest),
    Family: familyName(operation.family),
    "Can pause": operation.canPause ? "yes" : "no",
    "Fixed start": moment(operation.fixedStart),
    "Actual start": moment(operation.actualStart),
    "Actual finish": moment(operation.actualFinish),
  };
}

/** A writable shop as the table and options that `schedule` takes. */
export function tableOf({ operations, machines, step, now }: Shop) {
  const rows = operations.map(cellsOf);
  const downtime = machines.flatMap(({ closed }, machine) =>
    closed.map((times) => [machineName(machine), ...times.map(moment)]),
  );
  const changeovers = machines.flatMap(({ changeovers = [] }, machine) =>
    changeovers.flatMap((times, from) =>
      times.map((time, to) => [machineName(machine), familyName(from), familyName(to), time]),
    ),
  );
  return {
    table: [Object.keys(rows[0]), ...rows.map(Object.values)],
    options: {
      unit: "h",
      now: moment(now),
      ...(step > 0 && { step: `${step} h` }),
      resources: [
        ["Resource", "Count"],
        ...machines.map(({ count }, machine) => [machineName(machine), count]),
      ],
      ...(downtime.length > 0 && {
        downtime: [["Resource", "Closed from", "Closed to"], ...downtime],
      }),
      ...(changeovers.length > 0 && {
        changeovers: [["Resource", "From", "To", "Changeover (h)"], ...changeovers],
      }),
    },
  };
}
