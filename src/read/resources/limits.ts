/** The most that OptD takes of resources and working hours. */
export const SHOP_LIMITS = {
  /** These two hold where anything is shared. */
  operations: 20_000,
  resources: 2000,
  /** Ways to run one operation, and all of them. */
  ways: 2000,
  allWays: 2_000_000,
  families: 2000,
  /** Entries in the changeover matrices of all resources. */
  changeovers: 16_000_000,
  /** Of working hours. */
  days: 3653,
  /** Open stretches in all calendars. */
  intervals: 4_000_000,
  /** Characters in a Runs on or Days cell. */
  textLength: 32_767,
} as const;
