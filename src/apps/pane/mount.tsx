import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Session } from "./state/session";
import { Store } from "./state/store";

const session = new Session(new Store());

createRoot(document.getElementById("root")!).render(<App session={session} />);
void session.connect();

export function setShown(isShown: boolean): void {
  session.setShown(isShown);
}
