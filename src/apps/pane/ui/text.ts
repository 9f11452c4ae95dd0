import type { Finding } from "../../../cells";

/** A finding's message without the address that leads it, for where its cell is plain to see. */
export function withoutAddress({ message, cells }: Finding): string {
  const lead = `${cells[0]}: `;
  return message.startsWith(lead) ? message.slice(lead.length) : message;
}
