import { quoted, type Formula } from "../sheet/sheet";

export const UNCHANGED = "Up to date: the inputs are as they were when this plan was published";
export const CHANGED = "Inputs have changed since this plan was published";
export const REPLACED = "This is not the latest published plan. Do not work from it";

/**
 * A banner knows the stamp of its own publication, so a copy of its sheet cannot vouch for a later
 * one. `stampCell` and `changesCell` are cells of the record.
 */
export function bannerOf(stamp: string, stampCell: string, changesCell: string): Formula {
  const own = `IF(IFERROR(${changesCell},1)=0,${quoted(UNCHANGED)},${quoted(CHANGED)})`;
  const formula = `IF(IFERROR(${stampCell},"")=${quoted(stamp)},${own},${quoted(REPLACED)})`;
  return { formula, value: UNCHANGED };
}
