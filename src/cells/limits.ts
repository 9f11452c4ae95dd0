/** The most that OptD takes. Past one, it refuses at once and names it. */
export const LIMITS = {
  rows: 250_000,
  links: 2_500_000,
  /** Cells in one result. */
  resultCells: 2_000_000,
  /** Packed or unpacked. */
  fileBytes: 200 * 1024 * 1024,
  /** Characters in a penalty formula. */
  formulaLength: 500,
} as const;
