import { holdingsSettings } from "../engine/models/holdings/rules";
import { selectionStepFor } from "../engine/selection/steps";
import { readMethodology, type Reading } from "./parse";
import type { Methodology } from "./schema";
import { settingsOf, VERSION, type Path } from "./shape";

export interface DraftTerms {
  /** The document that the draft started from. */
  readonly initial: string;
  /** Keys of the header, or else of the version, that must stay as they are there. */
  readonly locked: readonly string[];
  /** The indices that it may be built on. */
  readonly tickers: readonly string[];
}

/** What the workflow around a draft decides, and never its author. */
const ALWAYS_LOCKED: readonly Path[] = [["format"], ["cessation"], ["versions", 0, "summary"]];

export function lockedPaths(locked: readonly string[]): Path[] {
  const isOfVersion = (key: string): boolean => key !== "summary" && key in settingsOf(VERSION);
  return [...ALWAYS_LOCKED, ...locked.map((key) => (isOfVersion(key) ? ["versions", 0, key] : [key]))];
}

export const valueAt = (data: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce<unknown>((inner, key) => (Object(inner) as Record<PropertyKey, unknown>)[key], data);

/** Gives a reader of drafts: documents of one version, which keep what is locked. */
export function draftReader({ initial, locked, tickers }: DraftTerms): (source: string) => Reading {
  const start = readMethodology(initial).methodology;
  const check = (draft: Methodology): { path: PropertyKey[]; message: string }[] => [
    ...(draft.versions.length > 1 ? [{ path: ["versions", 1], message: "expected one version only" }] : []),
    ...lockedPaths(locked)
      .filter((path) => start && JSON.stringify(valueAt(draft, path)) !== JSON.stringify(valueAt(start, path)))
      .map((path) => ({ path: [...path], message: "this cannot be changed here" })),
    ...(holdingsSettings(draft.versions[0]).selection ?? []).flatMap((rule, at) =>
      (selectionStepFor(rule).needs(rule).indices ?? [])
        .filter((ticker) => !tickers.includes(ticker) || ticker === draft.ticker)
        .map((ticker) => ({
          path: ["versions", 0, "selection", at],
          message: `expected an index that this one can be built on, and ${ticker} is none`,
        })),
    ),
  ];
  return (source) => readMethodology(source, check);
}
