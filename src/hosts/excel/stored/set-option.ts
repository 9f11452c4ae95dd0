import type { Area } from "../../../cells";
import type { TableKind } from "../../../model";
import type { OptionName } from "../../../read";
import { change } from "../batch";
import { readSnapshot, titleOf, type Snapshot } from "../read/snapshot";
import { keepCells } from "../write/keep";
import { checkUnlocked, checkUnprotected, insertRoom } from "../write/room";
import { writeCells } from "../write/write-cells";
import { remember } from "./catalog";
import { addOptionsBlock, firstGoal, optionRow, writeOptionRows } from "./options-sheet";

export type OptionValues = Partial<Record<OptionName, string>>;

/** Adds rows before the block's last, so that every reference to the block grows with it. */
async function addRows(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  block: Area,
  values: OptionValues,
): Promise<void> {
  const rows = Object.keys(values).length;
  const room = { ...block, top: block.top + block.rows - 1, rows };
  checkUnprotected(snapshot, block);
  await insertRoom(context, "rows", room);
  await writeOptionRows(context, room, values);
  if (block.rows > 1) return;
  const { remembered } = await readSnapshot(context, snapshot.remembered.id);
  remember(context, remembered, "options", { ...block, rows: rows + 1 });
}

/**
 * Sets options' cells. A table with no block of options gets one, with the goal of its `kind`, and a
 * block gains a row for an option that it lacks.
 */
export function setOptions(
  base: Snapshot,
  values: OptionValues,
  kind?: TableKind,
): Promise<Snapshot> {
  return change(async (context) => {
    const { id } = base.remembered;
    const snapshot = await readSnapshot(context, id, base);
    const block = snapshot.remembered.parts.options;
    if (!block) {
      const title = titleOf(snapshot.table);
      await addOptionsBlock(context, snapshot, title, { goal: firstGoal(kind), ...values });
      return readSnapshot(context, id);
    }
    const missing: OptionValues = {};
    for (const [name, value] of Object.entries(values) as [OptionName, string][]) {
      const row = optionRow(snapshot.request.optionCells, name);
      if (row < 0) {
        if (value !== "") missing[name] = value;
        continue;
      }
      const cell = { ...block, top: block.top + row, left: block.left + 1, rows: 1, columns: 1 };
      await checkUnlocked(context, snapshot, [cell]);
      await keepCells(context, [cell]);
      await writeCells(context, cell, [[value]]);
    }
    if (Object.keys(missing).length === 0) return readSnapshot(context, id, snapshot);
    await addRows(context, snapshot, block, missing);
    return readSnapshot(context, id);
  });
}
