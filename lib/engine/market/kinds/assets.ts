import type { DataKind } from "../data-kind";
import { ASSET_CLASSES, type Asset } from "../records";
import { ASSET, CURRENCY, EXCHANGE, NAME, TICKER } from "./headings";

export const assets: DataKind<Asset> = {
  label: "Assets",
  columns: {
    asset: "asset",
    name: "text",
    class: ASSET_CLASSES,
    currency: "currency",
    exchange: "text?",
    country: "text?",
  },
  required: ["asset"],
  key: ["asset"],
  supersedes: "by cell",
  evidence: "last known",
  headings: {
    asset: `${ASSET}, id`,
    isin: "isin, isin code",
    sedol: "sedol",
    cusip: "cusip",
    figi: "figi",
    ric: "ric",
    ticker: TICKER,
    date: `from, since, valid from, ticker from, date`,
    name: NAME,
    class: `class, asset class, asset type, security type, instrument type, klasse, anlageklasse, classe, clase`,
    currency: CURRENCY,
    exchange: EXCHANGE,
    country: `country, land, pays, país`,
  },
};
