import { Tab, TabList, makeStyles } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";

export interface TabsProps<Name extends string> {
  names: readonly Name[];
  chosen: Name;
  onChoose(name: NoInfer<Name>): void;
}

const useStyles = makeStyles({
  // Without Segoe UI the font may be much wider, and every tab must stay in reach.
  list: {
    flexWrap: "wrap",
    padding: "0 6px",
    "> button": { paddingInline: "4px", "@media (max-width: 360px)": { paddingInline: "1px" } },
  },
});

/** Fluent's own arrow keys work through hidden tab stops, which assistive tools can land on. */
const OWN_KEYS = { "data-tabster": undefined };

export function Tabs<Name extends string>(props: TabsProps<Name>): ReactElement {
  const { names, chosen, onChoose } = props;
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const at = names.indexOf(chosen);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = (to + names.length) % names.length;
    onChoose(names[next]);
    event.currentTarget.querySelectorAll("button")[next].focus();
  };
  return (
    <TabList
      {...OWN_KEYS}
      size="small"
      aria-label="Views"
      className={useStyles().list}
      selectedValue={chosen}
      onTabSelect={(_, { value }) => onChoose(value as Name)}
      onKeyDown={onKeyDown}
    >
      {names.map((name) => (
        <Tab key={name} value={name} tabIndex={name === chosen ? 0 : -1}>
          {name}
        </Tab>
      ))}
    </TabList>
  );
}
