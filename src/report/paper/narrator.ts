import type { StartRanges } from "../../engines";
import type { Narrator } from "../narrator";

/** A narrator of a table that the paper's method has solved. */
export type PaperNarrator = Narrator<StartRanges>;
