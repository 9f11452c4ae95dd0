import type { Item } from "../ui/Choice";

export const GOALS: readonly Item[] = [
  {
    value: "efficient",
    label: "No waste",
    hint: "The least worst penalty, and none that is not needed. In a formula: efficient.",
  },
  {
    value: "minmax",
    label: "Least worst only",
    hint: "The paper's plan: others may pay more than they need to. In a formula: minmax.",
  },
  {
    value: "total",
    label: "Least total",
    hint: "The least worst penalty, then the least sum. It can take seconds. In a formula: total.",
  },
];
