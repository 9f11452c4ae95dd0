import type { Source } from "../cells";

export interface Input {
  /** What the pane calls it, and the name of a sheet that holds it. */
  readonly title: string;
  /** The headers of a new one. */
  readonly columns: readonly string[];
  /** Giving it makes the table a job table. */
  readonly isForJobs: boolean;
}

/** The ranges that may come with a table. Each is an option, a flag and a part of the pane. */
export const INPUTS = {
  links: { title: "Links", columns: ["From", "To", "Lag"], isForJobs: false },
  resources: { title: "Resources", columns: ["Resource", "Count", "Group"], isForJobs: true },
  shifts: { title: "Shifts", columns: ["Resource", "Days", "From", "To"], isForJobs: true },
  downtime: {
    title: "Downtime",
    columns: ["Resource", "Closed from", "Closed to", "Reason"],
    isForJobs: true,
  },
  changeovers: {
    title: "Changeovers",
    columns: ["From", "To", "Changeover", "Resource"],
    isForJobs: true,
  },
  routings: {
    title: "Routings",
    columns: ["Product", "Step", "Operation", "Runs on", "Setup", "Time per piece"],
    isForJobs: true,
  },
} as const satisfies Record<string, Input>;

export type InputName = keyof typeof INPUTS;

export const INPUT_NAMES = Object.keys(INPUTS) as InputName[];

export type InputRanges = { readonly [Name in InputName]?: Source };
