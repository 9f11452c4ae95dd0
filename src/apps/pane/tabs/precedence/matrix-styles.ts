import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";

export const CELL = 28;

const FORCED = "@media (forced-colors: active)";
const LINE = `1px solid ${tokens.colorNeutralStroke2}`;

export const useMatrixStyles = makeStyles({
  scroller: {
    ...typographyStyles.caption1,
    position: "relative",
    overflow: "auto",
    maxHeight: "max(200px, 50vh)",
    maxWidth: "100%",
    alignSelf: "flex-start",
    boxSizing: "border-box",
    border: LINE,
    borderRadius: tokens.borderRadiusLarge,
    userSelect: "none",
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}` },
  },
  headerRow: {
    position: "sticky",
    top: 0,
    zIndex: 2,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  row: { position: "absolute", left: 0, width: "100%", height: `${CELL}px` },
  header: {
    boxSizing: "border-box",
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
    lineHeight: `${CELL - 1}px`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  rowHeader: {
    position: "sticky",
    left: 0,
    zIndex: 1,
    height: "100%",
    padding: `0 ${tokens.spacingHorizontalS}`,
    borderRight: LINE,
    borderBottom: LINE,
    cursor: "pointer",
  },
  corner: {
    display: "flex",
    alignItems: "flex-end",
    justifyContent: "flex-end",
    color: tokens.colorNeutralForeground2,
    cursor: "default",
  },
  // Turned by half a turn, so that names read upwards from the cells that they head.
  columnHeader: {
    position: "absolute",
    top: 0,
    width: `${CELL}px`,
    height: "100%",
    padding: `${tokens.spacingVerticalSNudge} 0`,
    writingMode: "vertical-rl",
    transform: "rotate(180deg)",
    borderLeft: LINE,
    borderTop: LINE,
  },
  activeHeader: {
    fontWeight: tokens.fontWeightSemibold,
    backgroundColor: tokens.colorNeutralBackground2Selected,
  },
  cell: {
    position: "absolute",
    top: 0,
    width: `${CELL}px`,
    height: `${CELL}px`,
    boxSizing: "border-box",
    borderRight: LINE,
    borderBottom: LINE,
    cursor: "pointer",
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Hover },
  },
  diagonal: { backgroundColor: tokens.colorNeutralBackground3 },
  activeCell: {
    outline: `2px solid ${tokens.colorCompoundBrandStroke}`,
    outlineOffset: "-2px",
    [FORCED]: { outlineColor: "Highlight" },
  },
  mark: { display: "block", width: "100%", height: "100%", pointerEvents: "none" },
  linked: {
    color: tokens.colorCompoundBrandForeground1,
    backgroundColor: tokens.colorBrandBackground2,
    ":hover": { backgroundColor: tokens.colorBrandBackground2Hover },
    [FORCED]: { color: "CanvasText" },
  },
  fixed: {
    color: tokens.colorNeutralForeground3,
    backgroundColor: tokens.colorNeutralBackground3,
    cursor: "default",
    ":hover": { backgroundColor: tokens.colorNeutralBackground3 },
  },
  key: {
    display: "flex",
    flexWrap: "wrap",
    columnGap: tokens.spacingHorizontalM,
    color: tokens.colorNeutralForeground2,
    "> span": { display: "flex", alignItems: "center", columnGap: tokens.spacingHorizontalXS },
  },
  sample: { width: "20px", height: "20px", borderRadius: tokens.borderRadiusSmall },
});
