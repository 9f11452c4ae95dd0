import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import type { FormEvent, ReactElement, ReactNode } from "react";
import { usePane, useSession } from "../state/use-session";
import { useDialogStyles, useReturnFocus } from "../ui/ConfirmDialog";
import { useLayout } from "../ui/Layout";
import { Notice } from "../ui/Notice";

const LABEL = "Recording";

export interface FormDialogProps {
  title: string;
  /** Writes the cells. Undefined while the form is incomplete. */
  record?(): Promise<unknown>;
  children: ReactNode;
}

/** A short form. It stays open if its cells cannot be written, so that nothing typed is lost. */
export function FormDialog({ title, record, children }: FormDialogProps): ReactElement {
  const [styles, layout, { store }] = [useDialogStyles(), useLayout(), useSession()];
  const [error, asking, tasks] = [usePane("error"), usePane("asking"), usePane("tasks")];
  const isBusy = tasks.some(({ label }) => label === LABEL);
  useReturnFocus();
  const close = (): void => store.set({ form: undefined, error: undefined });
  const onSubmit = (event: FormEvent): void => {
    event.preventDefault();
    if (record && !isBusy) void store.perform(LABEL, () => record().then(close));
  };
  return (
    <Dialog open={!asking} onOpenChange={close}>
      <DialogSurface className={styles.surface}>
        <form onSubmit={onSubmit}>
          <DialogBody>
            <DialogTitle>{title}</DialogTitle>
            <DialogContent className={layout.stack}>
              {children}
              {error && <Notice intent="error" text={error} isAlert />}
            </DialogContent>
            <DialogActions>
              <Button onClick={close}>Cancel</Button>
              <Button type="submit" appearance="primary" disabledFocusable={!record || isBusy}>
                Record
              </Button>
            </DialogActions>
          </DialogBody>
        </form>
      </DialogSurface>
    </Dialog>
  );
}
