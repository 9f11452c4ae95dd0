import "./functions";

/** The pane is most of the script, so formulas neither wait for it nor fail with it. */
import(/* webpackChunkName: "pane" */ "../pane/start").catch((error: unknown) => {
  console.error(error);
  const message = "The OptD pane could not load. Formulas still work. Reload the add-in to retry.";
  document.getElementById("loading")?.replaceChildren(message);
});
