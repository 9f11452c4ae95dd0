import {
  Menu,
  MenuButton,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
} from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useWorkspace, type FloorForm } from "../state/workspace";

const ITEMS: readonly (readonly [FloorForm["kind"], string])[] = [
  ["down", "A machine is down…"],
  ["started", "Work has started…"],
  ["finished", "Work has finished…"],
  ["now", "Plan from now…"],
];

export function FloorMenu(): ReactElement {
  const { openForm } = useWorkspace();
  return (
    <Menu inline positioning="below-end">
      <MenuTrigger disableButtonEnhancement>
        <MenuButton size="small" appearance="subtle">
          Report
        </MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {ITEMS.map(([kind, label]) => (
            <MenuItem key={kind} onClick={() => openForm({ kind })}>
              {label}
            </MenuItem>
          ))}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
