import type { Clause } from "../../engine/models/guide-text";
import { baseInWords } from "../../engine/rules";
import { describeVersion } from "../describe";
import type { Edition } from "../difference";
import type { Methodology } from "../schema";
import { terms, type Block } from "./paper";

// What the guide and the benchmark statement both say.

export const RETURN_TYPES: Record<Methodology["returnType"], string> = {
  price: "Price return",
  net: "Net total return",
  gross: "Gross total return",
};

export function particularsOf({ index }: Edition): Block {
  const { ticker, aliases, identifiers, base } = index;
  return terms(
    ["Ticker", aliases.length > 0 ? `${ticker} (also ${aliases.join(", ")})` : ticker],
    ["Family", index.family],
    ...namedIdentifiers(identifiers),
    ["Currency", index.currency],
    ["Return type", RETURN_TYPES[index.returnType]],
    ["Benchmark", index.benchmark],
    ["Base", `${baseInWords(base)} at the close of ${base.date}`],
    ["Launch", `${index.launch}. Earlier levels are back-tested.`],
    ["Back-cast", base.backCastFrom && `From ${base.backCastFrom}, with the quantities of the base date`],
  );
}

/** The rules of one part of a version, in prose. */
export function rulesOn({ index, version }: Edition, part: string): readonly Clause[] {
  return describeVersion(version, index.currency, index.returnType).find(({ title }) => title === part)?.rules ?? [];
}

export const MISSING_DATA =
  "A missing price or supply is replaced by the last one known, and flagged. No value is modelled or extrapolated.";

export const CORRECTIONS =
  "If an input behind a published level proves wrong, each level that it touched is calculated again. A supervisor then decides whether those levels are restated or stand, and the oversight function too if the difference is material. Clients get a notice either way, and a superseded level stays readable.";

export const DISRUPTIONS =
  "In a disruption, a supervisor or Legal and Compliance may suspend publication. Clients are told the cause and an estimate, and the missed closes are published once it resumes.";

export const CESSATION =
  "The index ceases only after a consultation, the oversight function's approval and a notice that names its last day. Its history stays readable.";

/** An index that follows another's guide must not pass for that publisher's own. */
export const sourceNote = ({ guide }: Methodology): string | undefined =>
  guide &&
  `The rules follow this source: ${guide}. This is not its publisher's document, and implies no affiliation with them.`;

export function namedIdentifiers(given: Methodology["identifiers"]): [string, string | undefined][] {
  const { isin, sedol, wkn, bloomberg, reuters } = given;
  return Object.entries({ ISIN: isin, SEDOL: sedol, WKN: wkn, Bloomberg: bloomberg, Reuters: reuters });
}
