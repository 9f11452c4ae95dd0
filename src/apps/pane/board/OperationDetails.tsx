import { Badge, Button, Field, makeStyles, mergeClasses } from "@fluentui/react-components";
import { useEffect, useRef, useState, type FormEvent, type ReactElement } from "react";
import { dueText, momentText } from "../../../report";
import { fieldText, fieldTime, TimeField } from "../floor/TimeField";
import { useWorkspace } from "../state/workspace";
import { Links } from "../tabs/plan/Links";
import { Details, type Fact } from "../tabs/plan/RowDetails";
import { lengthText } from "../tabs/plan/row-words";
import { Choice } from "../ui/Choice";
import { useLayout } from "../ui/Layout";
import type { BoardProps } from "./board-props";
import type { Draft, Moving } from "./use-moving";
import { lateText, operationName, resourcesText } from "./words";

type Props = BoardProps & { chain: readonly number[]; moving: Moving };

// Four buttons fit in one line of the narrowest pane.
const useStyles = makeStyles({
  actions: { columnGap: "4px", "> button": { minWidth: 0, padding: "2px 6px" } },
});

/** The chosen operation: why it starts when it does, what holds it up, and what can be done to it. */
export function OperationDetails(props: Props): ReactElement {
  const { schedule, scale, table, chosen, chain, hasDues, onChoose } = props;
  const { shop } = schedule;
  const { start, finish, reason, idle, pinned } = schedule.rows[chosen];
  const operation = shop.operations[chosen];
  const order = shop.orders[operation.order ?? -1];
  const due = hasDues ? (order?.due ?? null) : null;
  const at = (time?: number | null): string =>
    typeof time === "number" ? momentText(scale, time) : "";
  const paused = operation.pauses.reduce((sum, { from, to }) => sum + to - from, 0);
  const facts: Fact[] = [
    ["Runs", start !== null && `${at(start)} to ${at(finish)}`],
    ["On", resourcesText(shop, operation.assignedTo)],
    ["Paused for", paused > 0 && lengthText(scale, paused)],
    ["Idle each cycle", idle !== undefined && lengthText(scale, idle)],
    ["Order finishes", at(order?.finish)],
    ["Due", due !== null && dueText(scale, due)],
    [
      "Held up by",
      chain.length > 0 && (
        <Links
          items={chain}
          separator=" ← "
          most={4}
          textOf={(row) => operationName(table, row)}
          onClick={onChoose}
        />
      ),
    ],
  ];
  const state = operation.hasFinished
    ? "Finished"
    : pinned && { actual: "Started", fixed: "Pinned" }[pinned];
  const badge = (
    <>
      {state && (
        <Badge appearance="outline" color="informative">
          {state}
        </Badge>
      )}
      {hasDues && order?.lateBy > 0 && (
        <Badge appearance="outline" color="danger">
          Its order is {lateText(scale, order)}
        </Badge>
      )}
    </>
  );
  const actions = start !== null && !table.jobs?.routings && <Actions {...props} />;
  return <Details name={operationName(table, chosen)} {...{ badge, reason, facts, actions }} />;
}

function Actions(props: Props): ReactElement {
  const { schedule, chosen, moving } = props;
  const [styles, layout] = [useStyles(), useLayout()];
  const { unpin, openForm } = useWorkspace();
  const key = moving.keyOf(chosen);
  const { pinned } = schedule.rows[chosen];
  const draft = moving.draft?.isDragged ? undefined : moving.draft;
  const place = moving.placeOf(chosen);
  const moveButton = useRef<HTMLButtonElement>(null);
  return (
    <>
      <div className={mergeClasses(layout.wrap, styles.actions)}>
        {moving.canMove(chosen) && (
          <>
            <Button size="small" onClick={() => (pinned ? unpin(key) : moving.pin(key, place))}>
              {pinned ? "Unpin" : "Pin"}
            </Button>
            <Button
              ref={moveButton}
              size="small"
              aria-expanded={!!draft}
              onClick={() => (draft ? moving.cancel() : moving.propose(key, place))}
            >
              Move…
            </Button>
            <Button size="small" onClick={() => openForm({ kind: "started", row: key })}>
              Started…
            </Button>
          </>
        )}
        {!schedule.shop.operations[chosen].hasFinished && (
          <Button size="small" onClick={() => openForm({ kind: "finished", row: key })}>
            Finished…
          </Button>
        )}
      </div>
      {draft && <MoveForm {...props} draft={draft} onEnd={() => moveButton.current?.focus()} />}
    </>
  );
}

/** A move in figures, for an exact time and for those who cannot drag. */
function MoveForm(props: Props & { draft: Draft; onEnd(): void }): ReactElement {
  const { schedule, scale, moving, draft, onEnd } = props;
  const { shop } = schedule;
  const layout = useLayout();
  const key = moving.keyOf(draft.row);
  const { choices } = shop.operations[draft.row];
  // Half-typed text is no time, and stays until the draft moves by other means.
  const [typed, setTyped] = useState<{ text: string; start: number }>();
  const onType = (text: string): void => {
    const time = fieldTime(scale, text, draft.start);
    const start = Number.isFinite(time) ? time : draft.start;
    setTyped({ text, start });
    moving.propose(key, { ...draft, start });
  };
  const onSubmit = (event: FormEvent): void => {
    event.preventDefault();
    moving.pin(key, draft);
    onEnd();
  };
  // Keys that move a bar leave the lanes in view.
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (!document.activeElement?.matches("[role=listbox]"))
      form.current!.scrollIntoView({ block: "nearest" });
  }, []);
  const on = resourcesText(shop, draft.resources);
  return (
    <form ref={form} aria-label="Move" className={layout.stack} onSubmit={onSubmit}>
      <TimeField
        label="Start"
        scale={scale}
        value={typed?.start === draft.start ? typed.text : fieldText(scale, draft.start)}
        onChange={onType}
      />
      {choices.length > 1 && (
        <Field label="On">
          <Choice
            items={choices.map((choice) => ({
              value: String(choice),
              label: resourcesText(shop, choice),
            }))}
            value={String(draft.resources)}
            onChoose={(value) =>
              moving.propose(key, {
                ...draft,
                resources: choices.find((choice) => String(choice) === value)!,
              })
            }
          />
        </Field>
      )}
      <p role="status" className={layout.hint}>
        To be pinned at {momentText(scale, draft.start)}
        {on && ` on ${on}`}. Other work makes way.
      </p>
      <div className={layout.wrap}>
        <Button size="small" appearance="primary" type="submit">
          Pin there
        </Button>
        <Button
          size="small"
          onClick={() => {
            moving.cancel();
            onEnd();
          }}
        >
          Cancel
        </Button>
      </div>
    </form>
  );
}
