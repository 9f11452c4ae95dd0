import { extname } from "node:path";
import { InputError } from "./input-error";

export const SAVE_AS = "Open it in Excel and save it as .xlsx or .csv.";

const COMPOUND_FILE = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
const WORKBOOK_NAME = /^\.xl(s[xmb]?|t[xm]?)$/i;

/** Files that get mistaken for a sheet, by their first bytes. */
const STRANGERS: readonly [RegExp, string][] = [
  [/^%PDF-/, "a PDF"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture"],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|table|meta|head)\b/i, "a web page"],
  [/^(\xef\xbb\xbf)?\s*<\?xml/, "an XML document"],
  [/^(\xef\xbb\xbf)?\s*(\[\s*[[{]|\{\s*")/, "JSON"],
];

/** Goes by content, since exports are often misnamed. Refuses what is neither kind. */
export function kindOf(path: string, bytes: Buffer, notes: string[]): "workbook" | "text" {
  const head = bytes.toString("latin1", 0, 256);
  if (head.startsWith(COMPOUND_FILE)) throw compoundFileError(path, bytes);
  const stranger = STRANGERS.find(([signature]) => signature.test(head));
  if (stranger) {
    throw new InputError(`${path} is ${stranger[1]}. Save the table as .xlsx, .csv or .tsv.`);
  }
  const extension = extname(path);
  if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06")) {
    if (/^\.(csv|tsv|txt)$/i.test(extension)) {
      notes.push(`${path} was read as a workbook: despite its name, it is not text.`);
    }
    return "workbook";
  }
  if (WORKBOOK_NAME.test(extension)) {
    notes.push(`${path} was read as text: despite its name, it is not a workbook.`);
  }
  return "text";
}

/** Excel wraps both its old format and a workbook with a password in this container. */
function compoundFileError(path: string, bytes: Buffer): InputError {
  return new InputError(
    bytes.includes(Buffer.from("EncryptedPackage", "utf16le"))
      ? `${path} is encrypted. Open it in Excel and save a copy without the password.`
      : `${path} is in the old .xls format of Excel 97-2003. ${SAVE_AS}`,
  );
}
