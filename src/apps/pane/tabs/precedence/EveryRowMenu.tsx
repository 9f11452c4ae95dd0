import {
  Menu,
  MenuButton,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
} from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted, quoted } from "../../../../cells";
import { writtenLinks, type SetRequest, type Shortcut } from "../../../../edit";
import type { Editor } from "./editor";

/** The shortcuts, for the whole table at once. Those that drop links ask first. */
export function EveryRowMenu({ editor, chosen }: { editor: Editor; chosen: number }): ReactElement {
  const { table, labels, sets } = editor;
  const name = labels[chosen];
  const replaceSets = (change: SetRequest, title: string, action: string): void => {
    const count = writtenLinks(table, sets.cycle).feeder.length;
    const message = `This takes the place of the ${counted(count, "link")} that the table has now.`;
    editor.make(change, count === 0 ? undefined : { title, message, action });
  };
  const row = "every";
  const copy = (): void =>
    replaceSets({ kind: "copy", row, from: chosen }, `Copy ${name}’s set to every row?`, "Copy");
  const clear = (title: string) => (): void => replaceSets({ kind: "none", row }, title, "Clear");
  const add = (kind: Shortcut) => (): void => editor.make({ kind, row });
  const items: [string, () => void][] =
    sets.cycle === "same"
      ? [
          ["Also starts after the previous row", add("previous")],
          ["Follows its steps only", clear("Drop every link but those of the steps?")],
        ]
      : [
          ["Also waits for itself", add("itself")],
          ["Also waits for the previous row", add("previous")],
          ["Waits for all", add("all")],
          [`Waits for the same as ${quoted(name)}`, copy],
          ["Waits for nothing", clear("Make every row wait for nothing?")],
        ];
  return (
    <Menu inline positioning={{ strategy: "fixed" }}>
      <MenuTrigger disableButtonEnhancement>
        <MenuButton size="small">Every row</MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {items.map(([label, onClick]) => (
            <MenuItem key={label} onClick={onClick}>
              {label}
            </MenuItem>
          ))}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
