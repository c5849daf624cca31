import path from "node:path";
import type { Asset } from "../../engine/market/records";
import { assetColumn } from "./asset-ids";
import type { Listings } from "./listings";
import { askAbout, listed, Unsettled } from "./problems";
import type { Table } from "./table";

// An asset with no assets row is a coin priced in dollars, and the next review of coins would take it. So an import
// asks wherever anything suggests otherwise.

/** What the files show of an asset's prices. */
export interface PriceSample {
  /** The first file that has them. */
  readonly table: Table;
  readonly week?: "every-day" | "weekdays";
  readonly currency?: string;
}

/** 0388.HK, BRK.B, "SAP GY Equity", an ISIN, XETR:SAP, or a number as in Tokyo. */
const LISTED_NAME = /[A-Z\d]\.[A-Z]{1,2}$|^\S+ [A-Z]{2}( Equity)?$|^[A-Z]{2}[A-Z\d]{9}\d$|^[A-Z]{3,6}:\S+$|^\d{4,6}$/;
const LISTED_FILE = /(?<![A-Za-z\d])[A-Z\d]+\.[A-Z]{1,2}(?![A-Za-z\d])/;
const US_EXCHANGES = /^(XNYS|XNAS|XNGS|XNMS|XNCM|XASE|ARCX|BATS)$/;
const SHARE_FIELDS = ["adjusted_price", "dividend", "split"];
const SHARE_WORDS = /^(isin|wkn|cusip|sedol|eqyshout|shares|stuecke|stucke)/;

const isVendors = (table: Table): boolean => !table.heading("asset") || !!table.heading("bar");

/** Why a vendor's file looks like a share's. Yahoo gives coins the same columns, but they trade at weekends. */
function signInFile(asset: string, { table, week }: PriceSample): string | undefined {
  const column = assetColumn(table);
  const names = [asset, table.header.isWide || column ? "" : path.parse(table.file).name];
  if (column && table.mapping.asset) names.push(table.sample[0]?.cell(column.at) ?? "");
  if (names.some((name) => /-USD(?![a-z])/i.test(name))) return undefined;
  if (week === "weekdays") return "it has no prices at weekends";
  if (names.some((name) => LISTED_NAME.test(name)) || LISTED_FILE.test(names[1]!))
    return "it is named like a listing on an exchange";
  const heading = table.header.columns.find(
    ({ field, spare, word }) => SHARE_FIELDS.includes(field ?? spare ?? "") || SHARE_WORDS.test(word ?? ""),
  );
  return heading && week !== "every-day" ? `the file has the column "${heading.text}"` : undefined;
}

interface Evidence {
  readonly listings: Listings;
  /** The assets that have daily rows in the files. */
  readonly samples: ReadonlyMap<string, PriceSample>;
  /** The assets that have dividends, or other events that only companies have. */
  readonly companies: ReadonlySet<string>;
  /** Whether the installation's indices choose from listed assets, and none from coins. */
  readonly isForListed: boolean;
}

