import { getOrAdd } from "../../core/collections";
import { isLargeFactor } from "../../engine/actions/contradictions/splits";
import { ADJUSTMENT_FACT } from "../../engine/actions/contradictions/unlisted";
import type { CorporateAction } from "../../engine/market/records";
import type { DailyValues } from "../../engine/market/series";
import type { Day } from "../../core/time/day";
import { CloseHistory, verdictOn, type Step, type Verdict } from "./close-history";
import { requireExDate } from "./ex-date";
import { readDividendsAndSplits } from "./events";
import type { Allowance } from "./adjusted-closes";
import type { Money } from "./money";
import { readNumbers } from "./numbers";
import { askAbout } from "./problems";
import type { Receiver } from "./receiver";
import { leniently, type Row } from "./table";
import type { Traits } from "./traits";

export interface Adjustments {
  /** Whether a row with no price still has a dividend or a split. */
  hasEvents(row: Row): boolean;
  take(row: Row, asset: string, day: Day, values: DailyValues): void;
}

interface Listed {
  readonly event: CorporateAction;
  readonly line: number;
}

/** What the closes allow for, where a person or the headings say so, and else what such a file's usually do. */
function presumption(traits: Traits): { allowsFor: Allowance; isSure: boolean } {
  const { prices: given } = traits.table.mapping;
  if (given)
    return {
      allowsFor: ({ raw: "nothing", "split-adjusted": "splits", adjusted: "all" } as const)[given],
      isSure: true,
    };
  const [raw, adjusted] = [traits.heading("price"), traits.heading("adjusted_price")];
  if (!raw || traits.isOwnFormat) return { allowsFor: !raw && adjusted ? "all" : "nothing", isSure: true };
  // Unless it is told not to, yfinance adjusts the close and leaves out "Adj Close". Coins have nothing to adjust for.
  const isAutomatic = !adjusted && traits.isYfinance && traits.coinPairs !== "all" && traits.week !== "every-day";
  return { allowsFor: isAutomatic ? "all" : "nothing", isSure: false };
}

function verdictsOn(
  traits: Traits,
  listed: readonly Listed[],
  first: Day | undefined,
  steps: readonly Step[],
): Map<Listed, Verdict> {
  const splits = listed.filter(({ event }) => event.event === "split" && first && event.date > first);
  return new Map(
    splits.map((split) => {
      const { date, asset, ratio } = split.event;
      const cash = listed.find(({ event }) => event.date === date && event.amount)?.event.amount ?? 0;
      const verdict = verdictOn(steps, date, Number(ratio), Number(cash));
      if (verdict !== "unclear") return [split, verdict];
      const query = `${traits.table.place(split)}: it cannot be told whether the closes of ${asset} already allow for its split of ${ratio} on ${date}.`;
      throw askAbout("prices", query);
    }),
  );
}

/** Where the adjusted close shows a dividend or a split that the file does not list, the engine must hear of it. */
function recordUnlisted(asset: string, steps: readonly Step[], listed: readonly Listed[], receiver: Receiver): void {
  for (const [at, { day, factor }] of steps.entries()) {
    // Downloads that were joined end to end have a small step the other way.
    if (!(factor < 1 || isLargeFactor(factor))) continue;
    if (listed.some(({ event }) => event.date <= day && event.date > (steps[at - 1]?.day ?? ""))) continue;
    const value = (1 - Number((1 - factor).toPrecision(factor < 0.5 ? 7 : 3))).toFixed(9).replace(/\.?0+$/, "");
    receiver.record("facts", { date: day, asset, fact: ADJUSTMENT_FACT, value }, { line: 0 });
  }
}

/** Reads the dividends and splits beside the prices, but none that the prices already allow for. */
export function readAdjustments(traits: Traits, money: Money, receiver: Receiver): Adjustments | undefined {
  const { table } = traits;
  const [dividend, split] = [traits.heading("dividend"), traits.heading("split")];
  const adjusted = traits.heading("price") && traits.heading("adjusted_price");
  const presumed = presumption(traits);
  if (!dividend && !split && !adjusted && presumed.allowsFor === "nothing") return undefined;
  if (!traits.price) requireExDate(table);
  const termsAt = readDividendsAndSplits(table, { dividend, split }, traits.price && money.perUnit.bind(money));
  const adjustedAt = leniently(readNumbers(table, adjusted));
  const assets = new Map<string, { closes: CloseHistory; listed: Listed[] }>();

  const settle = (asset: string, closes: CloseHistory, listed: readonly Listed[]): void => {
    const { first, steps } = closes.steps();
    const verdicts = presumed.isSure ? new Map<Listed, Verdict>() : verdictsOn(traits, listed, first, steps);
    const found = new Set(verdicts.values());
    const usual = presumed.allowsFor === "nothing" && found.has("adjusted") ? "splits" : presumed.allowsFor;
    const allowsFor = found.has("as-traded") ? "nothing" : usual;
    // A split on the file's first day is not in the prices that were stored before it.
    const counts = (one: Listed): boolean =>
      allowsFor !== "all" &&
      (one.event.event !== "split" ||
        (first && one.event.date <= first) ||
        (verdicts.get(one) ?? (allowsFor === "splits" ? "adjusted" : "as-traded")) === "as-traded");
    const kept = listed.filter(counts);
    for (const one of kept) receiver.record("events", one.event, one);
    if (allowsFor !== "all") recordUnlisted(asset, steps, listed, receiver);
    if (!first) return;

    const left = listed.filter((one) => !counts(one)).map(({ event }) => event);
    const partings = steps.filter(({ factor }) => factor !== 1).map(({ day }) => day);
    const span = { file: table.file, first, last: steps.at(-1)?.day ?? first };
    receiver.noteCloses(asset, { ...span, allowsFor, left, ...(adjusted && !presumed.isSure && { partings }) });
    explain(traits, allowsFor, left.length > 0);
  };
  receiver.atEnd(() => assets.forEach(({ closes, listed }, asset) => settle(asset, closes, listed)));

  return {
    hasEvents: (row) => termsAt(row, undefined).length > 0,
    take(row, asset, day, { price, volume }) {
      const { closes, listed } = getOrAdd(assets, asset, () => ({ closes: new CloseHistory(), listed: [] }));
      if (price) closes.add(day, price, adjustedAt(row), Number(volume) === 0);
      for (const terms of termsAt(row, receiver.stated(asset).currency))
        listed.push({ event: { date: day, asset, ...terms }, line: row.line });
    },
  };
}

function explain({ table }: Traits, allowsFor: Allowance, hasLeftOut: boolean): void {
  const advice = table.mapping.prices ? "" : " If they are as traded, give --prices raw.";
  if (allowsFor === "all") {
    table.settled.prices = "adjusted";
    const left = hasLeftOut ? " Its dividends and splits were left out, or they would count twice." : "";
    table.note(`it has adjusted prices only, which already allow for dividends and splits.${left}${advice}`);
  } else if (hasLeftOut) {
    table.settled.prices = "split-adjusted";
    table.note(`its prices are adjusted for its splits, which were left out.${advice}`);
  } else table.settled.prices ??= "raw";
}
