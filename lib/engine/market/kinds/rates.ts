import type { DecimalText } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import type { DataKind } from "../data-kind";
import { DATE } from "./headings";

/** An interest rate, in per cent a year, dated by the day on which the loan starts. It may be zero or negative. */
interface Fixing {
  readonly date: Day;
  readonly rate: string;
  readonly percent: DecimalText;
}

export const rates: DataKind<Fixing> = {
  label: "Interest rates",
  columns: { date: "day", rate: "text", percent: "number" },
  headings: { date: `${DATE}, effective date` },
  key: ["date", "rate"],
  describe: ({ date, rate }) => `the fixing of ${rate} on ${date}`,
  series: "rate",
  supersedes: "by record",
  arrives: "at the close",
  evidence: "window",
};
