import { isMachine, pinnedStart, releaseOf, type Calendar, type Problem } from "../model";

export function calendarsOf({ modes, resources }: Problem): Set<Calendar> {
  const calendars = new Set<Calendar>();
  for (const { calendar } of resources) if (calendar) calendars.add(calendar);
  for (const ways of new Set(modes)) {
    for (const { calendar } of ways) if (calendar) calendars.add(calendar);
  }
  return calendars;
}

/**
 * The time that all the work, lags and changeovers take end to end. A plan that is idle for longer,
 * once no limit or closing time lies ahead, can be closed up.
 */
function lengthInSeries(problem: Problem): number {
  const { rowCount, precedences, resources, step } = problem;
  let longestChangeover = 0;
  for (const changeovers of new Set(resources.map((resource) => resource.changeovers))) {
    for (const time of changeovers?.times ?? []) {
      longestChangeover = Math.max(longestChangeover, time);
    }
  }
  const gap = new Float64Array(rowCount).fill(longestChangeover);
  for (let row = 0; row < rowCount; row++) {
    for (let link = precedences.first[row]; link < precedences.first[row + 1]; link++) {
      const feeder = precedences.feeder[link];
      gap[feeder] = Math.max(gap[feeder], precedences.lag[link]);
      gap[row] = Math.max(gap[row], -precedences.maxLag[link]);
    }
  }
  let length = 0;
  for (let row = 0; row < rowCount; row++) {
    if (!isMachine(problem, row)) continue;
    const ways = problem.modes[row] ?? [];
    const longest = ways.reduce((most, way) => Math.max(most, way.duration), problem.duration[row]);
    length += longest + gap[row] + step;
  }
  return length;
}

/** The first and the last time that a plan needs. */
export function spanOf(problem: Problem, calendars = calendarsOf(problem)): [number, number] {
  const { links } = problem;
  let [first, last, firstNamed] = [Infinity, -Infinity, Infinity];
  const name = (time: number, holdsBack: boolean): void => {
    if (!Number.isFinite(time)) return;
    firstNamed = Math.min(firstNamed, time);
    if (holdsBack) last = Math.max(last, time);
  };
  for (let row = 0; row < problem.rowCount; row++) {
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      name(problem.nextEarliest[row] - links.lag[link], true);
      name(problem.nextLatest[row] - links.lag[link], false);
    }
    if (!isMachine(problem, row)) continue;
    const pin = pinnedStart(problem, row);
    const release = Number.isNaN(pin) ? releaseOf(problem, row) : pin;
    first = Math.min(first, release);
    name(release, true);
    name(problem.windowStart[row], true);
    name(problem.actualFinish[row], true);
    name(Math.min(problem.latestStart[row], problem.windowEnd[row], problem.finishBy[row]), false);
  }
  name(problem.now, true);
  for (const { opens, closes } of calendars) {
    name(opens[opens.length - 1], true);
    name(closes[closes.length - 1], true);
  }
  const series = lengthInSeries(problem);
  if (!Number.isFinite(first)) first = (firstNamed < Infinity ? firstNamed : 0) - series;
  return [first, Math.max(first + (last < first ? series : 0), last) + series];
}
