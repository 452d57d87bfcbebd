// Lengths and times in the unit that suits their size, by the rule that the captions follow (see units.py).
import type { Unit, Units } from "./story.ts";
import { numberText } from "./svg.js";

/** The largest unit in which the value is at least 1. */
export function unitFor(units: Units, value: number): Unit {
  return units.filter(({ factor }) => Math.abs(value) * factor > 0.9999).at(-1) ?? units[0];
}

/** The ends of an axis pass the same `typical` value, so that they share a unit. */
export function quantityText(value: number, units: Units, digits = 2, typical = value): string {
  const { label, factor } = unitFor(units, typical);
  return `${numberText(value * factor, digits)} ${label}`.trim();
}
