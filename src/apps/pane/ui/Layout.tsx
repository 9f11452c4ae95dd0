import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { useId, type ReactElement, type ReactNode } from "react";

export const useLayout = makeStyles({
  page: { display: "flex", flexDirection: "column", gap: "20px", padding: "12px" },
  scroller: { flex: "1 1 0", minHeight: 0, overflowY: "auto", overflowX: "hidden" },
  stack: { display: "flex", flexDirection: "column", gap: "8px", minWidth: 0 },
  wrap: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "6px" },
  spread: { display: "flex", alignItems: "center", justifyContent: "space-between", gap: "8px" },
  heading: { ...typographyStyles.body1Strong, margin: 0 },
  hint: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3, margin: 0 },
  text: { margin: 0, overflowWrap: "anywhere" },
  clipped: { minWidth: 0, overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  list: { listStyleType: "none", margin: 0, padding: 0 },
});

export interface SectionProps {
  title: string;
  hint?: string;
  children?: ReactNode;
}

export function Section({ title, hint, children }: SectionProps): ReactElement {
  const layout = useLayout();
  const id = useId();
  return (
    <section aria-labelledby={id} className={layout.stack}>
      <h2 id={id} className={layout.heading}>
        {title}
      </h2>
      {hint && <p className={layout.hint}>{hint}</p>}
      {children}
    </section>
  );
}
