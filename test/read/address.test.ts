import { addressOf, placeOf } from "../../src/cells/address";

test.each([
  ["A1", { top: 0, left: 0 }],
  ["$AB$12:$AC$20", { top: 11, left: 27 }],
  ["Sheet1!C:F", { top: 0, left: 2, sheet: "Sheet1" }],
  ["'Jo''s line!'!B2", { top: 1, left: 1, sheet: "Jo's line!" }],
  ["not an address", undefined],
])("finds the corner of %s", (address, place) => {
  expect(placeOf(address)).toEqual(place);
});

test.each([
  [undefined, "AA5"],
  ["Links", "Links!AA5"],
  ["Jo's line", "'Jo''s line'!AA5"],
  ["Q3", "'Q3'!AA5"],
])("writes an address on sheet %s", (sheet, address) => {
  expect(addressOf({ top: 3, left: 24, sheet }, 1, 2)).toBe(address);
});
