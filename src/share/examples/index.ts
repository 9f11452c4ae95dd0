import { BAKERY } from "./bakery";
import type { Example } from "./example";
import { JOB_SHOP } from "./job-shop";
import { DOCK, NIGHT_SHIFT, PAPER } from "./machines";

export type { Example, ExampleCell, ExampleRange } from "./example";

/** Machine tables. */
export const EXAMPLES: readonly Example[] = [PAPER, NIGHT_SHIFT, DOCK];

export const JOB_EXAMPLES: readonly Example[] = [JOB_SHOP, BAKERY];
