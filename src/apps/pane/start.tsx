// Excel also loads this page, unseen, just to run a formula. Nothing is fetched, drawn or read
// until there is a sign that someone is looking at the pane.

let pane: Promise<typeof import("./mount")> | undefined;

function show(): void {
  pane ??= import(/* webpackChunkName: "app" */ "./mount");
  pane.then(({ setShown }) => setShown(true), reportFailure);
}

function hide(): void {
  pane?.then(({ setShown }) => setShown(false), reportFailure);
}

function reportFailure(error: unknown): void {
  console.error(error);
  const message = "The OptD pane could not load. Check your connection, then reload the add-in.";
  document.getElementById("loading")?.replaceChildren(message);
}

// Office tells of a change of visibility but not of the first state, so the browser must. It
// reports an intersection only once the page is drawn.
new IntersectionObserver((entries, observer) => {
  if (!entries.some(({ intersectionRect }) => intersectionRect.width > 1)) return;
  observer.disconnect();
  show();
}).observe(document.documentElement);
addEventListener("focus", show);
addEventListener("pointerover", show, { once: true });

if (typeof Office !== "undefined") {
  Office.onReady()
    .then(() =>
      Office.addin?.onVisibilityModeChanged(({ visibilityMode }) =>
        visibilityMode === Office.VisibilityMode.hidden ? hide() : show(),
      ),
    )
    .catch(console.error);
}

export {};
