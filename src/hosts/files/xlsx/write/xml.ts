export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** What XML cannot hold, or would not give back, and text that looks like the escape for it. */
const UNSAFE = /(?![\t\n\x7f-\x9f])[\p{Cc}\p{Cs}\ufffe\uffff]|_(?=x[\dA-Fa-f]{4}_)/gu;

/** Text as an element holds it. Files write a control character as `_x000D_`. */
export function escaped(text: string, marks = /[&<>]/g): string {
  const code = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text.replace(UNSAFE, code).replace(marks, (mark) => ENTITIES[mark]);
}

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** An element. Attributes that are undefined or false are left out, and `content` is XML. */
export function element(name: string, attributes: Attributes = {}, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || value === false) return "";
    return ` ${key}="${value === true ? 1 : escaped(String(value), /[&<>"]/g)}"`;
  });
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** An element that counts its children. Excel refuses an empty one. */
export function countedList(
  name: string,
  children: readonly string[],
  more: Attributes = {},
): string {
  return children.length
    ? element(name, { count: children.length, ...more }, children.join(""))
    : "";
}
