import type { Breach } from "../model/breaches";
import { valueOf } from "../model/limits";
import { HEADERS } from "../read/table/fields";
import type { Narrator } from "./narrator";

/** A broken limit, to follow a name: `starts at 02:00, 60 min after its Latest start 01:00 (D2)`. */
export function breachText(say: Narrator, { limit, found }: Breach): string {
  const over = found - valueOf(say.model.problem, limit);
  const verb =
    limit.field === "nextEarliest" || limit.field === "nextLatest" ? "is ready" : "starts";
  const which = limit.field === "now" ? "" : `its ${HEADERS[limit.field]} `;
  const gap = `${say.span(Math.abs(over))} ${over > 0 ? "after" : "before"}`;
  return `${verb} at ${say.time(found)}, ${gap} ${which}${say.cite(limit)}`;
}
