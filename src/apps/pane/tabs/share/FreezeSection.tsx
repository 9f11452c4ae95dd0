import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { areaAddress, counted, listed } from "../../../../cells";
import { freeze, previewFreeze, type Found, type FreezePreview } from "../../../../hosts/excel";
import { useSession } from "../../state/use-session";
import { Section, useLayout } from "../../ui/Layout";
import { Outcome, useOutcome } from "./Outcome";

function lineOf({ area, formula, obstacle }: Found): string {
  return obstacle ? `${areaAddress(area)} ${obstacle}` : `${areaAddress(area)} ${formula}`;
}

/** What will still need the add-in, a sentence each. */
function leftOver({ found, names }: FreezePreview): string[] {
  const left = found.filter(({ obstacle }) => obstacle);
  return [
    left.length > 0
      ? `${counted(left.length, "formula")} cannot be frozen: ${listed(left.map(lineOf))}.`
      : "",
    names.length > 0 ? `Defined names stay, and still need the add-in: ${listed(names)}.` : "",
  ].filter(Boolean);
}

/** It works on the whole workbook, so it needs no table to be open. */
export function FreezeSection(): ReactElement {
  const [{ store }, layout] = [useSession(), useLayout()];
  const [outcome, setOutcome] = useOutcome();

  async function previewAndFreeze(): Promise<void> {
    const preview = await previewFreeze();
    const ready = preview.found.filter(({ obstacle }) => !obstacle);
    const left = leftOver(preview);
    if (ready.length === 0)
      return setOutcome(left.join(" ") || "This workbook has no OPTD formula.");
    const count = counted(ready.length, "formula");
    await store.insist({
      title: `Freeze ${count}?`,
      message: [
        "These become the values that they show now, and stop following the inputs.",
        ...(preview.isManual ? ["Calculation is manual, so those values may be out of date."] : []),
        ...left,
      ].join(" "),
      details: ready.map(lineOf),
      action: "Freeze",
    });
    const sheet = await freeze(preview);
    setOutcome([`Froze ${count}. “${sheet}” lists what was replaced.`, ...left].join(" "));
  }

  return (
    <Section
      title="Freeze"
      hint="Turns every OPTD formula in this workbook into values, and lists the formulas on a new sheet. You see them first."
    >
      <div className={layout.wrap}>
        <Button onClick={() => void store.perform("Freezing formulas", previewAndFreeze)}>
          Freeze formulas…
        </Button>
      </div>
      <Outcome text={outcome} />
    </Section>
  );
}
