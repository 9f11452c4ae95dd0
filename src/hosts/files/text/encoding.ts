import { isUtf8 } from "node:buffer";
import { InputError } from "../input-error";

export interface Decoded {
  text: string;
  /** As a note names it. */
  encoding: string;
  /** Whether the encoding rests on the letters' frequencies alone. */
  guessed: boolean;
}

/** The Windows code page to use for each answer of chardet. Excel writes no others. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  "ISO-8859-1": "windows-1252",
  "ISO-8859-2": "windows-1250",
  "ISO-8859-7": "windows-1253",
  "ISO-8859-8": "windows-1255",
  "ISO-8859-9": "windows-1254",
  Shift_JIS: "shift_jis",
  GB18030: "gb18030",
  Big5: "big5",
  "EUC-KR": "euc-kr",
};
const WESTERN = "windows-1252";
const SAMPLE_BYTES = 65_536;

export async function decode(path: string, bytes: Buffer, chosen?: string): Promise<Decoded> {
  const known = chosen ?? unicodeForm(bytes);
  const encoding = known ?? (await guessCodePage(bytes));
  const text = decodeAs(path, bytes, encoding);
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    const line = text.slice(0, zero).split("\n").length;
    throw new InputError(
      `${path} is damaged, or is neither text nor a workbook: line ${line} holds a zero byte. ` +
        "Save the table again as .xlsx, .csv or .tsv.",
    );
  }
  return { text, encoding, guessed: known === undefined };
}

function decodeAs(path: string, bytes: Buffer, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(
      `--encoding "${encoding}" is not known. Use a name such as utf-8, windows-1250 or shift_jis.`,
    );
  }
  try {
    // Without `stream`, some versions of Node read windows-1252 as Latin-1 and lose € and –.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(
      `${path} is not valid ${encoding} text. Name its encoding with --encoding, ` +
        "or save it again as CSV UTF-8.",
    );
  }
}

function unicodeForm(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 3);
  if (mark.startsWith("fffe")) return "UTF-16LE";
  if (mark.startsWith("feff")) return "UTF-16BE";
  if (mark === "efbbbf") return "UTF-8";

  // Separators, digits and headers are ASCII, which UTF-16 pads with a zero on one side.
  const zeros = [0, 0];
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 16 && zeros[1] > 4 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > length / 16 && zeros[0] > 4 * zeros[1]) return "UTF-16BE";
  return isUtf8(bytes) ? "UTF-8" : undefined;
}

/** English headers and numbers would outvote the names, so only the cells beyond ASCII are judged. */
async function guessCodePage(bytes: Buffer): Promise<string> {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 64);
  const cells = bytes.toString("latin1", start, start + SAMPLE_BYTES).split(/[,;\t\r\n"]/);
  const words = [...new Set(cells.filter((cell) => /[\x80-\xff]/.test(cell)))].join(" ");
  const sample = Buffer.from(` ${words} `, "latin1");
  const { analyse } = await import("chardet");
  const candidates = analyse(sample)
    .map(({ name }) => (name.startsWith("windows-") ? name : CODE_PAGES[name]))
    .filter((page) => page !== undefined);
  const ranked = [WESTERN, ...candidates, "windows-1250", "windows-1251"];
  const oddities = ranked.map((page) => countOddities(new TextDecoder(page), sample));
  return ranked[oddities.indexOf(Math.min(...oddities))];
}

/**
 * A few names are too little for chardet's statistics, but the wrong code page betrays itself: by
 * bytes with no meaning, a sign inside a word, a change of script or case, or a run of accents.
 */
const ODDITY = new RegExp(
  [
    "[\\ufffd\\p{Cc}\\p{Co}\\uff61-\\uff9f]",
    "\\p{L}[¡-©«¬®-±³¶¸¹¼-¿×÷‚„†‡ˆ‰˜](?=\\p{L})",
    "[£¥¯³¹](?=\\p{Ll})",
    "[a-z](?=[^\\P{L}\\p{sc=Latin}])",
    "[^\\P{L}\\p{sc=Latin}](?=[a-z])",
    "\\p{Ll}(?=[^\\P{Lu}A-Z])",
    "[¡-ɏ](?=[¡-ɏ]{2})",
  ].join("|"),
  "gu",
);

function countOddities(decoder: TextDecoder, sample: Buffer): number {
  return decoder.decode(sample, { stream: true }).match(ODDITY)?.length ?? 0;
}
