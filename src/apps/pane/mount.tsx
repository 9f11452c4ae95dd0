import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Session } from "./state/session";
import { Store } from "./state/store";
import { ErrorBoundary } from "./ui/ErrorBoundary";

const session = new Session(new Store());

createRoot(document.getElementById("root")!).render(
  <ErrorBoundary>
    <App session={session} />
  </ErrorBoundary>,
);
void session.connect();

export function setShown(isShown: boolean): void {
  session.setShown(isShown);
}
