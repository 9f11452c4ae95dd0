import { needingOptd } from "../../src/share/optd-formulas";

const at = (formula: string, top = 0, sheet = "Line") => ({
  cell: { sheet, top, left: 10, rows: 1, columns: 1 },
  formula,
});

test.each([
  "=OPTD(A1:I6)",
  "=optd.plan(A1:I6)",
  ...["SCHEDULE", "ORDERS", "LOAD", "SWEEP", "WORKINGS"].flatMap((name) => [
    `=OPTD.${name}(A1:I6)`,
    `=_xldudf_OPTD_${name}(A1:I6)`,
  ]),
  '=IFERROR(INDEX(OPTD.START(Table1[#All]),2),"none")',
  "=1+@OPTD.WORST('Line \"2'!A1:I6)",
  "=_xldudf_OPTD(A1:I6)",
  "=_xldudf_OPTD_CHECK(A1:I6)",
  "='Other.xlam'!OPTD(A1:I6)",
  '="a""b"&OPTD.WORST(A1:I6)&"c"',
])("%s needs the add-in", (formula) => {
  expect(needingOptd([at(formula)], []).cells).toHaveLength(1);
});

test.each([
  '="=OPTD(A1:I6)"',
  '="say ""OPTD(1)"" twice"',
  "=MYOPTD(A1)+OPTDX(A1)+OPTD_HELPER(A1)+MY.OPTD(A1)",
  "='OPTD(old)'!A1+OPTD!A1",
  "=SUM(Table1[OPTD(min)])",
  "=OPTD+1",
])("%s does not", (formula) => {
  expect(needingOptd([at(formula)], []).cells).toEqual([]);
});

test("so does whatever uses such a formula by a name or as a spill, but not as a plain cell", () => {
  const cells = [
    at("=SUM(k2#)", 2, "It's"),
    at("=OPTD(A1:I6)", 0, "It's"),
    at("=SORT($K$1#)", 1, "It's"),
    at("=ROWS('It''s'!K1#)", 3),
    at("=Worst*2", 4),
    at("=ROWS(K1#)", 5),
    at("='It''s'!K1", 6),
  ];
  const names = [
    { name: "WORST", formula: "=MAX(Plan)" },
    { name: "Plan", formula: "=OPTD(Line!$A$1:$I$6)" },
    { name: "Other", formula: "=Line!$A$1" },
  ];
  expect(needingOptd(cells, names)).toEqual({ cells: cells.slice(0, 5), names: names.slice(0, 2) });
});
