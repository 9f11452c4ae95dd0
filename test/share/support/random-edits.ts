import fc from "fast-check";
import type { Value } from "../../../src/share/sheet/sheet";
import { INPUT_WIDTH, type Kind, type Typed } from "./live-tables";

export interface Edit {
  sheet: "Machines" | "Links" | "Options";
  row: number;
  column: number;
  value: Value;
}

/** Names that a spreadsheet would read as a pattern, a test, a number or a formula. */
const NAMES = ["Oven", "O*", "Ove?", "~*", ">5", "007", "7", "=A1", "a|1", "a*", "Kiln 2", "É~"];

const DATE = 46_100;

/** Makes tables and edits on a coarse grid, so that ties and exact fits are common. */
export class Planner {
  private readonly draws: fc.Stream<number>;

  constructor(
    private readonly kind: Kind,
    seed: number,
  ) {
    this.draws = fc.sample(fc.noBias(fc.infiniteStream(fc.nat(9_999))), { seed, numRuns: 1 })[0];
  }

  below(count: number): number {
    return this.draws.next().value % count;
  }

  private oneOf<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** A tick is a tenth, which no double holds, or ten minutes of a night that begins at 21:00. */
  private time(from: number, to: number): number {
    const tick = from + this.below(to - from + 1);
    if (this.kind === "number") return (tick - 8) / 10;
    const minutes = 21 * 60 + tick * 10;
    return this.kind === "date" ? DATE + minutes / 1440 : (minutes % 1440) / 1440;
  }

  private span(from: number, to: number): number {
    const ticks = from + this.below(to - from + 1);
    return this.kind === "number" ? ticks / 10 : ticks * 10;
  }

  private cell(column: number): Value {
    const often = (inTen: number, value: Value): Value =>
      this.below(10) < inTen ? value : this.oneOf([null, null, null, "-"]);
    const makers = [
      () => null,
      () => this.span(0, 12),
      () => often(6, this.time(0, 12)),
      () => often(5, this.time(11, 40)),
      () => often(7, this.time(4, 16)),
      () => often(7, this.time(16, 26)),
      () => often(6, this.time(12, 29)),
      () => often(4, this.time(27, 46)),
      () => often(4, this.oneOf([0, 0.5, 1, 2, 3])),
      () => often(4, this.oneOf([0, 0.5, 1, 2, 3])),
      () => (this.below(12) === 0 ? this.time(2, 22) : null),
      () => (this.below(8) === 0 ? this.time(2, 34) : null),
    ];
    return makers[column]();
  }

  private link(names: readonly Value[]): Value[] {
    const spelt = (): Value => {
      const name = String(this.oneOf(names));
      return this.oneOf([name, name, name.toUpperCase(), ` ${name}\u00a0`]);
    };
    return [spelt(), spelt(), this.below(3) === 0 ? this.span(-2, 4) : null];
  }

  private option(name: Value): Value {
    if (name === "now") return this.oneOf([null, this.time(0, 14)]);
    if (name === "unit") return this.oneOf([null, "h", "min", "s"]);
    if (name === "dayStarts") return this.oneOf([null, null, 0.5]);
    const steps = this.kind === "number" ? [0.1, 0.25, 0.3] : [5 / 1440, 15 / 1440, 25 / 1440];
    return this.oneOf([null, ...steps]);
  }

  /** A small table that solves, to make a live workbook from. */
  seedTable(): Typed {
    const unit = this.kind === "number" ? "" : " (min)";
    return {
      kind: this.kind,
      Machines: [
        ["Machine", `Duration${unit}`, "Window start"],
        ["Oven", this.span(1, 5), this.time(4, 4)],
      ],
      Links: [
        ["From", "To", `Lag${unit}`],
        ["Oven", "Oven", null],
      ],
      Options: [],
    };
  }

  /** Edits that replace all that is typed with a new table, which leaves gaps among its rows. */
  refill(typed: Typed): Edit[] {
    const names = NAMES.filter(() => this.below(3) === 0).concat("Press");
    const machines = names.map((name) =>
      Array.from({ length: INPUT_WIDTH }, (_, at) => (at ? this.cell(at) : name)),
    );
    const links = names.flatMap((name) =>
      Array.from({ length: 1 + this.below(3) }, () => this.link(names).with(1, name)),
    );
    const truck = ["Truck", ...new Array(INPUT_WIDTH - 1).fill(null)].with(6, this.cell(6));
    machines.splice(this.below(machines.length), 0, truck, []);
    links.splice(this.below(links.length), 0, [], this.link(names).with(1, "Truck"));
    const options = typed.Options.slice(1).map(([name]) => [
      name,
      this.below(2) ? this.option(name) : null,
    ]);
    const wanted = { Machines: machines, Links: links, Options: options };
    return (["Machines", "Links", "Options"] as const).flatMap((sheet) =>
      typed[sheet].slice(1).flatMap((cells, at) =>
        cells.flatMap((old, column) => {
          const value = wanted[sheet][at]?.[column] ?? null;
          return value === old ? [] : { sheet, row: at + 1, column, value };
        }),
      ),
    );
  }

  /** One change of a duration, a limit, a weight, a link or an option, now and then a bad one. */
  tweak(typed: Typed): Edit[] {
    const filled = typed.Machines.flatMap((row, at) => (at > 0 && row[1] !== null ? at : []));
    if (filled.length === 0) return this.refill(typed);
    const choice = this.below(20);
    if (choice < 2) {
      const row = 1 + this.below(typed.Options.length - 1);
      return [{ sheet: "Options", row, column: 1, value: this.option(typed.Options[row][0]) }];
    }
    if (choice < 6) {
      const row = 1 + this.below(20);
      const link =
        choice === 2 ? [null, null, null] : this.link(filled.map((at) => typed.Machines[at][0]));
      return link.map((value, column) => ({ sheet: "Links", row, column, value }));
    }
    const [row, column] = [this.oneOf(filled), 1 + this.below(INPUT_WIDTH - 1)];
    return [{ sheet: "Machines", row, column, value: choice === 6 ? "soon" : this.cell(column) }];
  }

  /** Each step's edits, and a copy of what is typed after it. */
  *steps(start: Typed, count: number): Generator<{ edits: Edit[]; typed: Typed }> {
    const typed = structuredClone(start);
    for (let step = 0; step < count; step++) {
      const edits = step % 5 === 0 ? this.refill(typed) : this.tweak(typed);
      for (const { sheet, row, column, value } of edits) typed[sheet][row][column] = value;
      yield { edits, typed: structuredClone(typed) };
    }
  }
}
