// How several menus stand in one.
import type { Tool } from "../generated/messages.ts";

const quietened = (tool: Tool): Tool => (tool.type === "heading" ? { ...tool, quiet: true } : tool);

/** Each under its own name. */
export function asMenuItems(menus: Tool[]): Tool[] {
  return menus.flatMap((menu): Tool[] =>
    menu.type === "menu" ? [{ type: "heading", label: menu.label }, ...menu.items.map(quietened)] : [menu],
  );
}
