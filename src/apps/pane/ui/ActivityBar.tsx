import { Button, ProgressBar, makeStyles, mergeClasses } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import type { Activity } from "../state/store";
import { usePane, useSession } from "../state/use-session";
import { useLayout } from "./Layout";
import { Notice } from "./Notice";

/** Milliseconds. Quicker work shows nothing, so that the pane does not flicker with each click. */
const PATIENCE = 400;

const useStyles = makeStyles({ strip: { flex: "none", padding: "8px 12px" } });

/** Why the pane cannot follow the workbook. */
export function Trouble(): ReactElement | null {
  const [styles, session, trouble] = [useStyles(), useSession(), usePane("trouble")];
  if (!trouble) return null;
  return (
    <div className={styles.strip}>
      <Notice intent="warning" text={trouble} isAlert>
        <Button size="small" onClick={session.connect}>
          Try again
        </Button>
      </Notice>
    </div>
  );
}

/** What is under way, or else why the last action failed. */
export function Activity(): ReactElement {
  const [styles, { store }] = [useStyles(), useSession()];
  const [error, asking, tasks] = [usePane("error"), usePane("asking"), usePane("tasks")];
  // A form shows its own failure.
  const form = usePane("form");
  // Other actions go on during a search, and must not take its Stop button away.
  const task = tasks.find(({ stop }) => stop) ?? tasks.at(-1);
  return (
    <>
      {error && !form && (!task || task.stop) && (
        <div className={styles.strip}>
          <Notice
            intent="error"
            text={error}
            isAlert
            onDismiss={() => store.set({ error: undefined })}
          />
        </div>
      )}
      {task && !asking && <Progress task={task} />}
    </>
  );
}

function Progress({ task: { label, stop } }: { task: Activity }): ReactElement | null {
  const [styles, layout] = [useStyles(), useLayout()];
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((count) => count + 1), PATIENCE);
    return () => clearInterval(timer);
  }, []);
  if (ticks === 0) return null;
  const seconds = Math.floor((ticks * PATIENCE) / 1000);
  return (
    <div className={mergeClasses(styles.strip, layout.stack)}>
      <ProgressBar aria-label={label} />
      <div className={layout.spread}>
        <p className={layout.hint}>
          <span role="status">{label}…</span> {seconds > 1 && `${seconds} s`}
        </p>
        {stop && (
          <Button size="small" onClick={stop}>
            Stop
          </Button>
        )}
      </div>
    </div>
  );
}
