import { CURRENCY_CODES } from "./currency-text";
import type { Column, Table } from "./table";
import { IDENTIFIERS, type Tickers } from "./tickers";

// What a fund holds besides its stocks. CASH is a bank's ticker and FirstCash a company, so no one word decides.

const OTHER_CLASS =
  /\b(cash|money market|futures?|forwards?|fx|swaps?|options?|derivatives?|collateral|currency|currencies|repo|t-?bills?|treasury bills?|warrants?|rights?|barmittel|geldmarkt|derivate|liquidit\w+)\b/i;
const STOCK_CLASS = /equit|stock|ordinary|deposit[ao]ry|reit|aktie/i;
const CASH_TICKER = /^(cash[_ -].+|.+[_ -]cash|-cash-|\$[a-z]{3}|[a-z]{3} curncy)$/i;
const CASH_NAME =
  /^(cash|(u\.? ?s\.? )?dollars?|euro|([a-z]{3} cash)|cash [a-z]{3})$|^cash ?(&|and |collateral|equiv|balance|component|offset)|money market|mny mkt|\be-?mini\b|\bfut(ure)?s? +[a-z]{3} ?\d\d|(government|govt|treasury|liquidity) .*(fund|portfolio|\bmm)|other (assets|payable|net)|net other assets/i;

/** Whether a row is cash, a derivative or the like. */
export function readIsNoStock(table: Table, tickers: Tickers): Column<boolean> {
  const [classAt, sectorAt, tickerAt, nameAt] = ["class", "sector", "ticker", "name"].map((field) =>
    table.column(field),
  );
  const figuresAt = ["weight", "shares", ...IDENTIFIERS].flatMap((field) =>
    table.heading(field) ? table.column(field) : [],
  );
  return (row) => {
    const [kind = "", sector = "", ticker = "", name = ""] = [
      classAt!(row),
      sectorAt!(row),
      tickerAt!(row),
      nameAt!(row),
    ];
    if (OTHER_CLASS.test(kind) || /^(cash|barmittel)\b/i.test(sector) || CASH_TICKER.test(ticker)) return true;
    // A placeholder has a dash for every figure and code.
    if (figuresAt.length > 2 && figuresAt.every((cellAt) => cellAt(row) === "-")) return true;
    const mayBeMoney = !/[\p{L}\d]/u.test(ticker) || CURRENCY_CODES.has(ticker);
    // An index may hold a treasury fund like any stock, if it is on record.
    if (STOCK_CLASS.test(kind) || (!mayBeMoney && tickers.knows(ticker))) return false;
    return CASH_NAME.test(name) || (mayBeMoney && /\b(cash|dollars?|sterling|yen|francs?)\b/i.test(name));
  };
}
