/** A small seeded generator (Lehmer), so that every run measures the same problems. */
export function randomIntegers(seed) {
  let state = seed;
  return (low, high) => {
    state = (state * 48271) % 2147483647;
    return low + (state % (high - low + 1));
  };
}

/**
 * Machines in the paper's symbols, each with `linkCount` links, one in four lagged. The limits on
 * next starts are drawn around a hidden plan, so a plan exists and most of them bind. Tight
 * upper limits leave a start few values to take.
 */
export function makeMachines(count, linkCount, isTight = false) {
  const pick = randomIntegers(1992 + count);
  const room = () => (isTight ? pick(0, 4) : pick(10, 30));
  const machines = Array.from({ length: count }, () => {
    const [t, a] = [pick(1, 12), pick(5, 20)];
    const hidden = a + pick(0, 12);
    const weights = { earlyWeight: pick(1, 5), lateWeight: pick(1, 5) };
    return {
      t,
      a,
      b: a + t + pick(-3, 6),
      k: pick(0, 5),
      K: hidden + room(),
      hidden,
      ...weights,
    };
  });
  machines.forEach((machine, row) => {
    const feeders = new Set([row]);
    while (feeders.size < linkCount) feeders.add(pick(0, count - 1));
    machine.links = [...feeders].map((j) => ({ j, lag: pick(0, 3) === 0 ? pick(1, 4) : 0 }));
    const ready = Math.max(
      ...machine.links.map(({ j, lag }) => machines[j].hidden + machines[j].t + lag),
    );
    machine.d1 = ready - pick(0, 6);
    machine.d2 = ready + room();
  });
  return machines;
}

const HEADER = [
  ...["Machine", "Duration", "Earliest start", "Latest start", "Window start", "Window end"],
  ...["Waits for", "Next earliest", "Next latest", "Early weight", "Late weight"],
];

/** The table as JSON text, with precedence sets written as names. */
export function tableText(machines, prefix) {
  const link = ({ j, lag }) => `${prefix}${j + 1}${lag ? `+${lag}` : ""}`;
  const rows = machines.map(({ t, k, K, a, b, links, d1, d2, earlyWeight, lateWeight }, row) => [
    ...[`${prefix}${row + 1}`, t, k, K, a, b, links.map(link).join("; ")],
    ...[d1, d2, earlyWeight, lateWeight],
  ]);
  return JSON.stringify([HEADER, ...rows]);
}

/** Each machine's last start that its own limit and every Next latest allow. */
export function lastStarts(machines) {
  const last = machines.map(({ K }) => K);
  for (const { links, d2 } of machines) {
    for (const { j, lag } of links) last[j] = Math.min(last[j], d2 - machines[j].t - lag);
  }
  return last;
}

function worstPenaltyIfAllowed(machines, starts) {
  let worst = 0;
  for (const [
    row,
    { t, k, K, a, b, links, d1, d2, earlyWeight, lateWeight },
  ] of machines.entries()) {
    const x = starts[row];
    const ready = Math.max(...links.map(({ j, lag }) => starts[j] + machines[j].t + lag));
    if (!(Math.min(x - k, K - x, ready - d1, d2 - ready) > -1e-9)) return Infinity;
    worst = Math.max(worst, earlyWeight * (a - x), lateWeight * (x + t - b));
  }
  return worst;
}

/** Throws unless the starts keep every limit and no plan is better. Returns their worst penalty. */
export function checkPlan(machines, starts) {
  const worst = worstPenaltyIfAllowed(machines, starts);
  if (worst === Infinity) throw new Error("The plan breaks a limit.");
  // If any plan stays within a level, the one with every start as late as that level allows does.
  const level = worst - 1e-6;
  const latest = lastStarts(machines).map((last, j) => {
    const { t, b, lateWeight } = machines[j];
    return Math.min(last, b - t + level / lateWeight);
  });
  if (worstPenaltyIfAllowed(machines, latest) <= level + 1e-9)
    throw new Error("A better plan exists.");
  return worst;
}
