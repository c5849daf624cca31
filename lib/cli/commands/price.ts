import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { formatPercent, plural } from "../../core/numbers/format";
import type { PriceExplanation, PricePart } from "../../engine/pricing/explanation";
import { priceAt } from "../../engine/pricing/price";
import { pricingRule, type OtcRule, type TradeRule } from "../../engine/pricing/pricing-rule";
import type { Instant } from "../../core/time/instant";
import { parseTime, TIME_EXAMPLE } from "../../market/read/times";
import { readFolders } from "../inputs";
import type { MappingOptions } from "../mapping-options";
import { print, warn, type Format } from "../output";

const PLACES = 18;

interface Options extends MappingOptions {
  at: string;
  method: PriceExplanation["method"];
  exchanges?: string;
  exclusion?: string;
  data: string[];
  explain?: boolean;
  format: Format;
}

function instantOf(text: string): Instant {
  const time = parseTime(text);
  if (time && /\.\d{3}Z$/.test(time)) return Date.parse(time) as Instant;
  throw new Refusal(
    "invalid-input",
    `--at is "${text}". Expected a time with an offset, to the millisecond at most, such as ${TIME_EXAMPLE}.`,
  );
}

function ruleOf({ method, exchanges, exclusion }: Options): TradeRule | OtcRule {
  if (method === "otc" && exclusion) throw new Refusal("invalid-input", "--exclusion is for aggregate and vwap only.");
  const names = exchanges?.split(/[,\s]+/).filter(Boolean);
  const result = pricingRule.safeParse(
    method === "otc" ? { method, platforms: names } : { method, exchanges: names, exclusion },
  );
  if (result.success) return result.data as TradeRule | OtcRule;
  const { path, message } = result.error.issues[0]!;
  throw new Refusal("invalid-input", `${path[0] === "exclusion" ? "--exclusion" : "--exchanges"}: ${message}.`);
}

function noteOn({ trades, staleness = "1", bid, ask }: PricePart): string {
  if (trades === undefined) return `Bid ${bid}, ask ${ask}.`;
  return `${plural(trades, "trade")}.${staleness === "1" ? "" : ` The last is stale, so ${formatPercent(staleness)} of the size counts.`}`;
}

export function price(asset: string, options: Options): void {
  const [at, rule] = [instantOf(options.at), ruleOf(options)];
  const market = readFolders(options.data, options);
  const kind = rule.method === "otc" ? "quotes" : "trades";
  if (!market[kind].has(asset)) {
    throw new Refusal(
      "not-found",
      `The data holds no ${kind} of ${asset}. Expected them in a file such as ${kind}.csv.`,
    );
  }

  const { price, fellBack, parts, disregarded } = priceAt(market, asset, rule, at, PLACES);
  for (const alike of groupBy(disregarded, ({ source, reason }) => `${source}\0${reason}`).values()) {
    const { source, time, text } = alike[0]!;
    const more = alike.length > 1 ? ` (${alike.length - 1} more like it)` : "";
    warn(`Disregarded ${source}${time ? `, ${time}` : ""}: ${text}${more}`);
  }
  if (!price) {
    const why = parts.length > 0 ? `it rounds to zero at ${PLACES} places` : `none of its ${kind} counts at that time`;
    throw new Refusal("not-found", `${asset} has no ${rule.method} price at ${options.at}: ${why}.`);
  }
  if (fellBack) warn("The named exchanges give no price, so every exchange counts.");

  const result = { time: options.at, asset, price };
  if (!options.explain) return print(options.format, ["time", "asset", "price"], [result]);
  print(
    options.format,
    ["time", "asset", "price", "source", "status", "weight", "size", "note"],
    [
      { ...result, status: "result", weight: "1" },
      ...parts.map((part) => ({ ...part, asset, status: "counted", note: noteOn(part) })),
      ...disregarded.map(({ time, source, reason, text }) => ({ time, asset, source, status: reason, note: text })),
    ],
  );
}
