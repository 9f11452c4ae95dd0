import type { Cycle } from "../../../../edit";
import type { LinkType } from "../../../../model";

/** How the tab speaks of one cycle's links. */
export interface Words {
  readonly column: string;
  readonly heading: string;
  readonly verb: string;
  readonly notVerb: string;
  /** Of the link that the plan is held to. */
  readonly setter: string;
}

export const WORDS: Readonly<Record<Cycle, Words>> = {
  same: {
    column: "Starts after",
    heading: "Starts after",
    verb: "starts after",
    notVerb: "does not start after",
    setter: "holds up the start",
  },
  next: {
    column: "Waits for",
    heading: "Next cycle waits for",
    verb: "waits for",
    notVerb: "does not wait for",
    setter: "sets the next start",
  },
};

export const TYPE_WORDS: Readonly<Record<LinkType, { label: string; hint: string }>> = {
  FS: { label: "Finish to start", hint: "This starts once that has finished (FS)" },
  SS: { label: "Start to start", hint: "This starts once that has started (SS)" },
  FF: { label: "Finish to finish", hint: "This finishes once that has finished (FF)" },
  SF: { label: "Start to finish", hint: "This finishes once that has started (SF)" },
};
