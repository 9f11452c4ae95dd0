/** The worked example of Sok and Zimmermann (1992), section 5. */
export const PAPER = [
  [
    "Machine",
    "Duration",
    "Earliest start",
    "Latest start",
    "Window start",
    "Window end",
    "Waits for",
    "Next earliest",
    "Next latest",
  ],
  ["M1", 2, 0, 10, 1, 4, "M1; M2; M3", 6, 10],
  ["M2", 3, 0, 10, 1, 4, "M2; M4", 5, 10],
  ["M3", 1, 0, 10, 1, 5, "M1; M2; M3", 7, 10],
  ["M4", 4, 0, 10, 3, 5, "M1; M4; M5", 8, 10],
  ["M5", 5, 0, 10, 3, 5, "M1; M2; M3; M5", 6, 10],
];

/** One field of each machine in a result. */
export const column = (result, field) => result.machines.map((machine) => machine[field]);
