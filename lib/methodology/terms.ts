import { capitalised } from "../core/numbers/format";
// What people call the settings of a document. One that is not listed goes by its key, in words.

export interface Term {
  readonly label: string;
  /** Its name in a sentence, if that is not "the" and its label. */
  readonly noun?: string;
  /** What leaving it out means. */
  readonly none?: string;
  /** What a flag says, with "{}" for "now" or "no longer". */
  readonly says?: string;
  /** What one entry of a list is called. */
  readonly each?: string;
  /** Its name is clear without that of what it belongs to. */
  readonly standsAlone?: true;
  readonly hint?: string;
  readonly isMoney?: true;
}

const list = (label: string, more?: Partial<Term>): Term => ({
  label,
  noun: `the list of ${label.toLowerCase()}`,
  ...more,
});

/** By key, or by the keys that lead to it. A step's kind counts as a key. The longest match holds. */
const TERMS: Readonly<Record<string, string | Term>> = {
  aliases: list("Other tickers"),
  "index.name": { label: "Name", noun: "the name of the index" },
  "index.summary": { label: "Summary", noun: "the summary of the index" },
  "version.summary": "Why this version was made",
  "version.version": "Name of the version",
  effective: "In force from",
  guide: { label: "Source guide", hint: "If the rules come from a guide, each must cite its section." },
  benchmark: {
    label: "Benchmark",
    hint: "An index of this installation, or a series of imported levels, to compare it with.",
  },
  identifiers: { label: "Identifiers", noun: "" },
  isin: "ISIN",
  sedol: "SEDOL",
  wkn: "WKN",
  bloomberg: { label: "Bloomberg ticker", noun: "the Bloomberg ticker" },
  reuters: { label: "Reuters code", noun: "the Reuters code" },
  base: { label: "Base", noun: "" },
  "base.date": "Base date",
  "base.value": "Base value",
  "base.divisor": { label: "Base divisor", hint: "In place of a base value, where the divisor is known." },
  "base.review": { label: "Month of the first review", none: "that of the base date" },
  "base.dataDate": { label: "Data date of the first review", none: "the schedule's" },
  backCastFrom: "First day of the back-cast",
  rebaseAt: "Start if the base date has no constituent",
  launch: { label: "Launch date", hint: "Levels before it are back-tested." },
  variants: { label: "Variants", each: "variant" },
  "variants.returnType": { label: "Return type", none: "the main index's" },
  "variants.currency": { label: "Currency", none: "the main index's" },
  "variants.name": { label: "Name", none: "the main index's" },
  "variants.benchmark": { label: "Benchmark", none: "the main index's" },
  "variants.summary": { label: "Summary", none: "the main index's" },
  cites: "Section cited",

  months: "Number of months",
  "schedule.months": list("Review months", { none: "every month", standsAlone: true }),
  never: { label: "Never reviewed", says: "The index {} keeps its first composition for good." },
  "schedule.calendar": {
    label: "Calendar",
    noun: "the review calendar",
    standsAlone: true,
    hint: "Such as every-day, weekdays or XSWX.",
  },
  calendar: { label: "Calendar", none: "the schedule's" },
  "close.calendar": { label: "Calendar", hint: "The days that have a level." },
  "close.hours": { label: "Real-time hours", noun: "the real-time hours", none: "all day", standsAlone: true },
  "hours.from": "Start",
  "hours.to": "End",
  "schedule.dataDate": { label: "Data date", standsAlone: true },
  "schedule.announcement": { label: "Announcement", standsAlone: true },
  "schedule.rebalance": { label: "Rebalance", standsAlone: true },
  from: "Starting point",
  weekday: "Weekday rule",
  which: "Occurrence",
  businessDays: { label: "Shift in business days", hint: "Negative is earlier." },
  "dataDate.days": "Shift in calendar days",
  "announcement.days": "Shift in calendar days",
  "rebalance.days": "Shift in calendar days",
  roll: { label: "On a holiday, take", noun: "the day taken for a holiday", none: "the holiday" },
  zone: "Time zone",
  phaseOver: {
    label: "Closes over which to rebalance",
    noun: "the number of closes over which a rebalance is spread",
    none: "1",
    standsAlone: true,
  },
  fullSessions: { label: "Wait for a full session", standsAlone: true },
  "fullSessions.assume": list("Exchanges assumed"),
  exceptions: { label: "Dates set by decision", each: "exception" },

  pricing: { label: "Pricing", noun: "pricing", standsAlone: true },
  exchanges: list("Exchanges", { none: "every exchange" }),
  platforms: list("Platforms", { none: "every platform" }),
  fallBack: {
    label: "Fall back on every exchange",
    says: "Every exchange {} counts when the named ones give no price.",
  },
  volumeHours: "Volume window in hours",
  staleness: { label: "Stale trades", each: "staleness step" },
  afterMinutes: "Age in minutes",
  exclusion: { label: "Distance that excludes an exchange", none: "any" },
  windowMinutes: "Window in minutes",
  maxAgeHours: "Greatest age of a quote in hours",

  composition: {
    label: "Lists of constituents",
    noun: "the composition by list",
    hint: "A committee or a client decides, in place of a schedule, a universe and a selection.",
  },
  "composition.basket": { label: "Basket", standsAlone: true, hint: "The name that its lists are kept under." },
  class: "Asset class",
  "universe.assets": list("Named assets"),
  always: list("Permanent constituents"),
  inputs: { label: "Recorded inputs", each: "input" },
  assume: {
    label: "Values assumed for unknown facts",
    noun: "the value assumed",
    each: "fact",
    hint: "Such as free_float: 100%, or withholding_tax: 0%.",
  },
  suppliedBy: "Supplier",
  tradedValue: "Traded-value window",
  over: "Basis of the average",

  selection: { label: "Selection steps", each: "step" },
  "from-index": "From an index",
  "not-in-index": "Not in an index",
  orCurrent: { label: "Current constituents too", says: "Current constituents are {} candidates as of right." },
  mustBe: { label: "Must be true", noun: "the value required" },
  atLeast: "Minimum",
  atMost: "Maximum",
  days: "Number of days",
  adtv: { label: "ADTV needed", isMoney: true },
  size: "Length of the list",
  fillFrom: "Index that fills the list",
  currentAdtv: { label: "ADTV needed to stay", isMoney: true },
  entrantAdtv: { label: "ADTV needed to enter", isMoney: true },
  by: "Measure",
  "rank-sum.by": list("Measures", { each: "measure" }),
  count: "Number of places",
  "buffer.top": "Number that qualify outright",
  keepTo: "Worst rank at which a constituent stays",
  alsoCurrentIn: list("Indices whose constituents count as current"),
  group: "Grouping",
  values: list("Values allowed"),
  tables: { label: "Tables", each: "table" },
  bands: { label: "Bands", each: "band" },
  above: "Threshold",
  "bands.points": "Number of points",
  baseline: { label: "Asset that scores 100", none: "the largest" },
  metrics: { label: "Metrics", each: "metric" },
  blend: { label: "Blend", each: "part" },
  places: { label: "Places", noun: "the number of places", each: "group" },
  shortfall: list("Groups that fill empty places"),

  weighting: { label: "Weighting", each: "step" },
  "cap.max": "Cap",
  max: "Cap",
  min: "Floor",
  "large.atLeast": "Least number of constituents",
  ifImpossible: {
    label: "If the bounds cannot hold",
    noun: "the answer to bounds that cannot hold",
    none: "equal weights for a single cap, or else a stop",
  },
  large: "Large group",
  small: "Small group",
  total: "Cap on the total",
  to: "Measure",
  squareRoot: { label: "Take the square root", says: "Weights {} follow the square root of the measure." },
  inverse: { label: "Take the inverse", noun: "the use of the inverse", says: "Weights {} follow 1 over the measure." },
  "float-market-cap": "Free-float market cap",
  skipMonths: { label: "Latest months left out", noun: "the number of months left out" },
  "volatility.days": "Number of daily returns",
  "fixed.weights": { label: "Weights", noun: "the weight", each: "asset" },
  "by-rank.weights": list("Weights"),
  "limits.assets": { label: "Limits of single assets", noun: "the limit", each: "asset" },
  groups: { label: "Limits of groups", noun: "each group", each: "grouping" },
  "groups.above": { label: "Threshold of a large group", hint: "Such as 5%, for UCITS 5/10/40." },
  aboveTotal: { label: "Cap on the large groups together", hint: "Such as 40%." },
  largest: list("Caps by rank", { hint: "Largest first, in place of the cap." }),
  "groups.by": "Grouping",
  named: { label: "Limits of single groups", noun: "the limit", each: "group" },

  forks: { label: "Forks", noun: "forks" },
  onlyIf: "Fact that a new coin needs",
  followsSuccessor: {
    label: "Follow a successor",
    says: "A coin that is ruled its parent's successor {} replaces it.",
  },
  corporateActions: { label: "Corporate actions", noun: "the treatment of corporate actions" },
  adjust: {
    label: "What absorbs a change of value",
    noun: "what absorbs a corporate action",
    none: "the index shares, or in a price-weighted index the divisor",
    standsAlone: true,
  },
  keepWeight: list("Corporate actions that keep the weight", { each: "kind", standsAlone: true }),
  reinvest: {
    label: "Where ordinary dividends are reinvested",
    noun: "the reinvestment of ordinary dividends",
    none: "the paying stock, or in a price-weighted index the whole index at the close",
    standsAlone: true,
  },
  spinOff: {
    label: "Spun-off companies",
    noun: "the treatment of a spun-off company",
    none: "keeping it, or in a price-weighted index adjusting the parent's price",
    standsAlone: true,
  },
  accrual: { label: "Staking", noun: "staking" },
  "accrual.fact": { label: "Fact with the yearly rate", hint: "Such as staking_yield. A price index leaves it out." },
  withholding: { label: "Withholding tax", noun: "withholding tax" },
  countries: { label: "Rates by country", each: "tax table" },
  "countries.from": "First day",
  rates: { label: "Rates", noun: "the rate", each: "country" },
  deletions: { label: "Deletions", noun: "deletions" },
  replace: { label: "Replace a deleted constituent", says: "A deleted constituent is {} replaced." },
  weightsHoldAt: { label: "Close at which weights hold", standsAlone: true },
  rounding: { label: "Decimal places", noun: "" },
  "rounding.level": { label: "Levels", noun: "the number of decimal places of a level" },
  "rounding.price": { label: "Prices", noun: "the number of decimal places of a price" },
  "rounding.fx": { label: "Exchange rates", noun: "the number of decimal places of an exchange rate" },
  "rounding.divisor": {
    label: "Divisors",
    noun: "the number of decimal places of a divisor",
    none: "6, or more where needed",
  },
  "rounding.capFactor": {
    label: "Cap factors",
    noun: "the number of decimal places of a cap factor",
    none: "18, or more where needed",
  },

  definitions: { label: "Definitions", each: "definition" },
  rulings: { label: "Rulings", each: "ruling" },
  policy: { label: "Governance", noun: "" },
  "policy.review": { label: "Reviews", noun: "a review" },
  "policy.event": { label: "Corporate actions", noun: "a corporate action" },
  "policy.change": { label: "Changes of methodology", noun: "a change of methodology" },
  approvers: list("Approvers", { each: "approver" }),
  escalateTo: list("Roles told of a missed deadline", { each: "role" }),
  ifMaterial: { label: "Further approvers if material", noun: "the list of further approvers", each: "approver" },
  tradingDays: "Number of trading days",
  noticeDays: "Notice period in days",
  shorterIfUnlicensed: {
    label: "Shorter notice while no product is licensed",
    says: "Notice may {} be shortened while no product is licensed.",
  },
  discretion: { label: "Discretion", noun: "discretion" },
  significant: { label: "Significant override", noun: "a significant override" },
  material: { label: "Material override", noun: "a material override" },
  basisPoints: "Threshold in basis points",
  turnover: "Threshold of turnover",
  forbidden: { label: "Forbidden overrides", each: "prohibition" },
  overrides: list("Kinds of override", { each: "kind" }),
  checks: { label: "Data checks", noun: "the data checks", none: "the default thresholds" },
  missingWeight: { label: "Weight that may lack a price", hint: "A close waits while more than this has none." },
  "checks.digital": { label: "Digital assets", noun: "digital assets" },
  "checks.listed": { label: "Listed assets", noun: "listed assets" },
  jump: "Factor of a jump",
  unlikely: "Factor of an unlikely move",
  sourcesApart: "Tolerance between sources",
  apartFromMedian: "Gap to the median move",
  medianMove: "Median move to confirm",
  contradiction: "Gap that contradicts a price",
  rateMove: "Currency move to confirm",
  rateDays: {
    label: "Days without a rate",
    hint: "A close waits once an exchange rate has been missing for this long.",
  },
  supplyJump: "Factor of a jump in supply",
};

