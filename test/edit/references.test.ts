import { areaAddress } from "../../src/cells/area";
import { referencesIn } from "../../src/edit/references";

test.each<[string, string[]]>([
  ["=B3+$C$4*SUM(D2:D9)", ["B3", "C4", "D2:D9"]],
  ["=Line!A3&'Ann''s line'!B2:B3", ["Line!A3", "'Ann''s line'!B2:B3"]],
  ["=SUM(B:C,2:2)+K1#", ["B1:C1048576", "A2:XFD2", "K1"]],
  ['=LOG10(2)&"A1"&Rate_A1&A1.x&Jobs[B2]&TAB1[Due]', []],
  ["='Q1'!A1+[Other.xlsx]Plan!A2", ["'Q1'!A1", "'[Other.xlsx]Plan'!A2"]],
])("%s refers to %j", (formula, addresses) => {
  expect(referencesIn(formula, "Plan").map((area) => areaAddress(area, "Plan"))).toEqual(addresses);
});
