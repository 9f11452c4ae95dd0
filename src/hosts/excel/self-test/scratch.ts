import { areaOf, areaReference, messageOf, sameData, type Area } from "../../../cells";
import { look } from "../batch";
import { writeCells, type NewCell } from "../write/write-cells";

export interface Check {
  /** What holds if it passes. */
  readonly title: string;
  /** Why it does not apply to this Excel, if it does not. */
  skip?(): string | false;
  /** Rejects if the check fails. */
  run(scratch: Scratch): Promise<void>;
}

/** The space and the apostrophe put Excel's quoting of sheet names to the test too. */
const SHEET_NAME = "OptD's check";

/** How long to wait for an event or a busy formula, and for anything else. */
const [PATIENCE_MS, GRACE_MS, POLL_MS] = [20_000, 500, 50];

/** An empty sheet that a check may do anything to. */
export class Scratch {
  readonly sheet: Excel.Worksheet;

  constructor(
    readonly context: Excel.RequestContext,
    readonly name: string,
    private readonly isManual: boolean,
  ) {
    this.sheet = context.workbook.worksheets.getItem(name);
  }

  range(address: string): Excel.Range {
    return this.sheet.getRange(address);
  }

  area(address: string): Area {
    return { ...areaOf(`Sheet!${address}`)!, sheet: this.name };
  }

  reference(address: string): string {
    return areaReference(this.area(address));
  }

  /** Writes as the pane does, so a string stays text. */
  async write(
    corner: string,
    cells: readonly (readonly NewCell[])[],
    format?: string,
  ): Promise<void> {
    const formats = format ? cells.map((row) => row.map(() => format)) : undefined;
    await writeCells(this.context, this.area(corner), cells, formats);
    await this.sync();
  }

  /** Enters formulas down a column. */
  enter(corner: string, ...formulas: string[]): Promise<void> {
    return this.write(
      corner,
      formulas.map((formula) => [{ formula }]),
    );
  }

  async sync(): Promise<void> {
    if (this.isManual) this.sheet.calculate(true);
    await this.context.sync();
  }

  /** Waits for cells to hold these, row after row. A pattern matches text. */
  shows(
    address: string,
    wanted: readonly unknown[],
    as: "values" | "text" = "values",
  ): Promise<void> {
    return until(wanted, async () => {
      const range = this.range(address).load(as);
      const used = this.sheet.getUsedRange(true).load("valueTypes");
      await this.context.sync();
      // The text of #BUSY! depends on the language, so any error may be that.
      return {
        found: range[as].flat(),
        mayChange: used.valueTypes.flat().includes("Error" as Excel.RangeValueType),
      };
    });
  }
}

function matches(found: unknown, wanted: unknown): boolean {
  if (wanted instanceof RegExp) return wanted.test(String(found));
  if (!Array.isArray(wanted) || !Array.isArray(found)) return sameData(found, wanted);
  return found.length === wanted.length && wanted.every((each, at) => matches(found[at], each));
}

export function demand(found: unknown, wanted: unknown): void {
  if (matches(found, wanted)) return;
  const text = (data: unknown): string =>
    JSON.stringify(data, (_, each: unknown) => (each instanceof RegExp ? each.source : each));
  throw new Error(`Expected ${text(wanted)}, but found ${text(found)}.`);
}

/** Looks again and again until what is found is what is wanted, or it is too late for that. */
export async function until(
  wanted: unknown,
  find: () => Promise<{ found: unknown; mayChange: boolean }>,
): Promise<void> {
  for (const start = Date.now(); ;) {
    const waited = Date.now() - start;
    const { found, mayChange } = await find();
    if (matches(found, wanted) || waited > (mayChange ? PATIENCE_MS : GRACE_MS)) {
      return demand(found, wanted);
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** A name that none of the user's sheets has, so that only ours can be deleted under it. */
async function unusedName(context: Excel.RequestContext): Promise<string> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const taken = new Set(sheets.items.map(({ name }) => name.toLowerCase()));
  let name = SHEET_NAME;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${SHEET_NAME} ${count}`;
  return name;
}

async function remove(name: string): Promise<void> {
  const attempt = (): Promise<void> =>
    Excel.run({ delayForCellEdit: true }, async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(name);
      await context.sync();
      if (!sheet.isNullObject) sheet.delete();
    });
  await attempt()
    .catch(attempt)
    .catch((error: unknown) => {
      throw new Error(
        `Excel would not remove the sheet “${name}”. Delete it by hand. ${messageOf(error)}`,
      );
    });
}

/**
 * Does some work on a new sheet, and removes the sheet. It resolves to what the work threw, if
 * anything, and rejects only if the sheet cannot be added or removed.
 */
export async function onScratch(work: (scratch: Scratch) => Promise<void>): Promise<unknown> {
  const name = await look(unusedName);
  try {
    const isManual = await look(async (context) => {
      const application = context.application.load("calculationMode");
      context.workbook.worksheets.add(name);
      await context.sync();
      return application.calculationMode === "Manual";
    });
    return await Excel.run({ delayForCellEdit: true }, (context) =>
      work(new Scratch(context, name, isManual)),
    ).catch((error: unknown) => error);
  } finally {
    await remove(name);
  }
}
