import type { DecimalText } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import type { DataKind } from "../data-kind";
import { DATE } from "./headings";

/** A close of an index that someone else calculates: an underlying, a benchmark, an official history. */
interface OutsideLevel {
  readonly date: Day;
  readonly index: string;
  readonly level: DecimalText;
}

export const levels: DataKind<OutsideLevel> = {
  label: "Index levels",
  columns: { date: "day", index: "text", level: "positive" },
  headings: {
    date: `${DATE}, effective date`,
    index: "index, index ticker, index code, index symbol, index name, series, benchmark, indice, ticker, symbol",
    level: `level, index level, index value, closing level, index close, close, closing price, close/last, px last, obs value,
      indexstand, schlusskurs, schlussstand, niveau, clôture, nivel, cierre, last, value, price`,
  },
  key: ["date", "index"],
  describe: ({ date, index }) => `the level of ${index} on ${date}`,
  series: "index",
  supersedes: "by record",
  arrives: "at the close",
  evidence: "window",
};
