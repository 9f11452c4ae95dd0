import { FluentProvider, Spinner, makeStaticStyles, makeStyles } from "@fluentui/react-components";
import { useDeferredValue, type ReactElement, type ReactNode } from "react";
import { StartPage } from "./StartPage";
import { TablePage } from "./TablePage";
import type { Session } from "./state/session";
import type { Open } from "./state/store";
import { SessionContext, usePane, useSearching } from "./state/use-session";
import { Activity, Trouble } from "./ui/ActivityBar";
import { ConfirmDialog } from "./ui/ConfirmDialog";
import { ErrorBoundary } from "./ui/ErrorBoundary";
import { useTheme } from "./ui/theme";

const useStyles = makeStyles({
  main: { height: "100vh", display: "flex", flexDirection: "column" },
  waiting: { flex: "1 1 0" },
});

const usePageStyles = makeStaticStyles({
  // Fluent puts unseen tab stops round the page and round a menu, which Tab closes. Nothing needs them.
  ":is(body, .fui-MenuPopover, .fui-MenuList) > [data-tabster-dummy]": { display: "none" },
  // Menus are drawn inline, to stay within the page's landmark, and must cover the sticky headers.
  "main .fui-MenuPopover": { zIndex: 10 },
});

export function App({ session }: { session: Session }): ReactElement {
  usePageStyles();
  const { theme, colorScheme } = useTheme();
  return (
    <FluentProvider theme={theme} style={{ colorScheme }}>
      <SessionContext.Provider value={session}>
        <Main>
          <ErrorBoundary>
            <Page />
          </ErrorBoundary>
        </Main>
        <ConfirmDialog />
      </SessionContext.Provider>
    </FluentProvider>
  );
}

function Main({ children }: { children: ReactNode }): ReactElement {
  return (
    <main className={useStyles().main} data-busy={usePane("tasks").length > 0}>
      {children}
    </main>
  );
}

/** The open table. A search's better plans are drawn in slices, and any other change at once. */
function useOpen(): Open | undefined {
  const [open, isSearching] = [usePane("open"), useSearching()];
  const drawn = useDeferredValue(open);
  return isSearching && drawn?.snapshot === open?.snapshot ? drawn : open;
}

function Page(): ReactElement {
  const styles = useStyles();
  const [catalog, open, trouble] = [usePane("catalog"), useOpen(), usePane("trouble")];
  const isChoosing = usePane("isChoosing");
  const wanted = isChoosing ? undefined : open?.snapshot.remembered.id;
  // Deferring lets React draw a new page in slices.
  const isReady = useDeferredValue(wanted) === wanted;
  if (open && !isChoosing && isReady) return <TablePage key={wanted} open={open} />;
  if (wanted !== undefined || (!catalog && !trouble))
    return <Spinner className={styles.waiting} label="Reading the workbook" />;
  return (
    <>
      <Trouble />
      <StartPage />
      <Activity />
    </>
  );
}
