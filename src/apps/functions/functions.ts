// The comments below are the help that Excel shows. The build makes functions.json from them, and
// adds the calls that associate each function with its id.
// Parameters are named for that help alone. They do not repeat, since Excel documents no addresses
// for a parameter that does.
/* eslint-disable prefer-rest-params, @typescript-eslint/no-unused-vars */
import { evaluate } from "./evaluate";

/**
 * Finds the plan with the least worst penalty: each machine's start, finish and next start.
 * @customfunction OPTD
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function optd(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("plan", arguments);
}

/**
 * The same as OPTD. Gives each machine's Start, Finish, Next start and Penalty in the best plan.
 * @customfunction OPTD.PLAN
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function plan(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("plan", arguments);
}

/**
 * Gives the best start of each row of the table, or of the machines that you name.
 * @customfunction OPTD.START
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [machines] Names of the machines to show. Leave out for every row of the table.
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function start(
  table: unknown[][],
  machines?: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("start", arguments);
}

/**
 * Gives when each row can start its next cycle: the moment that all it waits for has finished.
 * @customfunction OPTD.NEXT
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [machines] Names of the machines to show. Leave out for every row of the table.
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function next(
  table: unknown[][],
  machines?: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("nextStart", arguments);
}

/**
 * Gives what each machine pays in the best plan for starting early or finishing late.
 * @customfunction OPTD.PENALTY
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [machines] Names of the machines to show. Leave out for every row of the table.
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function penalty(
  table: unknown[][],
  machines?: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("penalty", arguments);
}

/**
 * Gives the worst penalty in the best plan. No plan has a smaller one.
 * @customfunction OPTD.WORST
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function worst(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("worst", arguments);
}

/**
 * Finds the best plan that meets next starts which you have already chosen.
 * @customfunction OPTD.GIVEN
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param nextStarts The next starts: a column in table order, or two columns of names and times.
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function given(
  table: unknown[][],
  nextStarts: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("given", arguments);
}

/**
 * Says whether the table has a plan, and lists every fault, conflict and note with its cells.
 * @customfunction OPTD.CHECK
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function check(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("check", arguments);
}

/**
 * Says why each machine starts when it does, how early or late it is, and how far its start can move.
 * @customfunction OPTD.EXPLAIN
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function explain(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("explain", arguments);
}

/**
 * Judges your own plan: its penalties beside the best plan's, and the limits that it breaks.
 * @customfunction OPTD.SCORE
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param starts Your starts: a column in table order, or two columns of names and times.
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function score(
  table: unknown[][],
  starts: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("score", arguments);
}

/**
 * Gives each machine's start in the first cycle and in the cycles that follow.
 * @customfunction OPTD.CYCLES
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param count How many cycles to show, such as 5.
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function cycles(
  table: unknown[][],
  count: unknown,
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("cycles", arguments);
}

/**
 * Gives the shortest cycle time that the machines can keep up, in the units of Start.
 * @customfunction OPTD.PERIOD
 * @param table The machine table or job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function period(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("period", arguments);
}

/**
 * Plans a job table: what each operation runs on, and when it starts and finishes.
 * @customfunction OPTD.SCHEDULE
 * @param table The job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function schedule(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("schedule", arguments);
}

/**
 * Lists a job table's orders: when each finishes, how late it is, and what holds it up.
 * @customfunction OPTD.ORDERS
 * @param table The job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function orders(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("orders", arguments);
}

/**
 * Gives each resource's busy time against its open time, so that the bottleneck shows.
 * @customfunction OPTD.LOAD
 * @param table The job table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @param [resources] For jobs: Resource, Count and Group. These ranges may come in any order.
 * @param [shifts] For jobs: Resource, Days, From and To.
 * @param [downtime] For jobs: Resource, Closed from, Closed to and Reason.
 * @param [changeovers] For jobs: From, To and Changeover, or a matrix.
 * @param [routings] For jobs: the steps of each Product.
 * @cancelable
 * @requiresParameterAddresses
 */
export function load(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  resources?: unknown[][],
  shifts?: unknown[][],
  downtime?: unknown[][],
  changeovers?: unknown[][],
  routings?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("load", arguments);
}

/**
 * Shows what moving one limit, window or duration would buy: the least worst penalty at each value.
 * @customfunction OPTD.SWEEP
 * @param table The machine table, with its header row. For an Excel table, write Table1[#All].
 * @param row The name of the row, such as "M4".
 * @param column The header of the column, such as "Next earliest".
 * @param from The first value.
 * @param to The last value.
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function sweep(
  table: unknown[][],
  row: unknown,
  column: unknown,
  from: unknown,
  to: unknown,
  links?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("sweep", arguments);
}

/**
 * Lays out the steps of Sok and Zimmermann's method for the table, in their paper's notation.
 * @customfunction OPTD.WORKINGS
 * @param table The machine table, with its header row. For an Excel table, write Table1[#All].
 * @param [links] More links: a range with From, To and Lag columns, or a matrix of marks.
 * @param [options] Text such as "efficient" or "goal=total; step=5 min", or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function workings(
  table: unknown[][],
  links?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("workings", arguments);
}
