import {
  cellAt,
  formatAt,
  isBlank,
  meansNothing,
  textOf,
  type Cell,
  type Refusal,
  type Spot,
} from "../../../cells";
import type { Options } from "../../options";
import { HEADERS, type Field } from "../../table/fields";
import { cellsIn, spotOf, type TableCells } from "../../table/locate";
import type { Vocabulary } from "../../table/vocabulary";
import type { Notation } from "../../time/notation";
import type { TimeColumn } from "../../time/time-columns";
import type { Unit } from "../../time/time-scale";
import { UNIT_NAMES } from "../../time/units";
import { Form, type Written } from "../../time/written";
import { anyUnitOf } from "../words";

/** A column that says how long work takes. */
export interface LengthColumn extends TimeColumn {
  /** By row, what its converted length is still to be multiplied by. */
  readonly factors?: Float64Array;
}

export function isEmpty(cell: Cell): boolean {
  return isBlank(cell) || (typeof cell === "string" && meansNothing(cell));
}

/** A choice such as "Mill (3 h)" gives its own duration. */
export function hasOwnDuration(runsOn: Cell): boolean {
  return /\(\s*\d/.test(textOf(runsOn) ?? "");
}

/** "02:30" under "(minutes)" is two and a half minutes to some, and hours to others. */
export function doubtOfColon(
  spot: Spot,
  { form, value }: Written,
  unit?: Unit,
): Refusal | undefined {
  if ((unit !== "min" && unit !== "s") || !(form & (Form.hours | Form.formatted)) || value === 0)
    return undefined;
  const shape = form === Form.hours ? textOf(cellAt(spot)) : formatAt(spot);
  if (/:.*:|ss|h\d/i.test(shape ?? "")) return undefined;
  const [long, short] = [value / 60, value / 3600].map((minutes) => Number(minutes.toPrecision(6)));
  return {
    why: `which among ${UNIT_NAMES[unit]} could be ${short} minutes or ${long}. Write a number, or put "(mm:ss)" or "(h:mm)" in the header.`,
  };
}

/** What the readers of those columns share. */
export class WorkCells {
  readonly rowCount: number;
  /** By row, 1 where one of its cells is at fault. */
  readonly isFaulty: Uint8Array;
  /** By row, what its Unit of time says. */
  readonly units: readonly (Unit | undefined)[];

  constructor(
    readonly sheet: TableCells,
    readonly vocabulary: Vocabulary,
    readonly options: Options,
    readonly notation: Notation,
  ) {
    this.rowCount = sheet.layout.gridRow.length;
    this.isFaulty = new Uint8Array(this.rowCount);
    this.units = this.unitsIn("unit");
  }

  unitsIn(field: "unit" | "setupUnit"): (Unit | undefined)[] {
    return cellsIn(this.sheet, field).map((cell, row) => {
      const unit = anyUnitOf(textOf(cell) ?? "");
      if (!unit && !isEmpty(cell))
        this.refuse(field, row, { why: "but it must be s, min, h or d." });
      return unit;
    });
  }

  refuse(field: Field, row: number, refusal: Refusal): void {
    this.sheet.findings.refuse(spotOf(this.sheet, field, row), HEADERS[field], refusal);
    this.isFaulty[row] = 1;
  }
}
