// The part of plotly's hover templates that the figures use: %{x:.4g}, %{y:.3g} and %{customdata}, in plain text.
import type { Trace } from "./figure.ts";

const FIELD = /%\{(?:(x|y):\.([1-9])g|customdata)\}/g;
const NO_TRACE_NAME = "<extra></extra>";

export function canFill(template: string): boolean {
  return template.endsWith(NO_TRACE_NAME) && !/[<&]|%\{/.test(template.replace(NO_TRACE_NAME, "").replace(FIELD, ""));
}

export function hoverText(trace: Trace, index: number): string {
  return (trace.hovertemplate ?? "")
    .replace(NO_TRACE_NAME, "")
    .replace(FIELD, (_, axis?: "x" | "y", digits?: string) =>
      axis ? Number(trace[axis]?.[index]).toPrecision(Number(digits)) : String(trace.customdata?.[index]),
    );
}
