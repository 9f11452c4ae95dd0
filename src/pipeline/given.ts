import type { Source } from "../cells";
import { readInput, readTimesByRow, type Request } from "../read";
import { refused, solveReading, type Outcome, type Run } from "./outcome";

/** The best plan with these next starts, P3(d). A row that is given none keeps its own limits. */
export async function solveGiven(request: Request, nextStarts: Source, run: Run): Promise<Outcome> {
  const reading = await readInput(request);
  if (!reading.ok) return refused(reading, reading.faults);
  const { table, problem } = reading;
  const given = readTimesByRow(nextStarts, table, "Next start");
  const faults = [...given.faults];
  const isGiven = (row: number): boolean => !Number.isNaN(given.times[row]);
  for (let row = 0; row < problem.rowCount; row++) {
    if (!isGiven(row) || problem.links.first[row] < problem.links.first[row + 1]) continue;
    const cell = given.cellAt(row);
    const message = `${cell}: ${table.names[row]} waits for nothing, so it has no next start. Leave this blank.`;
    faults.push({ message, cells: [cell] });
  }
  if (faults.length > 0) return refused(reading, faults);
  const [nextEarliest, nextLatest] = [problem.nextEarliest, problem.nextLatest].map((limits) =>
    limits.map((limit, row) => (isGiven(row) ? given.times[row] : limit)),
  );
  return solveReading(
    request,
    { ...reading, problem: { ...problem, nextEarliest, nextLatest } },
    run,
    ({ field, row }) =>
      (field === "nextEarliest" || field === "nextLatest") && isGiven(row)
        ? given.cellAt(row)
        : undefined,
  );
}
