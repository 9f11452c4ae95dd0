import { readFiles, type FileChoices } from "../../src/hosts/files/read-files";
import { scratch } from "./scratch";

const { save } = scratch();

const read = (content: string | Uint8Array, choices?: FileChoices) =>
  readFiles(save("line.csv", content), choices);
const cellsOf = async (content: string | Uint8Array, choices?: FileChoices) =>
  (await read(content, choices)).table.cells;
const faultAt = (cell: string, words: RegExp) => ({
  problems: [{ cells: [cell], message: expect.stringMatching(words) }],
});

const TEXT = "Machine,Duration\nSäge,2\n炉,3\n";
const CELLS = [
  ["Machine", "Duration"],
  ["Säge", 2],
  ["炉", 3],
];

describe("encodings", () => {
  const little = (text: string) => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16LE", little(`\ufeff${TEXT}`)],
    ["UTF-16LE", little(TEXT)],
    ["UTF-16BE", little(`\ufeff${TEXT}`).swap16()],
    ["UTF-16BE", little(TEXT).swap16()],
  ])("%s, case %#", async (encoding, bytes) => {
    const { table, notes } = await read(bytes);
    expect(table.cells).toEqual(CELLS);
    expect(notes).toEqual([`line.csv was read as ${encoding} text, separated by commas.`]);
  });

  /** Node cannot encode code pages, so this inverts its decoder. */
  function encode(text: string, page: string): Buffer {
    const bytesOf = new Map<string, number[]>();
    const learn = (...bytes: number[]) => {
      const letter = new TextDecoder(page).decode(Uint8Array.from(bytes), { stream: true });
      if (!bytesOf.has(letter)) bytesOf.set(letter, bytes);
    };
    for (let byte = 0; byte < 256; byte++) learn(byte);
    if (!page.startsWith("windows")) {
      for (let pair = 0x8140; pair < 0xe000; pair++) learn(pair >> 8, pair & 255);
    }
    return Buffer.from([...text].flatMap((letter) => bytesOf.get(letter)!));
  }

  test.each([
    ["windows-1252", ["Säge", "Crème brûlée", "Größe – 5 €"]],
    ["windows-1252", ["Forno nº 2", "Estação"]],
    ["windows-1252", ["Café"]],
    ["windows-1250", ["Piła taśmowa", "Wiertarka słupowa", "Prasa główna"]],
    ["windows-1251", ["Печь", "Пресс", "Токарный станок"]],
    ["shift_jis", ["プレス機", "乾燥炉", "せんばん", "組立ライン"]],
    ["gb18030", ["一号车床", "热处理炉", "装配线", "包装机"]],
  ])("%s: %j", async (page, names) => {
    const text = `Machine,Duration\n${names.map((name) => `${name},1`).join("\n")}`;
    const { table, notes } = await read(encode(text, page));
    expect(table.cells.slice(1).map(([name]) => name)).toEqual(names);
    expect(notes[0]).toMatch(new RegExp(`${page}.*guess.*--encoding`));
  });

  test("--encoding overrides the guess, and must be known and fit", async () => {
    const bytes = encode("Machine,Duration\nPeč,1", "windows-1250");
    expect((await cellsOf(bytes, { encoding: "windows-1250" }))[1][0]).toBe("Peč");
    await expect(read(bytes, { encoding: "klingon" })).rejects.toThrow(/"klingon" is not known/);
    await expect(read(bytes, { encoding: "utf-8" })).rejects.toThrow(/not valid utf-8/);
  });
});

