import type { Edition } from "../methodology/difference";
import { applyEdits } from "../methodology/edit";
import { parseMethodology } from "../methodology/parse";
import type { Methodology } from "../methodology/schema";
import type { Audience } from "./audience";

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

const namesOf = ({ ticker, aliases, name, identifiers }: Methodology): string[] =>
  [ticker, ...aliases, name, identifiers.isin].filter((one) => one !== undefined);

/** Whether a text names a hidden index, by ticker, alias, name or ISIN. */
export function namesHidden({ readable, hidden }: Audience, text: string): boolean {
  if (hidden.length === 0) return false;
  // The longest name wins, so that a hidden name inside a readable one is no match.
  const names = [...readable, ...hidden].flatMap(namesOf).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(?:${names.map(escaped).join("|")})(?![\\p{L}\\p{N}])`, "giu");
  const secret = new Set(hidden.flatMap(namesOf).map((name) => name.toLowerCase()));
  return [...text.matchAll(pattern)].some(([name]) => secret.has(name.toLowerCase()));
}

/** A text without its sentences that name a hidden index. */
export function redact(audience: Audience, text: string): string {
  if (!namesHidden(audience, text)) return text;
  const kept = (line: string): string[] => {
    const rest = line
      .split(/(?<=[.!?])\s+/)
      .filter((sentence) => !namesHidden(audience, sentence))
      .join(" ");
    // A name with a full stop in it spans two sentences.
    return (line && !rest) || namesHidden(audience, rest) ? [] : [rest];
  };
  return text
    .split("\n")
    .flatMap(kept)
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** An edition as if it did not name the benchmarks that are hidden indices. */
export function withoutHiddenBenchmark<Shown extends Edition>(audience: Audience, edition: Shown): Shown {
  const { ticker, source, benchmark, variants = [] } = edition.index;
  const edits = [benchmark, ...variants.map((one) => one.benchmark)].flatMap((name, at) =>
    name && namesHidden(audience, name)
      ? { path: [...(at > 0 ? ["variants", at - 1] : []), "benchmark"], value: undefined }
      : [],
  );
  return edits.length > 0 ? { ...edition, index: parseMethodology(applyEdits(source, edits), ticker) } : edition;
}
