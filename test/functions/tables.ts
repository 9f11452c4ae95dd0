import { EXAMPLES } from "../../src/share/examples";

export const [PAPER, NIGHT_SHIFT, DOCK] = EXAMPLES;

/** The paper's plan, as =OPTD shows it. */
export const PLAN = [
  ["Machine", "Start", "Finish", "Next start", "Penalty"],
  ["M1", 1, 3, 7, 0],
  ["M2", 2, 5, 8, 1],
  ["M3", 6, 7, 7, 2],
  ["M4", 4, 8, 8, 3],
  ["M5", 1.5, 6.5, 7, 1.5],
];

/** Read as 0, the blank Latest start would pin Oven to 0. Press's 0 is real. */
export const WITH_BLANK = [
  ["Machine", "Duration", "Latest start", "Window start"],
  ["Oven", 2, null, 5],
  ["Press", 3, 0, 4],
];