const CHOICES: Readonly<Record<string, string>> = {
  adtv: "average daily traded value",
  "float-market-cap": "free-float market cap",
  return: "total return",
  marketCapOn: "market cap on a fact's units",
  dataDate: "the data date",
  announcement: "the announcement",
  rebalance: "the rebalance",
  "month-start": "the start of the month",
  "month-end": "the end of the month",
  "next-month": "the start of the next month",
  "same-date": "the same day of the month",
  following: "the next business day",
  preceding: "the business day before",
  vwap: "VWAP",
  otc: "OTC midpoints",
  laspeyres: "Laspeyres",
  "price-weighted": "price-weighted",
  payer: "the paying stock",
  open: "the whole index at the open",
  close: "the whole index at the close",
  keep: "keeping it until the rebalance",
  drop: "dropping it after its first price",
  spin_off: "spin-off",
  stop: "stopping the review",
  equal: "equal weights",
  ignore: "not adding the coin",
  "add-until-review": "adding until the next review",
  "add-then-drop": "adding and then dropping",
  "add-then-trim": "adding and then trimming",
};

const SECTIONS: Readonly<Record<string, string>> = {
  composition: "Schedule",
  variants: "Variants",
  schedule: "Schedule",
  universe: "Selection",
  inputs: "Selection",
  assume: "Selection",
  tradedValue: "Selection",
  selection: "Selection",
  weighting: "Weighting",
  forks: "Between reviews",
  corporateActions: "Between reviews",
  accrual: "Between reviews",
  deletions: "Between reviews",
  close: "Calculation",
  formula: "Calculation",
  policy: "Governance",
  definitions: "Definitions",
  rulings: "Rulings",
};

/** The part of a guide that a setting of the header, or of a version, belongs to. */
export const sectionOf = (key: string): string => SECTIONS[key] ?? "The index";

const inWords = (key: string): string =>
  key.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/[-_]/g, " ");

/** One of a setting's fixed values, in words. */
export const choiceName = (choice: string): string =>
  Object.hasOwn(CHOICES, choice) ? CHOICES[choice]! : inWords(choice);

export function termOf(keys: readonly string[]): Term & { readonly noun: string } {
  const key = keys.map((_, at) => keys.slice(at).join(".")).find((suffix) => Object.hasOwn(TERMS, suffix));
  const found = key ? TERMS[key]! : capitalised(inWords(keys.at(-1) ?? ""));
  const term = typeof found === "string" ? { label: found } : found;
  return { noun: `the ${term.label.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}`, ...term };
}

/** The name of a kind of step. Some share their key with a setting. */
export const stepName = (step: string): string => (step.includes("-") ? termOf([step]).label : capitalised(step));

export const listed = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);
