export const dateOf = (hours) =>
  new Date(Date.UTC(2027, 0, 4, hours)).toISOString().slice(0, 16).replace("T", " ");
export const namesOf = ({ demands }) => demands.map(([resource]) => `Unit ${resource + 1}`);

function runsOn(ways) {
  const isAlike = ways.every(({ duration }) => duration === ways[0].duration);
  const textOf = (way) =>
    namesOf(way)
      .map((name, at) => (way.demands[at][1] > 1 ? `${name} x${way.demands[at][1]}` : name))
      .join("; ") + (isAlike ? "" : ` (${way.duration})`);
  return ways.map(textOf).join(" or ");
}

/** A shop as a planner would write it. */
export function tableOf({ operations, hasShifts }) {
  const header = ["Operation", "Order", "Runs on", "Duration", "Starts after"];
  const rows = operations.map(({ order, ways, after, due }, at) => [
    `Op ${at + 1}`,
    order === undefined ? "" : `Order ${order + 1}`,
    runsOn(ways),
    hasShifts ? `${ways[0].duration} h` : ways[0].duration,
    order === undefined ? after.map((feeder) => `Op ${feeder + 1}`).join("; ") : "",
    ...(hasShifts ? [due === undefined ? "" : dateOf(due)] : []),
  ]);
  return [hasShifts ? [...header, "Due"] : header, ...rows];
}
