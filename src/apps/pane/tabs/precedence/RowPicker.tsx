import { Caption1, Input, makeStyles, tokens } from "@fluentui/react-components";
import { Checkmark16Filled, Search16Regular } from "@fluentui/react-icons";
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { indexAfterKey, optionId, VirtualList } from "../../ui/VirtualList";
import { useMatches } from "../../ui/use-matches";

interface RowPickerProps {
  label: string;
  placeholder: string;
  names: readonly string[];
  /** The rows on offer. */
  rows: readonly number[];
  /** Said when a search finds nothing. */
  whyNotOffered?: string;
  /** Given when several can be picked: the list then stays open, and ticks those that are. */
  isPicked?(row: number): boolean;
  onPick(row: number): void;
  autoFocus?: boolean;
}

const OPTION_HEIGHT = 30;

const useStyles = makeStyles({
  root: { display: "flex", flexDirection: "column", position: "relative" },
  popup: {
    position: "absolute",
    top: "calc(100% + 2px)",
    left: 0,
    right: 0,
    zIndex: 3,
    overflow: "hidden",
    backgroundColor: tokens.colorNeutralBackground1,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
    boxShadow: tokens.shadow8,
  },
  option: {
    display: "grid",
    gridTemplateColumns: "22px minmax(0, 1fr)",
    alignItems: "center",
    height: `${OPTION_HEIGHT}px`,
    padding: `0 ${tokens.spacingHorizontalMNudge}`,
  },
  tick: { color: tokens.colorCompoundBrandForeground1 },
  name: { gridColumn: 2, overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  nothing: { display: "block", padding: tokens.spacingHorizontalS, overflowWrap: "anywhere" },
});

/** A search field over a list of rows of any length. Fluent's Combobox would draw them all. */
export function RowPicker(props: RowPickerProps): ReactElement {
  const { label, names, isPicked, onPick } = props;
  const styles = useStyles();
  const listId = useId();
  const [text, setText] = useState("");
  const [isOpen, setOpen] = useState(props.autoFocus === true);
  const [active, setActive] = useState(0);
  const matches = useMatches(names, props.rows, text);
  const hasList = isOpen && matches.length > 0;
  const popup = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (isOpen) popup.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);

  const close = (): void => {
    setOpen(false);
    setText("");
    setActive(0);
  };
  const pick = (index: number): void => {
    onPick(matches[index]);
    if (!isPicked) return close();
    setActive(index);
    // The matches stay for another pick, and typing starts a new search.
    input.current?.select();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const to =
      key === "Home" || key === "End" ? undefined : indexAfterKey(key, active, matches.length);
    if (key === "Escape" && isOpen) close();
    else if (key === "Enter" && hasList && active < matches.length) pick(active);
    else if (to === undefined && key !== "Enter") return;
    else if (isOpen) setActive(to ?? 0);
    else setOpen(true);
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div className={styles.root}>
      <Input
        ref={input}
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={hasList}
        aria-controls={hasList ? listId : undefined}
        aria-activedescendant={
          isOpen && active < matches.length ? optionId(listId, active) : undefined
        }
        autoComplete="off"
        autoFocus={props.autoFocus}
        placeholder={props.placeholder}
        contentBefore={<Search16Regular />}
        value={text}
        onChange={(_, { value }) => {
          setText(value);
          setActive(0);
          setOpen(true);
        }}
        onClick={() => setOpen(true)}
        onBlur={close}
        onKeyDown={onKeyDown}
      />
      {isOpen && (
        <div ref={popup} className={styles.popup} onMouseDown={(event) => event.preventDefault()}>
          {hasList ? (
            <VirtualList
              label={label}
              count={matches.length}
              rowHeight={OPTION_HEIGHT}
              maxHeight={OPTION_HEIGHT * 6.5}
              choosing={{
                active,
                onChoose: pick,
                isChosen: isPicked && ((index) => isPicked(matches[index])),
                popupId: listId,
              }}
              renderRow={(index) => (
                <div className={styles.option}>
                  {isPicked?.(matches[index]) && <Checkmark16Filled className={styles.tick} />}
                  <span className={styles.name}>{names[matches[index]]}</span>
                </div>
              )}
            />
          ) : (
            <Caption1 role="status" className={styles.nothing}>
              {text ? `Nothing here is called “${text}”. ` : ""}
              {props.whyNotOffered}
            </Caption1>
          )}
        </div>
      )}
    </div>
  );
}
