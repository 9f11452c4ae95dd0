import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

/** The diamond that the chart draws at a next start, in a box of 12 by 12. */
export const DIAMOND = "M6 1l5 5l-5 5l-5 -5z";

const useStyles = makeStyles({
  mark: {
    flexShrink: 0,
    verticalAlign: "-1px",
    color: tokens.colorCompoundBrandForeground1,
    fill: "currentColor",
    "@media (forced-colors: active)": { color: "CanvasText" },
  },
});

/** Marks the link that sets a row's start or next start. */
export function SetterMark({ meaning }: { meaning: string }): ReactElement {
  return (
    <svg role="img" width={12} height={12} className={useStyles().mark}>
      <title>{meaning}</title>
      <path d={DIAMOND} />
    </svg>
  );
}
