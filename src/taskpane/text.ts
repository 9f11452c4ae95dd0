import type { Finding } from "../read/cells";

/** `1 row`, `10,000 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A finding's message without the address that leads it, for where its cell is plain to see. */
export function withoutAddress({ message, cells }: Finding): string {
  const lead = `${cells[0]}: `;
  return message.startsWith(lead) ? message.slice(lead.length) : message;
}
