import { Caption1, makeStyles, tokens } from "@fluentui/react-components";
import { Info16Regular } from "@fluentui/react-icons";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  root: {
    display: "grid",
    gridTemplateColumns: "16px minmax(0, 1fr)",
    columnGap: tokens.spacingHorizontalSNudge,
    color: tokens.colorNeutralForeground2,
    overflowWrap: "anywhere",
  },
});

/** A quiet line or two of explanation, beside the thing explained. */
export function Hint({ children }: { children: ReactNode }): ReactElement {
  return (
    <div role="note" className={useStyles().root}>
      <Info16Regular />
      <Caption1>{children}</Caption1>
    </div>
  );
}
