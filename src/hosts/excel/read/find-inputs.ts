import { nameKey, overlaps } from "../../../cells";
import { INPUT_NAMES, INPUTS, type InputName } from "../../../read";
import { change } from "../batch";
import { ActionRefused } from "../failure";
import { loadedArea } from "../range-of";
import { takeAsInput } from "./selection";
import { RANGE_NAMES, readSnapshot, type Snapshot } from "./snapshot";

/** An Excel table or a sheet that bears the name of a range which the table lacks. */
export interface FoundInput {
  readonly input: InputName;
  readonly name: string;
  readonly isSheet: boolean;
  /** Another table of the workbook uses it. */
  readonly isTaken: boolean;
}

export function findInputs(snapshot: Snapshot): FoundInput[] {
  const { excelTables, sheets, remembered } = snapshot.catalog;
  const own = RANGE_NAMES.flatMap((name) => snapshot[name]?.area ?? []);
  const all = remembered.flatMap(({ parts }) => Object.values(parts).flatMap((area) => area ?? []));
  return INPUT_NAMES.flatMap((input): FoundInput[] => {
    if (input in snapshot.remembered.parts) return [];
    const isNamed = (name: string): boolean => nameKey(name) === nameKey(INPUTS[input].title);
    const table = excelTables.find(({ excelTable }) => isNamed(excelTable.name));
    if (table && !own.some((area) => overlaps(area, table.area))) {
      const isTaken = all.some((area) => overlaps(area, table.area));
      return [{ input, name: table.excelTable.name, isSheet: false, isTaken }];
    }
    const name = sheets.find((sheet) => isNamed(sheet.name))?.name;
    if (!name || own.some(({ sheet }) => sheet === name)) return [];
    return [{ input, name, isSheet: true, isTaken: all.some(({ sheet }) => sheet === name) }];
  });
}

/** Makes what was found the table's inputs. A sheet stands for all its cells. */
export function takeFoundInputs(base: Snapshot, found: readonly FoundInput[]): Promise<Snapshot> {
  const { id } = base.remembered;
  return change(async (context) => {
    const { worksheets, tables } = context.workbook;
    const ranges = found.map(({ name, isSheet }) =>
      (isSheet
        ? worksheets.getItem(name).getUsedRangeOrNullObject(true)
        : tables.getItem(name).getRange()
      ).load("address"),
    );
    await context.sync();
    const snapshot = await readSnapshot(context, id, base);
    for (const [at, { input, name }] of found.entries()) {
      const area = loadedArea(ranges[at]);
      if (!area) throw new ActionRefused(`The sheet “${name}” is empty.`);
      await takeAsInput(context, snapshot, input, area);
    }
    return readSnapshot(context, id);
  });
}
