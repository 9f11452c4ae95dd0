import type { Fix } from "../../cells";
import type { Conflict, LimitChange } from "../../engines";
import { valueOf, type Limit } from "../../model";
import type { ResultProblem } from "../result";
import type { PaperNarrator } from "./narrator";

/** What a limit says of a machine, to follow its name. */
function restriction(say: PaperNarrator, limit: Limit): string {
  switch (limit.field) {
    case "actualStart":
      return `started at ${say.cite(limit)}`;
    case "fixedStart":
      return `is fixed at ${say.cite(limit)}`;
    case "latestStart":
      return `must start by ${say.cite(limit)}`;
    case "nextLatest":
      return `must let ${say.name(limit.row)} be ready by ${say.cite(limit)}`;
    default:
      return `cannot start before ${say.cite(limit)}`;
  }
}

function clash(say: PaperNarrator, { limit, to, machine, against }: Conflict): string {
  const name = say.name(limit.row);
  const gap = say.span(Math.abs(to - valueOf(say.model.problem, limit)));
  const grid = say.model.step > 0 ? ` on steps of ${say.span(say.model.step)}` : "";
  const other = restriction(say, against[0]);
  if (limit.field === "latestStart") {
    const result = grid ? `, so${grid} it starts at ${say.time(to)} at the earliest:` : ": that is";
    return `${name} must start by ${say.cite(limit)}, but ${other}${result} ${gap} too late.`;
  }
  const isSelf = machine === limit.row;
  if (limit.field === "nextLatest") {
    const [ready, feeder] = isSelf ? ["ready again", "it"] : ["ready", say.name(machine)];
    const more = against.length > 1 ? ` ${against.length} of its feeders miss that limit.` : "";
    return (
      `${name} must be ${ready} by ${say.cite(limit)}, but ${feeder} ${other}, so${grid} ` +
      `it is ready at ${say.time(to)} at the earliest: ${gap} too late.${more}`
    );
  }
  const isOwn = against[0].field === "nextLatest" && against[0].row === limit.row;
  const last = isSelf ? "it is its own last feeder and" : `its last feeder, ${say.name(machine)},`;
  const cause = isOwn ? `must be ready by ${say.cite(against[0])}` : `${last} ${other}`;
  return (
    `${name} must not be ready before ${say.cite(limit)}, but ${cause}, so${grid} it is ready at ` +
    `${say.time(to)} at the latest: ${gap} too early.`
  );
}

function fixOf(say: PaperNarrator, { limit, to }: LimitChange): Fix {
  // A limit that can be changed is in a cell.
  return { cell: say.cell(limit) as string, value: say.typed(to) };
}

export function describeConflict(say: PaperNarrator, conflict: Conflict): ResultProblem {
  const fix = fixOf(say, conflict);
  const problem: ResultProblem = {
    message: `${clash(say, conflict)} Change ${fix.cell} to ${say.time(conflict.to)}.`,
    cells: say.cells([...conflict.against, conflict.limit]),
    fix,
  };
  if (conflict.otherSide.length > 0) {
    problem.otherSide = conflict.otherSide.map((change) => fixOf(say, change));
  }
  return problem;
}
