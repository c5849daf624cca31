import type { DecimalText } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import type { DataKind } from "../data-kind";
import { CURRENCY, DATE } from "./headings";

/** The outright forward price of one unit of a currency, in US dollars. */
interface Forward {
  readonly date: Day;
  readonly currency: string;
  readonly tenor: string;
  readonly usd: DecimalText;
}

export const ONE_MONTH = "1M";

export const forwards: DataKind<Forward> = {
  label: "Forward exchange rates",
  columns: { date: "day", currency: "currency", tenor: "text", usd: "positive" },
  headings: { date: DATE, currency: CURRENCY },
  key: ["date", "currency", "tenor"],
  describe: ({ date, currency, tenor }) => `the ${tenor} forward price of ${currency} on ${date}`,
  series: "tenor",
  supersedes: "by record",
  arrives: "at the close",
  evidence: "window",
};
