import type { Edit } from "@/lib/methodology/edit";
import type { Mistake } from "@/lib/methodology/parse";
import { isGroup, type Path, type Shape } from "@/lib/methodology/shape";

/** What every part of the form knows. */
export interface FormState {
  readonly mistakes: readonly Mistake[];
  readonly tickers: readonly string[];
  readonly currency: string;
  readonly write: (edits: readonly Edit[]) => void;
}

/** One place in the document, and what stands there. */
export interface Slot extends FormState {
  readonly path: Path;
  /** What leads to its term. */
  readonly keys: readonly string[];
  readonly shape: Shape;
  readonly value: unknown;
  readonly label: string;
}

export const set = (slot: Slot, value: unknown): void => slot.write([{ path: slot.path, value }]);

export const startsWith = (path: readonly PropertyKey[], start: readonly PropertyKey[]): boolean =>
  start.every((key, at) => path[at] === key);

/** The mistakes at a slot, or with `deep` anywhere inside it too. */
export const mistakesAt = ({ mistakes, path }: Pick<Slot, "mistakes" | "path">, deep = false): Mistake[] =>
  mistakes.filter((one) => startsWith(one.path, path) && (deep || one.path.length === path.length));

/** A group or a list that is left out shows what holds instead, and that is written with the first edit inside it. */
export function filled(slot: Slot): Slot {
  const isList = slot.shape.kind === "list";
  if (isList ? Array.isArray(slot.value) : isGroup(slot.value)) return slot;
  // One entry that stands for its list becomes one, and its mistakes move with it.
  const isOne = isGroup(slot.value);
  const value = isOne ? [slot.value] : (slot.shape.usual ?? (isList ? [] : {}));
  const mistakes = slot.mistakes.map((one) =>
    isOne && startsWith(one.path, slot.path) ? { ...one, path: one.path.toSpliced(slot.path.length, 0, 0) } : one,
  );
  return { ...slot, value, mistakes, write: (edits) => slot.write([{ path: slot.path, value }, ...edits]) };
}

export function inside(slot: Slot, key: string | number, shape: Shape, label: string, keys = slot.keys): Slot {
  const value = (slot.value as Record<string | number, unknown>)[key] ?? undefined;
  return { ...slot, path: [...slot.path, key], keys, shape, value, label };
}

export const addressOf = (path: readonly PropertyKey[]): string => path.join("/");
