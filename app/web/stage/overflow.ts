// What becomes of the tools that have no room in their row.
import type { Tool } from "../generated/messages.ts";

const hasItems = (tool: Tool | undefined) => tool?.type === "group" || tool?.type === "menu";

/** As one flat list. Single tools come first, or they would seem to belong to the heading above them. */
export function asMenuItems(tools: Tool[]): Tool[] {
  const single = tools.filter((tool, i) => !hasItems(tool) && !(tool.type === "heading" && hasItems(tools[i + 1])));
  const sections = tools.flatMap((tool): Tool[] => {
    if (!("items" in tool)) return [];
    return tool.items[0]?.type === "heading" ? tool.items : [{ type: "heading", label: tool.label }, ...tool.items];
  });
  return [...single, ...sections];
}
