import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import {
  Dismiss16Regular,
  ErrorCircle16Filled,
  Info16Regular,
  Warning16Filled,
} from "@fluentui/react-icons";
import type { ReactElement, ReactNode } from "react";
import { useLayout } from "./Layout";

export interface NoticeProps {
  intent: "error" | "warning" | "info";
  text: string;
  /** Whether it is read out as it appears. */
  isAlert?: boolean;
  onDismiss?(): void;
  /** Buttons, shown below the text. */
  children?: ReactNode;
}

const ICONS = { error: ErrorCircle16Filled, warning: Warning16Filled, info: Info16Regular };

const useStyles = makeStyles({
  box: {
    display: "flex",
    alignItems: "flex-start",
    gap: "8px",
    padding: "8px",
    backgroundColor: tokens.colorNeutralBackground2,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderLeftWidth: "3px",
    borderRadius: tokens.borderRadiusMedium,
    "> svg": { flex: "none", marginTop: "2px" },
  },
  body: { flex: "1 1 0", fontSize: "13px", lineHeight: "19px" },
  error: {
    borderLeftColor: tokens.colorStatusDangerBorder2,
    "> svg": { color: tokens.colorStatusDangerForeground1 },
  },
  warning: {
    borderLeftColor: tokens.colorStatusWarningBorder2,
    "> svg": { color: tokens.colorStatusWarningForeground3 },
  },
  info: {},
});

/** Fluent's message bar measures itself to lay out, which a long virtual list cannot afford. */
export function Notice({ intent, text, isAlert, onDismiss, children }: NoticeProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const Icon = ICONS[intent];
  return (
    <div className={mergeClasses(styles.box, styles[intent])}>
      <Icon />
      <div className={mergeClasses(layout.stack, styles.body)}>
        <p role={isAlert ? "alert" : undefined} className={layout.text}>
          {text}
        </p>
        {children && <div className={layout.wrap}>{children}</div>}
      </div>
      {onDismiss && (
        <Button
          size="small"
          appearance="transparent"
          aria-label="Dismiss"
          icon={<Dismiss16Regular />}
          onClick={onDismiss}
        />
      )}
    </div>
  );
}
