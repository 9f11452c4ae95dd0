import { timeFormat } from "../../src/report/formats";
import { numberText, spanText, timeText } from "../../src/report/words";
import { listed } from "../../src/cells/wording";

const clock = { kind: "clock", unit: "min", origin: 0 } as const;
const date = { kind: "date", unit: "h", origin: 46085 } as const;

test.each([
  [clock, 0.25, "06:00"],
  [clock, 30 / 86400, "00:00:30"],
  [clock, 1.125, "03:00 +1d"],
  [{ ...clock, dayStarts: 21 * 3600 }, 1.125, "03:00"],
  [clock, -0.125, "21:00 -1d"],
  [date, 46085.375, "2026-03-04 09:00"],
])("a time on %j, %d, reads %s", (scale, time, text) => {
  expect(timeText(scale, time)).toBe(text);
});

test("numbers, lengths and lists read plainly", () => {
  expect([-0, 1 / 3, 0.00012345678, 12.5].map(numberText)).toEqual([
    "0",
    "0.3333",
    "0.0001235",
    "12.5",
  ]);
  expect([spanText(clock, 8 / 1440), spanText(date, 1 / 16)]).toEqual(["8 min", "1.5 h"]);
  expect([listed(["A"]), listed(["A", "B", "C"]), listed(["A", "B", "C"], "and", 2)]).toEqual([
    "A",
    "A, B and C",
    "A, B and 1 more",
  ]);
});

test.each([
  [clock, [0.9, null, 1.1], "hh:mm"],
  [clock, [0.25, 1.5], "[h]:mm"],
  [clock, [-0.25, 1 / 86400], 'hh:mm:ss;-0.000" d"'],
  [date, [46085.375], "yyyy-mm-dd hh:mm"],
])("times on %j such as %j get the format %s", (scale, times, format) => {
  expect(timeFormat(scale, times)).toBe(format);
});
