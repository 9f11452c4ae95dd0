import { Button, Field, Input, makeStyles } from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import { addressOf, areaAddress } from "../../../../cells";
import { optionsIn } from "../../../../hosts/excel";
import { HEADERS, type OptionName, type TimeScale } from "../../../../read";
import { spanText, timeText } from "../../../../report";
import { addColumn } from "../../state/columns";
import { optionFault, presentTime } from "../../state/options";
import type { Open } from "../../state/store";
import { useSession } from "../../state/use-session";
import { Choice, type Item } from "../../ui/Choice";
import { CellLink } from "../../ui/Findings";
import { Section, useLayout } from "../../ui/Layout";

const itemsOf = (labels: Record<string, string>): Item[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

const AUTO = { "": "Worked out" };
const TIMES = itemsOf({ ...AUTO, number: "Plain numbers", clock: "Clock times", date: "Dates" });
const UNITS = itemsOf({ ...AUTO, s: "Seconds", min: "Minutes", h: "Hours", d: "Days" });
const ORDERS = itemsOf({ ...AUTO, dmy: "Day first", mdy: "Month first" });
const EQUAL_STEPS = itemsOf({
  "": "All run, with a warning",
  parallel: "All run, side by side",
  choice: "One of them runs",
});
const FORMATS = itemsOf({ "": "Formatted, where Excel can", plain: "Plain numbers" });

const useStyles = makeStyles({ input: { width: 0, flex: "1 1 0" } });

export function OptionsTab({ open }: { open: Open }): ReactElement {
  const [layout, session] = [useLayout(), useSession()];
  const scale = open.review.table?.scale;
  const isClock = scale !== undefined && scale.kind !== "number";
  const isJobs = open.review.table?.kind === "jobs";
  const { options } = open.snapshot.remembered.parts;
  const setNow = (): Promise<void> => session.setOptions({ now: presentTime(scale, new Date()) });
  return (
    <>
      <Section title="Starts">
        <OptionField
          open={open}
          name="step"
          label="Step"
          hint={`Starts fall on multiples of this, such as ${isClock ? "5 min" : "0.5"}.`}
        />
        <OptionField
          open={open}
          name="every"
          label="Repeat every"
          hint={`The plan must be able to run again after this long, such as ${isClock ? "8 h" : "24"}.`}
        />
      </Section>
      <Section
        title="Mid-shift"
        hint="Plan the rest of a shift around what is fixed or has already happened."
      >
        <OptionField
          open={open}
          name="now"
          label="Now"
          hint="Nothing that is still free starts before this."
        >
          {isClock && <Button onClick={setNow}>Use the clock</Button>}
        </OptionField>
        <div className={layout.wrap}>
          <PinColumn open={open} field="fixedStart" />
          <PinColumn open={open} field="actualStart" />
          {isJobs && <PinColumn open={open} field="actualFinish" />}
        </div>
      </Section>
      <Section title="Reading times">
        <OptionField open={open} name="time" label="Times are" items={TIMES} />
        <OptionField
          open={open}
          name="unit"
          label="Unit"
          items={UNITS}
          hint="For penalties, and for durations that are bare numbers."
        />
        <OptionField
          open={open}
          name="dayStarts"
          label="Day starts"
          hint="Clock times before this belong to the next day."
        />
        <OptionField
          open={open}
          name="dueAt"
          label="Due at"
          hint={`The time of day of a Due that has only a date. Blank is ${isJobs ? "the end of that day" : "00:00"}.`}
        />
        <OptionField
          open={open}
          name="daysPerWeek"
          label="Days per week"
          hint="For lengths such as 2 wks."
        />
        <OptionField open={open} name="dateOrder" label="Dates written as text" items={ORDERS} />
      </Section>
      {isJobs && (
        <Section title="Reading rows">
          <OptionField
            open={open}
            name="equalSteps"
            label="Rows with equal steps"
            items={EQUAL_STEPS}
            hint="Some routings have a row for each machine that could do a step."
          />
        </Section>
      )}
      <Section title="Solving">
        {isJobs && (
          <OptionField
            open={open}
            name="effort"
            label="Effort"
            hint="How much to search. Blank is 1, about three seconds. It gives the same plan on every computer."
          />
        )}
        <OptionField
          open={open}
          name="timeLimit"
          label="Time limit"
          hint={
            isJobs
              ? "Seconds to search, in place of Effort. Formulas go by Effort."
              : "Seconds to search for the least total. Blank is 10."
          }
        />
        <OptionField open={open} name="format" label="Times from formulas" items={FORMATS} />
      </Section>
      {options && (
        <div className={layout.hint}>
          A formula can take these options from <CellLink cell={areaAddress(options)} />
        </div>
      )}
    </>
  );
}

function PinColumn({
  open,
  field,
}: {
  open: Open;
  field: "fixedStart" | "actualStart" | "actualFinish";
}): ReactElement | null {
  const session = useSession();
  const layout = open.review.table?.layout;
  if (!layout || open.request.routings) return null;
  const column = layout.columnOf[field];
  const go = (at: number): void =>
    session.select(addressOf(layout.place, layout.headerRow + 1, at));
  const add = (): Promise<void> =>
    session.store.perform("Adding the column", async () => {
      await session.edit(addColumn(layout, field), open.request);
      go(layout.columns.length);
    });
  return (
    <Button size="small" onClick={column === undefined ? add : () => go(column)}>
      {column === undefined ? "Add" : "Go to"} {HEADERS[field]}
    </Button>
  );
}

interface OptionFieldProps {
  open: Open;
  name: OptionName;
  label: string;
  hint?: string;
  /** For an option with a fixed set of values. */
  items?: readonly Item[];
  children?: ReactNode;
}

/** An option's cell as it would be typed. Excel turns a typed time into a serial. */
function typed(name: OptionName, value: unknown, scale?: TimeScale): string {
  if (typeof value !== "number" || !scale || scale.kind === "number") return String(value ?? "");
  if (name === "now") return timeText(scale, value);
  if (name === "dayStarts" || name === "dueAt") return timeText({ ...scale, kind: "clock" }, value);
  return (name === "step" || name === "every") && value < 1
    ? spanText(scale, value)
    : String(value);
}

function OptionField({ open, name, label, hint, items, children }: OptionFieldProps): ReactElement {
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const held = optionsIn(open.snapshot.request.optionCells)[name];
  const value = typed(name, held, open.review.table?.scale);
  const [draft, setDraft] = useState<string>();
  const set = (text: string): Promise<void> => session.setOptions({ [name]: text });
  const commit = async (): Promise<void> => {
    if (draft !== undefined && draft.trim() !== value) await set(draft.trim());
    setDraft((latest) => (latest === draft ? undefined : latest));
  };
  return (
    <Field label={label} hint={hint} validationMessage={optionFault(open, name)}>
      {items ? (
        <Choice items={items} value={value === "auto" ? "" : value} onChoose={set} />
      ) : (
        <div className={layout.spread}>
          <Input
            className={styles.input}
            value={draft ?? value}
            onChange={(_, data) => setDraft(data.value)}
            onBlur={commit}
            onKeyDown={({ key }) => {
              if (key === "Enter") void commit();
              if (key === "Escape") setDraft(undefined);
            }}
          />
          {children}
        </div>
      )}
    </Field>
  );
}
