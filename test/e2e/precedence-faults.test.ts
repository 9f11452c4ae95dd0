import { button, expectCells, expectText, idle, press, type } from "./pane-support";
import { openSets, rename, rows } from "./precedence-support";
import { eventually, failEachWrite, type Excel, type Rows } from "./support";

const LINE: Rows = [
  ["Machine", "Duration", "Waits for", "Next earliest"],
  ["Oven", 2, "Saw; Kiln", null],
  ["Press", 3, "Oven", 9],
  ["Saw", 1, "4", null],
  ["Kiln", 4, null, null],
];

const LIST: Rows = [
  ["From", "To"],
  ["Oven", "Kiln"],
  ["Saw", "Kiln"],
];

let excel: Excel;
let start: number;

beforeAll(async () => {
  excel = await openSets(LINE, {}, LIST);
  // Something lies below each range, so that growing and shrinking must leave it in place.
  await excel.set("Plan!A12", "Signed");
  await excel.set("Links!A5", "Checked");
  start = await excel.save();
});

afterEach(() => excel.restore(start));

function expectRows(...texts: (string | RegExp)[]): Promise<void> {
  return eventually(async () => {
    const shown = (await rows(excel).allInnerTexts()).map((text) => text.replace(/\s+/g, " "));
    expect(shown).toEqual(texts.map((text) => expect.stringMatching(text)));
  });
}

/** Waits until the pane shows the table as it was saved, and chooses a row. */
async function choose(row: number): Promise<void> {
  await expectRows("^Oven Saw, Kiln$", "^Press Oven$", "^Saw Kiln$", "^Kiln Oven, Saw$");
  await rows(excel).nth(row).click();
}

describe("a form that is open while the table changes", () => {
  test("renames its own row after a sort, and none once that has gone", async () => {
    await choose(0);
    await press(excel, "Rename Oven");
    await excel.sort("A2:D5", 0, true);
    await expectRows("^Saw", "^Press", "^Oven", "^Kiln");
    await type(excel, "New name", "Dryer");
    await expectCells(excel, "A2:A5", ["Saw", "Press", "Dryer", "Kiln"]);

    await press(excel, "Rename Dryer");
    await excel.remove("4:4");
    await expectText(excel, "Dryer has been removed or changed in the sheet");
    await type(excel, "New name", "Stove");
    await idle(excel);
    await expectCells(excel, "A2:A4", ["Saw", "Press", "Kiln"]);
    await press(excel, "Cancel");
  });

  test("removes no other row of a table that has no names", async () => {
    await excel.set("Links!A2:B3", null);
    await excel.set("A1:D5", null);
    await excel.set("A1", [["Duration"], [20], [30], [10], [45]]);
    await expectRows("^1", "^2", "^3", "^4");
    await rows(excel).first().click();
    await press(excel, "Remove 1");
    await button(excel, "Remove").waitFor();
    await excel.sort("A2:A5", 0);
    await excel.settle();
    await press(excel, "Remove");
    await expectText(excel, "The table has just changed, so nothing was written.");
    await expectCells(excel, "A2:A5", [10, 20, 30, 45]);
    // The choice has followed the row.
    await button(excel, "Remove 2").waitFor();
  });
});

describe("formulas", () => {
  test("that repeat a name are left to follow a rename, spilled or not", async () => {
    await excel.set("Links!A1:B3", null);
    await excel.set("Links!A1", [
      [null, "=TRANSPOSE(Plan!A2:A3)", null],
      ["=Plan!A3", "x", null],
      ["=Plan!A5", null, "x"],
    ]);
    await expectRows("^Oven", "^Press", "^Saw", "^Kiln Press$");
    await rows(excel).nth(1).click();
    await rename(excel, "Press", "Stamp");
    await expectCells(excel, "Links!A1:C2", ["", "Oven", "Stamp", "Stamp", "x", ""]);
    expect(await excel.read("Links!A2", "formulas")).toEqual([["=Plan!A3"]]);
    await expectRows("^Oven", "^Stamp", "^Saw", "^Kiln Stamp$");

    await press(excel, "Remove Stamp");
    await expectText(excel, "A formula spills into Links!C1:C3, so nothing was written.");
  });

  test("that spill a name and do not follow it stop the rename", async () => {
    await excel.set("F8", [["Oven"], ["Saw"]]);
    await excel.set("Links!A2:A3", null);
    await excel.set("Links!A2", "=Plan!F8:F9");
    await choose(2);
    const before = await excel.contents();
    await rename(excel, "Saw", "Blade");
    await expectText(excel, "Links!A3 comes from a formula that would not follow this change");
    expect(await excel.contents()).toEqual(before);
  });

  test("that Remove would break are listed, as is a limit left with no feeder", async () => {
    await excel.set("B4", "=B2-1");
    await excel.set("Links!F1", [["=Plan!B2*2"], ["=SUM(Plan!B2:B5)"]]);
    await choose(0);
    await press(excel, "Remove Oven");
    const details = excel.pane.getByRole("alertdialog").getByRole("listitem");
    await eventually(async () =>
      expect(await details.allInnerTexts()).toEqual([
        "B4: =B2-1 becomes #REF!",
        "Links!F1: =Plan!B2*2 becomes #REF!",
        expect.stringContaining('"Press" has a Next earliest but waits for nothing'),
        "Press and Kiln will no longer wait for it.",
      ]),
    );
    await press(excel, "Cancel");
  });
});

test("a double click on a link's × drops that link alone", async () => {
  await choose(0);
  await button(excel, "Stop waiting for Saw").dblclick({ delay: 50 });
  await idle(excel);
  await expectCells(excel, "C2", ["Kiln"]);
});

test("a misspelt From shows on its row, and can be taken out", async () => {
  await choose(3);
  await excel.set("Links!A2:B3", [
    ["Ovn", "Kiln"],
    ["Saw", "Saw"],
  ]);
  await expectRows("^Oven", "^Press", "^Saw", /^Kiln Ovn\?$/);
  await press(excel, "Take Ovn out of the cell");
  await expectCells(excel, "Links!A2:B5", ["Saw", "Saw", "", "", "", "", "Checked", ""]);
});

test.each<[string, number, () => Promise<void>]>([
  ["Remove", 0, () => press(excel, "Remove Oven").then(() => press(excel, "Remove"))],
  ["a rename", 2, () => rename(excel, "Saw", "Blade")],
  ["a link that makes its list grow", 3, () => press(excel, "Itself")],
])(
  "%s is all or nothing, whichever write fails, and can be tried again",
  async (name, row, action) => {
    const act = (): Promise<void> => action().then(() => idle(excel));
    let undone = 0;
    await failEachWrite(excel, {
      code: "AccessDenied",
      prepare: () => choose(row),
      act,
      async check({ before, after, expected }) {
        if (name === "Remove" && (await excel.value("A2")) === "Press") {
          // The row has gone, so only the gap in the links is left, and the pane says so.
          await expectText(excel, /Check the sheet/);
          return expectRows("^Press nothing$", "^Saw Kiln$", "^Kiln Saw$");
        }
        undone++;
        expect(after).toEqual(before);
        await act();
        expect(await excel.contents()).toEqual(expected);
      },
    });
    expect(undone).toBeGreaterThan(2);
  },
);
