const MESSAGES = {
  AccessDenied: "You cannot perform the requested operation.",
  GeneralException: "There was an internal error while processing the request.",
  InsertDeleteConflict: "The insert or delete operation attempted resulted in a conflict.",
  InvalidArgument: "The argument is invalid or missing or has an incorrect format.",
  InvalidOperation: "The operation attempted is invalid on the object.",
  InvalidReference: "This reference is not valid for the current operation.",
  InvalidSelection: "The current selection is invalid for this operation.",
  ItemAlreadyExists: "The resource being created already exists.",
  ItemNotFound: "The requested resource doesn't exist.",
  RequestPayloadSizeLimitExceeded: "The request payload size has exceeded the limit.",
  ResponsePayloadSizeLimitExceeded: "The response payload size has exceeded the limit.",
};

/** A refusal that Excel would make too. The add-in sees Excel's words, the call log our reason. */
export class ExcelError extends Error {
  constructor(code, reason) {
    super(MESSAGES[code] ?? MESSAGES.GeneralException);
    this.code = code;
    this.reason = reason;
  }
}

export function refuse(code, reason) {
  throw new ExcelError(code, reason);
}

export function demand(isRight, reason) {
  if (!isRight) refuse("InvalidArgument", reason);
}

export function found(item, what) {
  return item ?? refuse("ItemNotFound", `There is no ${what}.`);
}

/** Gives the choice that a value spells, in any case. */
export function choose(value, choices) {
  const choice = choices.find((each) => sameName(each, String(value)));
  demand(choice, `${JSON.stringify(value)} is not one of ${choices.join(", ")}.`);
  return choice;
}

export const sameName = (one, other) => one.toLowerCase() === other.toLowerCase();
