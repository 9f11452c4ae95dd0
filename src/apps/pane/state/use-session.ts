import { createContext, useContext, useSyncExternalStore } from "react";
import type { Session } from "./session";
import type { State } from "./store";

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  return useContext(SessionContext)!;
}

/** One part of the pane's state. The component draws again only when that part changes. */
export function usePane<Key extends keyof State>(key: Key): State[Key] {
  const { store } = useSession();
  return useSyncExternalStore(store.subscribe, () => store.get()[key]);
}

/** Only a search can be stopped. */
export function useSearching(): boolean {
  return usePane("tasks").some(({ stop }) => stop);
}