/** Asks about each of these assets whose class or currency nobody gave, unless it can only be a coin in dollars. */
export function requireListings(
  assets: Iterable<string>,
  { listings, samples, companies, isForListed }: Evidence,
): void {
  const all = listings.all;
  const listedOne = all.find((one) => one.class !== "crypto");
  const foreignOne = (kind: Asset["class"]): Asset | undefined =>
    all.find((one) => (one.class === "crypto") === (kind === "crypto") && one.currency !== "USD");
  const foreign = { crypto: foreignOne("crypto"), listed: foreignOne("equity") };

  const news = [...assets].filter((id) => listings.isNew(id) && (samples.has(id) || listings.hasRow(id)));
  // A folder of coins need not give their class, and a few of them may have too few prices to show it.
  const unclassed = news.filter((id) => listings.hasRow(id) && !listings.stated(id).class);
  const areRowsOfCoins = 2 * unclassed.filter((id) => samples.get(id)?.week === "every-day").length > unclassed.length;

  const classQuestion = (asset: string, { exchange, country }: Partial<Asset>): string | undefined => {
    const sample = samples.get(asset);
    if (exchange ?? country) return "it has an exchange or a country";
    if (companies.has(asset)) return "it has a dividend or another corporate action";
    const sign = sample ? signInFile(asset, sample) : LISTED_NAME.test(asset) && "it is named like a listing";
    if (sign) return sign;
    const currency = sample?.currency ?? listings.of(asset).currency;
    if (currency !== "USD" && currency !== "$") return `its prices are in ${currency}`;
    const isPlainCoin =
      (areRowsOfCoins && listings.hasRow(asset)) || (sample?.week === "every-day" && isVendors(sample.table));
    if (isPlainCoin) return undefined;
    if (listedOne) return `there are listed assets, such as ${listedOne.asset}`;
    return isForListed ? "the indices here are of listed assets" : undefined;
  };
  const currencyQuestion = (asset: string, { class: kind = "crypto", country }: Partial<Asset>): string | undefined => {
    const { currency, table } = samples.get(asset) ?? {};
    if (currency && currency !== "$") return currency === "USD" ? undefined : `its prices are in ${currency}`;
    const [, quoted] =
      /-(EUR|GBP|CAD|AUD|JPY|CHF)(?![a-z])/i.exec(`${asset} ${path.basename(table?.file ?? "")}`) ?? [];
    if (quoted) return `it is named as a pair with ${quoted}`;
    const other = kind === "crypto" ? foreign.crypto : foreign.listed;
    if (other) return `other assets are not in USD, such as ${other.asset}`;
    if (kind === "crypto" || country === "US" || US_EXCHANGES.test(listings.of(asset).exchange ?? "")) return undefined;
    const isOfOptions = table?.mapping.class === kind;
    return isOfOptions || country || listings.of(asset).exchange || LISTED_NAME.test(asset)
      ? "it is listed"
      : undefined;
  };

  for (const [field, queryOf] of [
    ["class", classQuestion],
    ["currency", currencyQuestion],
  ] as const) {
    const open = news.filter((asset) => !listings.stated(asset)[field]);
    for (const asset of open) {
      const query = queryOf(asset, listings.stated(asset));
      if (query) throw ask(field, asset, query, open, samples.get(asset));
    }
  }

  // A share may have the ticker of a coin on record, and its prices must not become that coin's.
  for (const [asset, sample] of samples) {
    const { table, week } = sample;
    const isCoin = !listings.isNew(asset) && listings.of(asset).class === "crypto";
    if (!isCoin || !isVendors(table) || table.mapping.class === "crypto" || listings.hasRow(asset)) continue;
    const sign = companies.has(asset) ? "it has a dividend" : week === "weekdays" && signInFile(asset, sample);
    if (!sign || (!companies.has(asset) && !table.heading("bar"))) continue;
    const text = `${table.file}: ${asset} is on record as a digital asset, but ${sign}. If this is a share, give it another id, or correct the record with an assets file.`;
    throw new Unsettled({ ...askAbout("class", text, ["crypto"]).question, typed: "asset" });
  }
}

function ask(
  field: "class" | "currency",
  asset: string,
  query: string,
  open: readonly string[],
  { table, currency = "USD" }: Partial<PriceSample> = {},
): Unsettled {
  const others = open.filter((one) => one !== asset);
  const text = [
    `${table ? `${table.file}: ` : ""}${asset} is new, and its ${field === "class" ? "class and currency are" : "currency is"} not known.`,
    field === "class"
      ? `It may not be a coin priced in USD, because ${query}.`
      : `It may not be in USD, because ${query}.`,
    others.length > 0 && `The answer also holds for ${listed(others)}. If they differ, import an assets file first.`,
  ]
    .filter(Boolean)
    .join(" ");
  if (field === "class") return new Unsettled({ ...askAbout("class", text).question, alsoNeeds: "currency" });
  const likely = /^[A-Z]{3}$/.test(currency) ? currency : "USD";
  return new Unsettled({ text, answers: [{ label: likely, mapping: { currency: likely } }], typed: "currency" });
}
