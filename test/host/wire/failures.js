import { refuse } from "../model/errors";

const READING = /\.(get|_|select\(|activate\(|date\(|calculate\(|suspend|enableEvents)/;
const OUTSIDE_WORKBOOK = /^(CustomFunctions|AppRuntime|AddinInternalService)/;

/** Whether a call, as a batch names it, changes the workbook. */
export const isChange = (call) =>
  /[=)]$/.test(call) && !READING.test(call) && !OUTSIDE_WORKBOOK.test(call);

/** Whether the add-in asked for a call, rather than office.js for its own housekeeping. */
export const isAddIns = (call) => !OUTSIDE_WORKBOOK.test(call) && !/_RemoveReference/.test(call);

/** Failures that a test has asked for. */
export class Failures {
  #rules = [];

  /**
   * Fails the `nth` call whose name holds `call`, or the `nth` change; then `times` in all. With
   * `grouped`, only calls made under `mergeUndoGroup` count.
   */
  add({ call, grouped, nth = 1, times = 1, code = "GeneralException" }) {
    this.#rules.push({ call, grouped, code, first: nth, last: nth + times - 1, seen: 0 });
  }

  clear() {
    this.#rules = [];
  }

  check(call, isGrouped) {
    for (const rule of this.#rules) {
      const matches = rule.call === undefined ? isChange(call) : call.includes(rule.call);
      if (!matches || !isAddIns(call) || (rule.grouped && !isGrouped)) continue;
      rule.seen++;
      if (rule.seen >= rule.first && rule.seen <= rule.last) refuse(rule.code, "The test asked.");
    }
  }
}
