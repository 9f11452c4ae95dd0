import { areaAddress, type Area, type Cell, type Grid } from "../../../cells";
import { rangeOf } from "../range-of";

/** Whether the sheet holds nothing at a row and column of an area. */
type BlankTest = (row: number, column: number) => boolean;

interface Read {
  readonly area: Area;
  readonly waiting: { resolve(isBlank: BlankTest): void; reject(error: unknown): void }[];
}

/** Excel sends the calls of one recalculation close together; this lets them share a read. */
const GATHER_MS = 10;

/** A read can wait for ever behind a recalculation, and the formula would stay #BUSY! with it. */
export const READ_TIMEOUT_MS = 10_000;

/** Taller ranges are whole columns, of which Excel will read only the used part. */
const TALL_ROWS = 100_000;

let gathered: Map<string, Read> | undefined;

/** Older Excel hands a blank over as 0. One null shows that this argument's zeros are real. */
export function mayHideBlanks(cells: Grid): boolean {
  return cells.some((row) => row.includes(0)) && !cells.some((row) => row.includes(null));
}

/**
 * A function's argument, with null for each 0 that is a blank cell in `area`. It rejects if Excel
 * cannot say in time, or if the area does not hold the argument.
 */
export async function restoreBlanks(cells: Grid, area: Area): Promise<Grid> {
  const isBlank = await sharedRead(area);
  const restore = (cell: Cell, row: number, column: number): Cell => {
    if (cell === "" || !isBlank(row, column)) return cell;
    if (cell !== 0) throw new Error(`${areaAddress(area)} is not what the formula was given.`);
    return null;
  };
  return cells.map((values, row) => values.map((cell, column) => restore(cell, row, column)));
}

/** A read that has been sent is never joined: a blank may have been changed to 0 since. */
function sharedRead(area: Area): Promise<BlankTest> {
  if (!gathered) {
    const reads = (gathered = new Map<string, Read>());
    setTimeout(() => {
      gathered = undefined;
      send([...reads.values()]);
    }, GATHER_MS);
  }
  const address = areaAddress(area);
  const read = gathered.get(address) ?? { area, waiting: [] };
  gathered.set(address, read);
  return new Promise((resolve, reject) => read.waiting.push({ resolve, reject }));
}

function send(reads: Read[]): void {
  const timeOut = (): void => reads.forEach((read) => fail(read, new Error("The read timed out.")));
  const timer = setTimeout(timeOut, READ_TIMEOUT_MS);
  void settle(reads).finally(() => clearTimeout(timer));
}

function fail(read: Read, error: unknown): void {
  for (const { reject } of read.waiting) reject(error);
}

async function settle(reads: Read[]): Promise<void> {
  try {
    const tests = await Excel.run({ delayForCellEdit: true }, async (context) => {
      const loaded = reads.map(({ area }) => load(context, area));
      await context.sync();
      return loaded.map((blankTest) => blankTest());
    });
    reads.forEach(({ waiting }, at) => waiting.forEach(({ resolve }) => resolve(tests[at])));
  } catch (error) {
    if (reads.length === 1) return fail(reads[0], error);
    // One range that cannot be read, such as another workbook's, must not fail the others.
    for (const read of reads) await settle([read]);
  }
}

/** Queues the load of an area. Call the result after the sync. */
function load(context: Excel.RequestContext, area: Area): () => BlankTest {
  const whole = rangeOf(context, area);
  const isTall = area.rows > TALL_ROWS;
  const range = isTall ? whole.getUsedRangeOrNullObject(true) : whole;
  range.load(["rowIndex", "columnIndex", "values"]);
  return () => {
    if (isTall && range.isNullObject) return () => true;
    const { values } = range;
    const top = range.rowIndex - area.top;
    const left = range.columnIndex - area.left;
    return (row, column) => (values[row - top]?.[column - left] ?? "") === "";
  };
}
