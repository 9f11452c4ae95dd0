import {
  Menu,
  MenuButton,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
} from "@fluentui/react-components";
import type { ReactElement } from "react";
import { quoted } from "../../../../cells/cell-text";
import { counted } from "../../../../cells/wording";
import type { SetRequest } from "../../../../edit/request";
import { useWorkspace } from "../../state/workspace";
import type { Editor } from "./editor";

/** The shortcuts, for the whole table at once. Those that drop links ask first. */
export function EveryRowMenu({ editor, chosen }: { editor: Editor; chosen: number }): ReactElement {
  const { confirm } = useWorkspace();
  const name = editor.table.names[chosen];
  const replaceSets = async (wish: SetRequest, title: string, action: string): Promise<void> => {
    const count = editor.table.links.feeder.length;
    const message = `This takes the place of the ${counted(count, "link")} that the table has now.`;
    if (count === 0 || (await confirm({ title, message, action }))) editor.make(wish);
  };
  const row = "every";
  const copy = (): Promise<void> =>
    replaceSets({ kind: "copy", row, from: chosen }, `Copy ${name}’s set to every row?`, "Copy");
  const clear = (): Promise<void> =>
    replaceSets({ kind: "none", row }, "Make every row wait for nothing?", "Clear");
  return (
    <Menu inline positioning={{ strategy: "fixed" }}>
      <MenuTrigger disableButtonEnhancement>
        <MenuButton size="small">Every row</MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          <MenuItem onClick={() => editor.make({ kind: "itself", row })}>
            Also waits for itself
          </MenuItem>
          <MenuItem onClick={() => editor.make({ kind: "previous", row })}>
            Also waits for the previous row
          </MenuItem>
          <MenuItem onClick={() => editor.make({ kind: "all", row })}>Waits for all</MenuItem>
          <MenuItem onClick={() => void copy()}>Waits for the same as {quoted(name)}</MenuItem>
          <MenuItem onClick={() => void clear()}>Waits for nothing</MenuItem>
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
