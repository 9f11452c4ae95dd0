/** A job table as the independent checks see it. They share no code with the product. */
export interface Shop {
  operations: Operation[];
  machines: Machine[];
  /** 0 for starts at any time. */
  step: number;
  now: number;
}

export interface Machine {
  count: number;
  /** Open at all other times. */
  closed: [from: number, to: number][];
  /** By family, from and to. */
  changeovers?: number[][];
}

export interface Option {
  duration: number;
  /** By machine, the amount. */
  uses: Record<number, number>;
}

export interface Operation {
  options: Option[];
  earliest?: number;
  latest?: number;
  windowStart?: number;
  windowEnd?: number;
  finishBy?: number;
  earlyWeight: number;
  lateWeight: number;
  curve: keyof typeof CURVES;
  after: { row: number; type: "FS" | "SS" | "FF" | "SF"; lag: number }[];
  maxWait?: number;
  waitsFor: { row: number; lag: number }[];
  nextEarliest?: number;
  nextLatest?: number;
  family?: number;
  canPause: boolean;
  fixedStart?: number;
  actualStart?: number;
  actualFinish?: number;
}

/** When an operation starts, and in which of its options. */
export interface Slot {
  start: number;
  option: number;
}

export const CURVES = {
  linear: (x: number) => x,
  quadratic: (x: number) => x * x,
  capped: (x: number) => Math.min(x, 3),
};
