import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  makeStyles,
  tokens,
} from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import type { State } from "../state/store";
import { usePane } from "../state/use-session";
import { useLayout } from "./Layout";
import { VirtualList } from "./VirtualList";

export const useDialogStyles = makeStyles({
  surface: { width: "calc(100vw - 24px)", maxWidth: "420px", padding: "16px" },
  detail: {
    padding: "6px 0",
    overflowWrap: "anywhere",
    whiteSpace: "pre-line",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

export function ConfirmDialog(): ReactElement | null {
  const asking = usePane("asking");
  return asking ? <Asking asking={asking} /> : null;
}

/** A dialog with no trigger of Fluent's must hand the focus back itself. */
export function useReturnFocus(): void {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => (opener instanceof HTMLElement ? opener.focus() : undefined), [opener]);
}

function Asking(props: { asking: NonNullable<State["asking"]> }): ReactElement {
  const [styles, layout] = [useDialogStyles(), useLayout()];
  const { title, message, details = [], action, answer } = props.asking;
  useReturnFocus();
  return (
    <Dialog open modalType="alert" onOpenChange={() => answer(false)}>
      <DialogSurface className={styles.surface}>
        <DialogBody>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent className={layout.stack}>
            <p className={layout.text}>{message}</p>
            {details.length > 0 && (
              <VirtualList
                label="Details"
                count={details.length}
                rowHeight={33}
                maxHeight="40vh"
                renderRow={(at) => <div className={styles.detail}>{details[at]}</div>}
              />
            )}
          </DialogContent>
          <DialogActions>
            <Button onClick={() => answer(false)}>Cancel</Button>
            <Button appearance="primary" onClick={() => answer(true)}>
              {action}
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
