import { curveAt } from "../../src/model/curve";
import type { Cell } from "../../src/cells/grid";
import { expectFault, faultsOf, good, grid } from "./support";

/** Amounts reach 1,001. The penalty is E2 and its weight D2. */
const table = (penalty: Cell, weight: Cell = ""): Cell[][] => [
  ["Duration", "Window start", "Window end", "Late weight", "Late penalty"],
  [1, 0, 1000, weight, penalty],
];

test.each([
  ["quadratic", 9],
  [" Quadratic ", 9],
  ["=X^2", 9],
  ["x²", 9],
  ["-x^2", 9],
  ["x^2^3", 729],
  ["2*x^2/3", 6],
  ["2^x-1", 7],
  ["1-2^-x", 0.875],
  ["EXP(x/10)-1", Math.exp(0.3) - 1],
  ["exp(x^2)−1", Math.exp(9) - 1],
  ["LN(1+x)", Math.log(4)],
  ["SQRT(x)", Math.sqrt(3)],
  ["MAX(0,x-2)", 1],
  ["MAX(0; x-2,5)", 0.5],
  ["0,5*x^2", 4.5],
  ["MIN(x,2,7)", 2],
  ["ABS(x-2)+x-2", 2],
  ["x/(1+x)", 0.75],
  ["x-x^2/4000", 3 - 9 / 4000],
])("%s at 3 is %d", (formula, value) => {
  const { lateCurve, earlyCurve } = good(table(formula)).problem;
  expect(curveAt(lateCurve[0]!, 3)).toBeCloseTo(value, 9);
  expect([curveAt(lateCurve[0]!, 0), earlyCurve]).toEqual([0, []]);
});

test.each([
  ["", 2],
  ["-", 2],
  ["Linear", 2],
  ["x", 2],
  ["3*x", 6],
  ["(x+x)/4", 1],
  ["MAX(0,5*x)", 10],
  [0, 0],
])("%p is linear, and makes a weight of 2 into %d", (formula, weight) => {
  expect(good(table(formula, 2)).problem).toMatchObject({
    lateCurve: [],
    lateWeight: Float64Array.of(weight),
  });
});

test.each<[Cell, RegExp]>([
  ["x+1", /gives 1 at x = 0/],
  [5, /belongs in the weight column/],
  ["LN(x)", /no value at x = 0/],
  ["-x", /falls/],
  ["x^2-x", /falls/],
  ["x*(1500-x)", /falls/],
  ["x-5*MAX(0,1-1000*ABS(x-700.123))", /falls between x = 700/],
  ["x/(500.5-x)", /falls|no value/],
  ["SQRT(100)-SQRT(100-x)", /no value/],
  ["0-EXP(x^2)+1", /falls/],
  ["2x", /a \* is missing/],
  ["x^", /not a complete formula/],
  ["y^2", /"y" means nothing/],
  ["SIN(x)", /"SIN" is not a function/],
  ["EXP(x,2)", /takes one value/],
  ["x.constructor", /not one formula/],
  ["constructor(x)", /not a function/],
  ["x>5", /not one formula/],
  ["none", /Write 0 for no penalty/],
  ["x" + "+x".repeat(250), /limit of 500 characters/],
  [{ error: "#NAME?" }, /the error #NAME\?/],
])("%p is refused", (formula, message) => expectFault(faultsOf(table(formula)), "E2", message));

test("the deepest formula that fits is read", () => {
  const [deep] = good(table(`${"(".repeat(248)}x^2${")".repeat(248)}`)).problem.lateCurve;
  expect(curveAt(deep!, 3)).toBe(9);
});

test("beyond the table's reach a curve does not fall", () => {
  const curve = good(table("x-x^2/4000")).problem.lateCurve[0]!;
  expect(curveAt(curve, 1e6)).toBe(curveAt(curve, 1001));
});

test("rows with one text share one curve", () => {
  const { earlyCurve, lateCurve } = good(grid("t|ψ1|ψ2", "1|x^3", "1||x^3")).problem;
  expect([earlyCurve[1], lateCurve[0]]).toEqual([undefined, undefined]);
  expect(earlyCurve[0]).toBe(lateCurve[1]);
});

test.each([
  ["2,5", 2.5],
  ["50%", 0.5],
  ["€12", 12],
  [0, 0],
  [null, 1],
])("the weight %p is %d", (cell, weight) =>
  expect(good(table("", cell)).problem.lateWeight[0]).toBe(weight),
);

test.each([
  [-1, /cannot be negative/],
  ["high", /not a number/],
  ["none", /0 for no penalty/],
  [1e101, /too large/],
])("the weight %p is refused", (cell, message) =>
  expectFault(faultsOf(table("", cell)), "D2", message),
);
