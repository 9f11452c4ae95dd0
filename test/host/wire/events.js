/** Each event's number in office.js, and the ids that handlers for it are attached to. */
const ON_SHEET = ["worksheetId"];
const EVENTS = {
  Changed: [10, ON_SHEET],
  Activated: [11, ON_SHEET],
  Added: [13, []],
  SelectionChanged: [14, ON_SHEET],
  Deleted: [15, []],
  Calculated: [16, ON_SHEET],
  FormatChanged: [18, ON_SHEET],
  RowSorted: [19, ON_SHEET],
  RowHiddenChanged: [22, ON_SHEET],
  ProtectionChanged: [24, ON_SHEET],
  NameChanged: [25, ON_SHEET],
  TableChanged: [101, ["tableId", "worksheetId"]],
  TableAdded: [102, ON_SHEET],
  TableDeleted: [103, ON_SHEET],
};

const OBJECT_EVENTS = 65_536;
const VISIBILITY_CHANGED = 65_539;

/** The messages that carry a workbook's event, each `[category, type, target, json]`. */
export function messagesFor(event, details) {
  const [type, owners] = EVENTS[event];
  const targets = [...owners.map((key) => details[key]), "Workbook"];
  return targets.map((target) => [OBJECT_EVENTS, type, target, JSON.stringify(details)]);
}

export function visibilityMessage(isShown) {
  const details = { visibility: isShown ? "Visible" : "Hidden" };
  return [OBJECT_EVENTS, VISIBILITY_CHANGED, "", JSON.stringify(details)];
}
