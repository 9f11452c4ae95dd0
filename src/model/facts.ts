import { isFromStart, isToFinish, type Precedences } from "./links";
import { pricingOf, type Pricing } from "./penalty";
import { roundDown } from "./precision";
import { finishOf, hasStarted, pinnedStart, releaseOf, type Problem } from "./problem";

/** An Actual start that is still to come is no fact yet. */
export function isPremature({ actualStart, now }: Problem, row: number): boolean {
  return now > -Infinity && actualStart[row] > now + 1e-9 * Math.abs(now);
}

/** The first or the last that a row can finish from a start, whichever way it runs. */
function finishFrom(problem: Problem, row: number, start: number, pick = Math.min): number {
  let finish = finishOf(problem, row, start);
  for (let mode = 1; mode < (problem.modes[row]?.length ?? 0); mode++) {
    finish = pick(finish, finishOf(problem, row, start, mode));
  }
  return finish;
}

/** A started row's own limits give way. Those on its finish move only as far as they must. */
function withOwnFacts(problem: Problem): Problem {
  const eased = {
    ...problem,
    earliestStart: problem.earliestStart.slice(),
    latestStart: problem.latestStart.slice(),
    fixedStart: problem.fixedStart.slice(),
    actualStart: problem.actualStart.slice(),
    actualFinish: problem.actualFinish.slice(),
    finishBy: problem.finishBy.slice(),
    nextLatest: problem.nextLatest.slice(),
  };
  const finish = new Float64Array(problem.rowCount).fill(-Infinity);
  problem.actualStart.forEach((start, row) => {
    if (isPremature(problem, row)) {
      eased.fixedStart[row] = start;
      eased.actualStart[row] = eased.actualFinish[row] = NaN;
    } else if (hasStarted(problem, row)) {
      finish[row] = finishFrom(problem, row, start);
      eased.earliestStart[row] = Math.min(start, problem.earliestStart[row]);
      eased.latestStart[row] = Math.max(start, problem.latestStart[row]);
      eased.fixedStart[row] = NaN;
      eased.finishBy[row] = Math.max(finish[row], problem.finishBy[row]);
    }
  });
  const { first, feeder, lag } = problem.links;
  for (let row = 0; row < problem.rowCount; row++) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      eased.nextLatest[row] = Math.max(eased.nextLatest[row], finish[feeder[link]] + lag[link]);
    }
  }
  return eased;
}

/** The last start that each row's own limits, and the Next latests that it feeds, allow. */
function lastStarts(pricing: Pricing, problem: Problem): Float64Array {
  const { first, feeder, lag } = problem.links;
  const last = problem.latestStart.slice();
  for (let row = 0; row < problem.rowCount; row++) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      const allowed = problem.nextLatest[row] - lag[link] - problem.duration[feeder[link]];
      last[feeder[link]] = Math.min(last[feeder[link]], allowed);
    }
  }
  return last.map((start, row) => {
    const pinned = pinnedStart(problem, row);
    return Number.isNaN(pinned) ? roundDown(pricing, start) : pinned;
  });
}

/**
 * Drops each Next earliest that is out of reach because of what has started: every feeder has, or
 * one has whose own limits would have let it wait. Any other is a conflict in the table.
 */
function nextEarliestLeft(pricing: Pricing, eased: Problem): Float64Array {
  const { fixedStart, latestStart, nextEarliest, links } = pricing.problem;
  const last = lastStarts(pricing, eased);
  return nextEarliest.map((limit, row) => {
    if (limit === -Infinity) return limit;
    let [allStarted, couldHaveWaited] = [true, false];
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      const feeder = links.feeder[link];
      const meets = (start: number): boolean =>
        finishFrom(eased, feeder, start, Math.max) + links.lag[link] >= limit - pricing.tolerance;
      if (meets(last[feeder])) return limit;
      if (!hasStarted(eased, feeder)) allStarted = false;
      else
        couldHaveWaited ||= meets(
          Number.isNaN(fixedStart[feeder]) ? latestStart[feeder] : fixedStart[feeder],
        );
    }
    return allStarted || couldHaveWaited ? -Infinity : limit;
  });
}

/** Frees each end of a link that is past keeping. Links keep their indices. */
function precedencesLeft(
  { tolerance }: Pricing,
  problem: Problem,
  isPastKept: boolean,
): Precedences {
  const { first, feeder, type } = problem.precedences;
  const [lag, maxLag] = [problem.precedences.lag.slice(), problem.precedences.maxLag.slice()];
  const soonest = (row: number, atFinish: boolean, pick = Math.min): number => {
    const pinned = pinnedStart(problem, row);
    const start = Number.isNaN(pinned) ? releaseOf(problem, row) : pinned;
    return atFinish ? finishFrom(problem, row, start, pick) : start;
  };
  for (let row = 0; row < problem.rowCount; row++) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      const [isFedByFact, isFact] = [hasStarted(problem, feeder[link]), hasStarted(problem, row)];
      if (!isFedByFact && !isFact) continue;
      const to = soonest(row, isToFinish(type[link]), Math.max);
      const gap = to - soonest(feeder[link], !isFromStart(type[link]));
      if (isFact && (isFedByFact || !isPastKept || gap < lag[link] - tolerance))
        lag[link] = -Infinity;
      if (isFact || !isPastKept || gap > maxLag[link] + tolerance) maxLag[link] = Infinity;
    }
  }
  return { ...problem.precedences, lag, maxLag };
}

/**
 * The problem that is left once facts have broken what they break; the same one if nothing has
 * started. A waived link has an endless lag. A link between started and other work is waived where
 * that work's own limits already rule it out or, unless `isPastKept`, in any case.
 */
export function withFacts(problem: Problem, isPastKept = true): Problem {
  if (problem.actualStart.every(Number.isNaN)) return problem;
  const pricing = pricingOf(problem);
  const eased = withOwnFacts(problem);
  return {
    ...eased,
    nextEarliest: nextEarliestLeft(pricing, eased),
    precedences: precedencesLeft(pricing, eased, isPastKept),
  };
}
