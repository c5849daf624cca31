// What `import … from "plumbline"` gives. All of it is promised, so it hands out none of the engine's own types.
import { z } from "zod";
import { Refusal } from "../core/errors";
import type { Market as EngineMarket } from "../engine/market/market";
import { isDay, isMonth } from "../core/time/day";
import { readEvidence } from "../assurance/verifier/read";
import { verifyEvidence as checkEvidence } from "../assurance/verifier/verify";
import { withParents } from "../engine/series-graph";
import { parsePin } from "../ledger/signing/pin";
import { listMarketFiles, readMarket as readFiles } from "../market/read/folder";
import { SETTINGS, TEXT_SETTINGS, type Mapping } from "../market/read/mapping";
import { unlessNeededBy, type SetAside } from "../market/read/set-aside";
import { readCatalogue } from "../methodology/catalogue";
import { findIndex } from "../methodology/lookup";
import { parseMethodology as parseRules } from "../methodology/parse";
import type { Methodology as Rules } from "../methodology/schema";
import { familyOf } from "./family";
import { lastDataDay } from "./data-ends";
import { levelsOf } from "./levels";
import { reviewOf } from "./review";

/** Stands for market data in memory. Only the very object that `readMarket` gave will do, and no copy of it. */
export interface Market {
  /** The last day with a price, such as "2025-06-30". */
  readonly lastDay: string;
  readonly warnings: readonly string[];
}

export interface Methodology {
  readonly ticker: string;
  readonly name: string;
  readonly currency: string;
  /** The YAML document, which alone decides what is calculated. */
  readonly source: string;
}

export interface Levels {
  /** By index, then by date. A level is a decimal, as it would be published. */
  readonly levels: readonly { readonly date: string; readonly index: string; readonly level: string }[];
  readonly warnings: readonly string[];
}

export interface Review {
  /** The last day whose data counts. */
  readonly dataDate: string;
  readonly announcement: string;
  /** The review takes effect after this day's close. */
  readonly rebalance: string;
  /** A weight is a decimal fraction of 1, to 12 places. */
  readonly components: readonly { readonly asset: string; readonly weight: string }[];
  /** Every asset that was considered, and why it is in or out. */
  readonly assets: readonly {
    readonly asset: string;
    readonly selected: boolean;
    readonly reasons: readonly string[];
  }[];
  readonly warnings: readonly string[];
}

export interface Verdict {
  readonly holds: boolean;
  /** What the file is evidence of. */
  readonly claim: string;
  readonly checks: readonly {
    readonly name: string;
    readonly holds: boolean;
    readonly detail: string;
    /** It found nothing wrong, but proves nothing: the check of the key, where no `keys` are given. */
    readonly unproved?: true;
  }[];
}

/** Tells input that was refused, with the cause and the place in `message`, from a defect. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof Refusal;
}

const refuse = (message: string): Refusal => new Refusal("invalid-input", message);

const names = z.record(z.string(), z.string());
const { kind, ...choices } = SETTINGS;
const mappingSchema = z
  .strictObject({
    ...Object.fromEntries(Object.entries(choices).map(([name, one]) => [name, z.enum(Object.keys(one.choices))])),
    ...Object.fromEntries(Object.keys(TEXT_SETTINGS).map((name) => [name, z.string()])),
    columns: names,
    tickers: names,
  })
  .partial() as z.ZodType<Mapping>;

const markets = new WeakMap<Market, { data: EngineMarket; unread: readonly SetAside[] }>();

function dataOf(market: Market, indices: readonly Rules[]): EngineMarket {
  const found = markets.get(market);
  if (!found) throw refuse("The market must be one that readMarket gave.");
  found.unread.forEach(unlessNeededBy(indices, () => {}));
  return found.data;
}

/**
 * Reads a market folder, or adds several up. `settings` settle what the files leave open, as the commands' options of
 * the same names do: `{ dates: "day-first", columns: { Fixing: "price" } }`.
 */
