import type { Source } from "../../cells/grid";
import { rangeOf } from "../../cells/range";
import type { InputName } from "../inputs";
import { findListHeader } from "../links/links-list";
import { inputOf } from "../resources";
import { WORK_FIELDS } from "../table/fields";
import { findJobLayout } from "./either";
import { LIST_NOTATION } from "./link-notation";

/** Which input a range is, by its headers. A matrix of links, which has none, is undefined. */
export function inputOfRange(source: Source, table?: Source): InputName | undefined {
  const columnOf = findJobLayout(source)?.columnOf ?? {};
  const has = (...fields: string[]): boolean => fields.some((field) => field in columnOf);
  const isList = findListHeader(rangeOf(source, "links")) !== undefined;
  const hasSteps =
    has("duration", "timePerPiece", "rate") ||
    (has(...WORK_FIELDS, "runsOn") && has("step", "machine"));
  if (!isList && has("product", "order") && hasSteps) return "routings";
  const input = inputOf(source, table);
  if (input || hasSteps) return input;
  return findListHeader(rangeOf(source, "links"), LIST_NOTATION.roleOf) && "links";
}
