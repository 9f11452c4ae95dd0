import type { ReactElement } from "react";
import { useWorkspace } from "../../state/workspace";
import { useLayout } from "../../ui/Layout";
import { Notice } from "../../ui/Notice";
import { ActualsSection } from "./ActualsSection";
import { FreezeSection } from "./FreezeSection";
import { LiveSection } from "./LiveSection";
import { PublishSection } from "./PublishSection";

export function ShareTab(): ReactElement {
  const [{ review }, layout] = [useWorkspace(), useLayout()];
  return (
    <>
      <p className={layout.text}>
        Without the add-in, OPTD formulas turn into #NAME?. What you share here needs no add-in.
      </p>
      {!review.schedule && (
        <Notice intent="warning" text="There is no plan to share yet. The Plan tab says why." />
      )}
      <PublishSection />
      <ActualsSection />
      <LiveSection />
      <FreezeSection />
    </>
  );
}