export function readMarket(
  folders: string | readonly string[],
  settings: Readonly<Record<string, string | Readonly<Record<string, string>>>> = {},
): Market {
  const mapping = mappingSchema.safeParse(settings);
  if (!mapping.success) throw refuse(`The settings are wrong.\n${z.prettifyError(mapping.error)}`);
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  const unread: SetAside[] = [];
  const data = readFiles(listMarketFiles([folders].flat(), warn), warn, mapping.data, (one) => {
    unread.push(one);
    warn(`${one.file} was not read, which stops only an index that needs it. ${one.refusal.message}`);
  });
  const market = { lastDay: lastDataDay(data), warnings };
  markets.set(market, { data, unread });
  return market;
}

let builtIn: Rules[] | undefined;
const catalogue = (): Rules[] => (builtIn ??= readCatalogue());
const summaryOf = ({ ticker, name, currency, source }: Rules): Methodology => ({ ticker, name, currency, source });

function rulesOf(methodology: Methodology): Rules {
  if (typeof methodology?.source !== "string") {
    throw refuse("A methodology must be one that findMethodology or parseMethodology gave.");
  }
  const { source, ticker } = methodology;
  return catalogue().find((rules) => rules.source === source) ?? parseRules(source, ticker);
}

/** The built-in methodology with this ticker, in any letter case. */
export function findMethodology(ticker: string): Methodology {
  return summaryOf(findIndex(catalogue(), ticker));
}

/** Reads a YAML document. A refusal gives the line of each mistake. */
export function parseMethodology(source: string): Methodology {
  return summaryOf(parseRules(source, "The methodology"));
}

/** Daily levels from each index's start through `to`, by default the market's last day. */
export function calculateLevels(
  market: Market,
  methodologies: Methodology | readonly Methodology[],
  options: { readonly to?: string } = {},
): Levels {
  const { to } = options;
  if (to !== undefined && !isDay(to)) throw refuse(`"${to}" is not a date, such as 2025-06-30.`);
  const named = [...new Set([methodologies].flat())].map(rulesOf);
  if (named.length === 0) throw refuse("Give at least one methodology.");
  const warnings: string[] = [];
  const family = familyOf(named, catalogue());
  const levels = levelsOf(family, dataOf(market, family.indices), to, (text) => warnings.push(text));
  return { levels, warnings };
}

/** The review of a month, such as "2025-06". `parents` are those that the index is built on, unless built in. */
export function calculateReview(
  market: Market,
  methodology: Methodology,
  options: { readonly month: string; readonly parents?: readonly Methodology[] },
): Review {
  const { month, parents = [] } = options;
  if (!isMonth(month)) throw refuse(`"${month}" is not a month, such as 2025-06.`);
  const index = rulesOf(methodology);
  const indices = withParents([index], [...catalogue(), ...parents.map(rulesOf)]);
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  const { dates, components, assets } = reviewOf(
    { index, indices },
    dataOf(market, indices),
    { month, explain: true },
    warn,
  );
  return {
    dataDate: dates.dataDate,
    announcement: dates.announcement,
    rebalance: dates.rebalance,
    components,
    assets: assets.map(({ asset, selected, reasons }) => ({ asset, selected, reasons })),
    warnings,
  };
}

/** Checks an evidence file's content. With `keys`, fingerprints or verifier keys, one of them must have signed it. */
export function verifyEvidence(
  content: string | Uint8Array,
  options: { readonly keys?: readonly string[] } = {},
): Verdict {
  const { keys } = options;
  // A list of trusted keys that happens to be empty must not come to mean that any key will do.
  if (keys?.length === 0) throw refuse("Give at least one key, or leave the keys out.");
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const { holds, claim, checks } = checkEvidence(readEvidence(bytes, "The file"), keys?.map(parsePin));
  return { holds, claim, checks };
}
