import type { TracedKind } from "../data-kind";
import type { FxRate } from "../records";
import { CURRENCY, DATE, UNIT } from "./headings";

export const fx: TracedKind<FxRate> = {
  label: "Exchange rates",
  columns: { date: "day", currency: "currency", usd: "positive" },
  key: ["date", "currency"],
  describe: ({ date, currency }) => `the rate of ${currency} on ${date}`,
  supersedes: "by source",
  arrives: "at the close",
  evidence: "traced",
  headings: {
    date: DATE,
    currency: `${CURRENCY}, quote, quote cur, to, to currency, target currency, counter currency`,
    pair: `pair, currency pair, währungspaar, paire, par, symbol, ticker, instrument, ric`,
    usd: `usd`,
    rate: `rate, exchange rate, fx rate, obs value, wechselkurs, kurs, taux, taux de change, tipo de cambio, tasa, mid, mid rate,
      spot, spot rate, close, px last, price, last, value`,
    base: `currency denom, base currency, base cur, base, from, from currency`,
    unit: `unit mult, ${UNIT}, units, nominal, amount, quantity, per, anzahl, menge`,
  },
};