describe("separators and lines", () => {
  test.each([
    ["semicolons", TEXT.replaceAll(",", ";")],
    ["tabs", TEXT.replaceAll(",", "\t")],
    ["vertical bars", TEXT.replaceAll(",", "|")],
    ['"~"', `sep=~\r\n${TEXT.replaceAll(",", "~")}`],
    ["commas", "Machine,Duration\rSäge,2\r炉,3"],
    ["commas", "Machine,Duration\r\nSäge,2\n炉,3\r\r\n\x1a"],
    ["commas", `${TEXT}\`\`\`\n`],
  ])("%s, case %#", async (name, text) => {
    const { table, notes } = await read(text);
    expect(table).toMatchObject({ cells: CELLS, place: { top: 0, left: 0 } });
    expect(notes[0]).toContain(`separated by ${name}`);
  });

  test("commas in titles and lists do not outvote the header's semicolons", async () => {
    const cells = await cellsOf("a, b, c\nd, e, f\ng, h, i\nName;Duration;Waits for\nA;1;A, B, C");
    expect(cells[4]).toEqual(["A", 1, "A, B, C"]);
  });

  test("blank lines keep their rows", async () => {
    const { table } = await read("\n\nMachine,Duration\n\nA,1");
    expect(table.place!.top + table.cells.findIndex(([name]) => name === "A")).toBe(4);
  });

  test("quotes hold separators, quotes and line ends, also after a space", async () => {
    const cells = await cellsOf('Name,Duration,N\n"A ""1""",1, "B,\r\nC"\n="007",2,5" pipe');
    expect(cells.slice(1)).toEqual([
      ['A "1"', 1, "B,\nC"],
      ["007", 2, '5" pipe'],
    ]);
  });

  test.each([
    ['A,1,B\nB,2,"A\nC,3,A', "C3"],
    ['A,1,"B\nB,2,"A"', "C2"],
    ['"Big" oven,1,B', "A2"],
  ])("a broken quote is located: %j", async (rows, cell) => {
    await expect(read(`Name,Duration,N\n${rows}`)).rejects.toMatchObject(faultAt(cell, /quote/));
  });

  test("an unquoted list, which shifts its row, is refused or noted", async () => {
    const header = "Name,Duration,Waits for,Due\n";
    await expect(read(`${header}A,1,1,2,9`)).rejects.toMatchObject(faultAt("E2", /quotes/));
    expect((await read(`${header}A,1,1,9\nB,1,1,2,`)).notes[1]).toMatch(/left: 3\. .*shifted/);
  });

  test("a second table past a blank column is left out", async () => {
    const { table, notes } = await read("Name,Due,,Machine,Duration,Due\nAl,1.5,,A,2,9");
    expect(table).toMatchObject({
      place: { top: 0, left: 3 },
      cells: [expect.anything(), ["A", 2, 9]],
    });
    expect(notes[1]).toContain("D1:F2");
  });
});

describe("the decimal mark", () => {
  const text = (separator: string, values: string[]) =>
    [`Name${separator}Duration`, ...values.map((value) => `M${separator}"${value}"`)].join("\n");
  const durations = async (separator: string, values: string[], choices?: FileChoices) =>
    (await cellsOf(text(separator, values), choices)).slice(1).map((row) => row[1]);

  test.each([
    [";", ["1,5", "1.234", "1.234,5", "-0,125", "1,5E+03"], [1.5, 1234, 1234.5, -0.125, 1500]],
    [";", ["1.5", "1,234", "1.234", "1'234.5"], [1.5, 1234, 1.234, 1234.5]],
    [";", ["1,234", "1\u00a0234", "1 234,5"], [1.234, 1234, 1234.5]],
    [";", ["1,234"], [1.234]],
    [",", ["1,234", "1.234"], [1234, 1.234]],
    [",", ["1,23,456", ".5", "007"], [123456, 0.5, 7]],
    ["\t", ["1.234.567", "1,234"], [1234567, 1.234]],
    [";", ["1,5 h", "1.500 min", "90 min"], ["1.5 h", "1500 min", "90 min"]],
    [";", ["6:30", "03.04.2026", "6.30 pm", "1,2,3"], ["6:30", "03.04.2026", "6.30 pm", "1,2,3"]],
  ])("between %j: %j", async (separator, values, numbers) => {
    expect(await durations(separator, values)).toEqual(numbers);
  });

  test("is noted with its evidence, or as a custom that a flag overrides", async () => {
    expect((await read(text(";", ["1,5"]))).notes[1]).toMatch(/a comma, as in "1,5" in B2/);
    expect((await read(text(",", ["1,234"]))).notes[1]).toMatch(/read as 1234.*--decimal comma/);
    expect(await durations(",", ["1,234"], { decimal: "," })).toEqual([1.234]);
  });

  test.each([
    [";", ["1.234"]],
    ["\t", ["1,234"]],
    [",", ["1,234", "1,5", "2.5"]],
  ])("left open between %j by %j, is refused", async (separator, values) => {
    await expect(durations(separator, values)).rejects.toMatchObject(faultAt("B2", /--decimal/));
  });

  test("leaves names, IDs and lists as text, and takes no evidence from them", async () => {
    const cells = await cellsOf('Name,ID,Duration,Waits for\n007,1.2,"1,200","1,2"');
    expect(cells[1]).toEqual(["007", "1.2", 1200, "1,2"]);
  });

  test("is settled for a links file by itself", async () => {
    const { links } = await read(TEXT, { links: save("feeds.csv", "From;To;Lag\n01;2;1,5") });
    expect(links).toEqual({
      cells: [
        ["From", "To", "Lag"],
        ["01", "2", 1.5],
      ],
      place: { top: 0, left: 0, sheet: "feeds.csv" },
    });
  });
});
