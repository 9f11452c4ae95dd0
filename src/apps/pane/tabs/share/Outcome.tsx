import { useEffect, useState, type ReactElement } from "react";
import { useSession } from "../../state/use-session";
import { Notice } from "../../ui/Notice";

/** What an action did, until the next one begins. That may move the cells that it names. */
export function useOutcome<T = string>(): [T | undefined, (outcome: T) => void] {
  const { store } = useSession();
  const [outcome, setOutcome] = useState<T>();
  useEffect(() => {
    let count = store.get().tasks.length;
    return store.subscribe(() => {
      if (store.get().tasks.length > count) setOutcome(undefined);
      count = store.get().tasks.length;
    });
  }, [store]);
  return [outcome, setOutcome];
}

/** What an action did. The region is there beforehand, or a screen reader would not announce it. */
export function Outcome({ text }: { text?: string }): ReactElement {
  return <div role="status">{text && <Notice intent="info" text={text} />}</div>;
}
