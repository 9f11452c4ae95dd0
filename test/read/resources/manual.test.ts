import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tablesIn } from "../../support/markdown";
import { NOW, openHours, sound, waysOf } from "./support";

const page = readFileSync(join(__dirname, "../../../docs/resources.md"), "utf8");
const [forms, , resources, shifts, downtime, list, matrix] = tablesIn(page.replaceAll("\r", ""));

test("each form of Runs on offers as many ways as the page says", () => {
  const rows = forms.slice(1).map(([text]) => [text.replaceAll("`", ""), 1]);
  const reading = sound([["Runs on", "Duration (h)"], ...rows], { resources });
  expect(reading.problem.modes.map((modes) => modes.length)).toEqual([1, 2, 2, 1, 2, 2]);
  expect(waysOf(reading, 3)).toBe("Press+Fitter*2:1");
});

test("the page's ranges are read together", () => {
  const table = [
    "Runs on|Family|Duration",
    "Lathe 1|Dark|1 h",
    "Fitter|Light|1 h",
    "Saw|Light|1 h",
  ];
  const reading = sound(table, { resources, shifts, downtime, changeovers: list, now: NOW });
  expect(openHours(reading)).toBe("22-30 46-47 50-54 70-72");
  expect(openHours(reading, 7, 1)).toMatch(/^6-12 12.5-14.5 .* 60.5-62.5 126-130$/);
  const minutes = ({ problem }, at) =>
    [...problem.resources[at].changeovers.times].map((it) => it / 60);
  expect([minutes(reading, 1), minutes(reading, 3)]).toEqual([
    [0, 20, 10, 0],
    [0, 20, 5, 0],
  ]);
  expect(minutes(sound(table, { changeovers: matrix, now: NOW }), 0)).toEqual([0, 20, 5, 0]);
});
