import { Field, Input } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { rowKeysOf } from "../../../edit";
import { AND, ASSIGNED, FINISH, setOptions, START, writtenResults } from "../../../hosts/excel";
import type { Table } from "../../../read";
import { timeText } from "../../../report";
import { recordDowntime, recordProgress } from "../state/floor";
import { presentTime } from "../state/options";
import type { Open } from "../state/store";
import { useSession } from "../state/use-session";
import type { FloorForm } from "../state/workspace";
import { Choice } from "../ui/Choice";
import { useLayout } from "../ui/Layout";
import { FormDialog } from "./FormDialog";
import { OperationField } from "./OperationField";
import { fieldText, fieldTime, TimeField } from "./TimeField";

interface FormProps<Form> {
  open: Open;
  table: Table;
  form: Form;
}

/** The form that is open, if the table can be read. */
export function FloorForms({ open, form }: { open: Open; form: FloorForm }): ReactElement | null {
  const { table } = open.review;
  if (!table) return null;
  if (form.kind === "down") return <DowntimeForm {...{ open, table, form }} />;
  if (form.kind === "now") return <NowForm table={table} />;
  return <ProgressForm {...{ open, table, form }} />;
}

function NowForm({ table: { scale, now, kind } }: { table: Table }): ReactElement {
  const [layout, session] = [useLayout(), useSession()];
  const [text, setText] = useState(() =>
    scale.kind === "number"
      ? fieldText(scale, now)
      : presentTime(scale, new Date()).replace(" ", "T"),
  );
  const time = fieldTime(scale, text, now);
  const record = (): Promise<unknown> =>
    session.update(() => setOptions(session.open.snapshot, { now: timeText(scale, time) }, kind));
  return (
    <FormDialog title="Plan from now" record={isNaN(time) ? undefined : record}>
      <TimeField label="Now" scale={scale} value={text} onChange={setText} />
      <p className={layout.hint}>Work that has not started is planned from this time on.</p>
    </FormDialog>
  );
}

function DowntimeForm({
  open,
  table,
  form,
}: FormProps<FloorForm & { kind: "down" }>): ReactElement {
  const session = useSession();
  const { scale, jobs } = table;
  const first = table.now ?? open.review.schedule?.shop?.span.from;
  const names = jobs?.resources ?? [];
  const [resource, setResource] = useState(form.resource ?? names[0] ?? "");
  const [fromText, setFrom] = useState(fieldText(scale, first));
  const [toText, setTo] = useState(scale.kind === "date" ? fromText : "");
  const [reason, setReason] = useState("");
  const from = fieldTime(scale, fromText, first);
  const to = fieldTime(scale, toText, from + 0.5);
  const items = [
    ...names.map((name) => ({ value: name, label: name })),
    { value: "", label: "The whole plant" },
  ];
  const record = (): Promise<void> =>
    recordDowntime(session, { resource, from, to, reason: reason.trim() });
  return (
    <FormDialog title="A machine is down" record={to > from ? record : undefined}>
      <Field label="Machine">
        <Choice items={items} value={resource} onChoose={setResource} />
      </Field>
      <TimeField label="From" scale={scale} value={fromText} onChange={setFrom} />
      <TimeField
        label="To"
        scale={scale}
        value={toText}
        fault={to < from ? "It must be later than From." : undefined}
        onChange={setTo}
      />
      <Field label="Reason">
        <Input
          value={reason}
          placeholder="Optional"
          onChange={(_, data) => setReason(data.value)}
        />
      </Field>
    </FormDialog>
  );
}

interface Expected {
  readonly start: number | null;
  readonly finish: number | null;
  readonly on: string;
  /** Each set of resources that it could run on. */
  readonly choices: readonly string[];
  readonly hasStarted: boolean;
  readonly hasFinished: boolean;
}

/** What each row should have done. The floor works from the written plan, not from the one shown. */
function expectedOf({ snapshot, review: { schedule } }: Open, table: Table): Expected[] {
  const shop = schedule?.shop;
  const namesOf = (resources: readonly number[]): string =>
    resources.map((resource) => shop!.resources[resource].name).join(AND);
  return writtenResults(snapshot, table.layout).map((held, row) => {
    const [shown, operation] = [schedule?.rows[row], shop?.operations[row]];
    const hasStarted = shown?.pinned === "actual";
    const [start, finish, on] = [START, FINISH, ASSIGNED].map((at) =>
      hasStarted ? undefined : held?.[at],
    );
    return {
      start: typeof start === "number" ? start : (shown?.start ?? null),
      finish: typeof finish === "number" ? finish : (shown?.finish ?? null),
      on: on ? String(on) : namesOf(operation?.assignedTo ?? []),
      choices: operation?.choices.map(namesOf) ?? [],
      hasStarted,
      hasFinished: !!operation?.hasFinished,
    };
  });
}

/** The rows that could start, or finish, in the order in which they are expected to. */
function candidatesOf(expected: readonly Expected[], isFinish: boolean): number[] {
  const timeOf = (row: number): number => expected[row][isFinish ? "finish" : "start"] ?? 0;
  return [...expected.keys()]
    .filter((row) => !expected[row][isFinish ? "hasFinished" : "hasStarted"])
    .sort((a, b) => timeOf(a) - timeOf(b));
}

function ProgressForm(
  props: FormProps<FloorForm & { kind: "started" | "finished" }>,
): ReactElement {
  const { open, table, form } = props;
  const [session, { scale }] = [useSession(), table];
  const hasFinished = form.kind === "finished";
  const keys = rowKeysOf(open.request, table);
  const [key, setKey] = useState(form.row);
  // What is not typed over is as the plan has it.
  const [typed, setTyped] = useState<{ start?: string; finish?: string; on?: string }>({});
  const expected = useMemo(() => expectedOf(open, table), [open, table]);
  const rows = useMemo(() => candidatesOf(expected, hasFinished), [expected, hasFinished]);
  const row = key === undefined ? undefined : keys.rowOf(key);
  const planned = row === undefined ? undefined : expected[row];
  const {
    start: startText = fieldText(scale, planned?.start),
    finish: finishText = fieldText(scale, planned?.finish),
    on = planned?.on ?? "",
  } = typed;
  const start = fieldTime(scale, startText, planned?.start);
  const finish = hasFinished ? fieldTime(scale, finishText, planned?.finish) : undefined;
  const choices = planned?.choices ?? [];
  const isComplete = row !== undefined && (finish ?? start) >= start;
  const record = (): Promise<void> =>
    recordProgress(session, key!, { start, finish, resources: on ? [on] : [] });
  const choose = (chosen: number | undefined): void => {
    setKey(chosen === undefined ? undefined : keys.keyOf(chosen));
    setTyped({});
  };
  return (
    <FormDialog title={`Work has ${form.kind}`} record={isComplete ? record : undefined}>
      <OperationField table={table} rows={rows} chosen={row} onChoose={choose} />
      {choices.length > 1 && (
        <Field label="On">
          <Choice
            items={choices.map((value) => ({ value, label: value }))}
            value={on}
            onChoose={(value) => setTyped({ ...typed, on: value })}
          />
        </Field>
      )}
      <TimeField
        label="Started"
        scale={scale}
        value={startText}
        onChange={(value) => setTyped({ ...typed, start: value })}
      />
      {hasFinished && (
        <TimeField
          label="Finished"
          scale={scale}
          value={finishText}
          fault={finish! < start ? "It cannot be before the start." : undefined}
          onChange={(value) => setTyped({ ...typed, finish: value })}
        />
      )}
    </FormDialog>
  );
}
