import type { ReactElement } from "react";
import { Notice } from "../../ui/Notice";

/** What an action did. The region is there beforehand, or a screen reader would not announce it. */
export function Outcome({ text }: { text: string }): ReactElement {
  return <div role="status">{text && <Notice intent="info" text={text} />}</div>;
}
