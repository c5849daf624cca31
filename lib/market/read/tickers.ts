import { compareText, groupBy } from "../../core/collections";
import { isDeletion } from "../../engine/actions/terms";
import type { MarketRecords } from "../../engine/market/kinds";
import type { Fact } from "../../engine/market/records";
import type { Day } from "../../core/time/day";

/** The fact that says which ticker an asset has, from its date until the next one. */
export const TICKER_FACT = "ticker";
/** These are dated likewise. A file may name an asset by any of them. */
export const IDENTIFIERS = ["isin", "sedol", "cusip", "figi", "ric"];
export const NAMING_FACTS = [TICKER_FACT, ...IDENTIFIERS];

/** Unlike ids, tickers are the same in any letter case. */
export const plainTicker = (ticker: string): string => ticker.normalize("NFKC").toUpperCase();

/** A North American ISIN holds the CUSIP, which funds give with or without its check digit. */
function namesIn({ fact, value }: Fact): string[] {
  const cusip = fact === "isin" ? /^(?:US|CA)(\w{9})\d$/i.exec(value)?.[1] : fact === "cusip" && value;
  return cusip && cusip.length === 9 ? [value, cusip, cusip.slice(0, 8)] : [value];
}

interface Tenure {
  readonly asset: string;
  readonly from: Day;
  /** The first day on which the ticker is no longer its own. */
  readonly until?: Day;
}

/** Which asset had which ticker, and when. */
export class Tickers {
  private readonly tenures: Map<string, Tenure[]>;
  private readonly lastDays: Map<string, Day>;
  private readonly ids: Map<string, string[]>;

  constructor({ facts, events }: Pick<MarketRecords, "facts" | "events">, ids: Iterable<string>) {
    this.ids = groupBy(new Set(ids), plainTicker);
    const named = facts
      .filter(({ fact, asset, value }) => fact === TICKER_FACT || (IDENTIFIERS.includes(fact) && value !== asset))
      .sort((a, b) => compareText(a.date, b.date));
    const tenuresOf = (own: Fact[]): (Tenure & { ticker: string })[] =>
      own.flatMap((one, at) =>
        namesIn(one).map((ticker) => ({ asset: one.asset, from: one.date, until: own[at + 1]?.date, ticker })),
      );
    const all = [...groupBy(named, ({ asset, fact }) => `${fact} ${asset}`).values()].flatMap(tenuresOf);
    this.tenures = groupBy(all, ({ ticker }) => plainTicker(ticker));
    this.lastDays = new Map(
      events.flatMap(({ asset, event, date }) => (isDeletion({ event }) && event !== "delete" ? [[asset, date]] : [])),
    );
  }

  /** The known id that is spelled like the ticker, or else the ticker itself. */
  idLike(ticker: string): string {
    const alike = this.ids.get(plainTicker(ticker));
    return alike?.length === 1 ? alike[0]! : ticker;
  }

  /** The one known id or ticker that writes a share class another way: BRK.B for BRKB, BRK/B or "BRK B". */
  withShareClass(ticker: string): string | undefined {
    const [, stem, letter] = /^(.+?)[./ -]?([ABC])$/.exec(plainTicker(ticker)) ?? [];
    const known = stem ? [".", "-", "/", " "].map((mark) => stem + mark + letter).filter((one) => this.knows(one)) : [];
    return known.length === 1 ? this.idLike(known[0]!) : undefined;
  }

  isId(name: string): boolean {
    return this.ids.get(plainTicker(name))?.includes(name) ?? false;
  }

  knows(name: string): boolean {
    return this.ids.has(plainTicker(name)) || this.tenures.has(plainTicker(name));
  }

  /** Every asset that ever had the ticker. */
  everHeldBy(ticker: string): string[] {
    return [...new Set(this.tenures.get(plainTicker(ticker))?.map(({ asset }) => asset))];
  }

  /** The one asset that had the ticker on a day, if there is just one. */
  holderOn(ticker: string, day: Day): string | undefined {
    const tenures = this.tenures.get(plainTicker(ticker)) ?? [];
    const current = tenures.filter(({ from, until }) => from <= day && (!until || day < until));
    const holders = [...new Set(current.map(({ asset }) => asset))];
    const living = holders.length > 1 ? holders.filter((asset) => day <= (this.lastDays.get(asset) ?? day)) : holders;
    return living.length === 1 ? living[0] : undefined;
  }
}
