import type { Item } from "../ui/Choice";

export const GOALS: readonly Item[] = [
  {
    value: "efficient",
    label: "Efficient",
    hint: "The least worst penalty, and none that is not needed.",
  },
  {
    value: "minmax",
    label: "Minmax",
    hint: "The least worst penalty alone, as in the paper. Others may pay more than they need to.",
  },
  {
    value: "total",
    label: "Least total",
    hint: "The least worst penalty, then the least sum. It can take seconds.",
  },
];
