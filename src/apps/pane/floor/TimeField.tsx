import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { UNIX_EPOCH } from "../../../cells";
import { SECONDS, wrapsUntil, type TimeScale } from "../../../read";
import { timeText } from "../../../report";

const TYPES = { number: "number", clock: "time", date: "datetime-local" } as const;

/** A time of a plan as the browser's own field for it holds it. */
export function fieldText(scale: TimeScale, time: number | null | undefined): string {
  if (time === null || time === undefined) return "";
  if (scale.kind === "number") return String(time);
  const text = timeText(scale, time);
  return scale.kind === "date" ? text.replace(" ", "T") : text.replace(/ .*/, "");
}

/** The time in a field; NaN while it is incomplete. A clock time is the one closest to `near`. */
export function fieldTime(scale: TimeScale, text: string, near?: number | null): number {
  if (scale.kind === "number") return text === "" ? NaN : Number(text);
  const stamp = scale.kind === "date" ? text : `1970-01-01T${text}`;
  const days = Date.parse(`${stamp}Z`) / 1000 / SECONDS.d;
  if (scale.kind === "date") return days + UNIX_EPOCH;
  if (days * SECONDS.d < wrapsUntil(scale)) return days + 1;
  return days + Math.max(0, Math.round((near ?? 0) - days));
}

export interface TimeFieldProps {
  label: string;
  scale: TimeScale;
  value: string;
  fault?: string;
  onChange(value: string): void;
}

export function TimeField({ label, scale, value, fault, onChange }: TimeFieldProps): ReactElement {
  // The browser shows seconds only in a field that steps by them.
  const step = scale.kind === "number" ? "any" : /:\d\d:\d\d/.test(value) ? 1 : undefined;
  return (
    <Field label={label} validationMessage={fault}>
      <Input
        required
        type={TYPES[scale.kind]}
        step={step}
        value={value}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}
