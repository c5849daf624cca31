import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { isDay, type Day } from "../../core/time/day";
import type { Heading } from "./columns";
import { assetByName, tickersInName } from "./file-names";
import { counted, LIMITS } from "./limits";
import { meansBlank, splitNumber } from "./number-text";
import { columnKeys } from "./sheet";
import { listed, Unsettled } from "./problems";
import type { Row, Table } from "./table";
import { detached } from "./text-file";
import { plainTicker, type Tickers } from "./tickers";

export interface Naming {
  readonly tickers: Tickers;
  /** The asset of a file that names none, unless the mapping does. */
  readonly fallback?: string;
}

/** The id of a row's asset, or nothing for a row that `--asset` leaves out. `own` is a column's own asset. */
export type AssetOf = (row: Row, day: Day, own?: string) => string | undefined;

export function assetColumn(table: Table): Heading | undefined {
  // Beside a price, "Valeur" or "Valor" is the security.
  const name = table.heading("name") ?? table.header.columns.find(({ spare, isWeak }) => spare === "price" && isWeak);
  // CoinMarketCap's "name" is the number of the currency that the prices are in.
  const isNamed =
    name &&
    table.sample.some(
      (row) =>
        /\p{L}/u.test(row.cell(name.at)) &&
        !splitNumber(row.cell(name.at).slice(0, 99)) &&
        !meansBlank(row.cell(name.at)),
    );
  return table.heading("asset") ?? table.heading("ticker") ?? (isNamed ? name : undefined);
}

/** The names in the file, as far as it takes to know whether `wanted` is one of several. */
function namesIn(table: Table, column: Heading | undefined, wanted: string): Set<string> {
  const names = new Set(table.header.columns.flatMap(({ asset, field }) => (field && asset) || []));
  if (!column) return names;
  for (const row of table.rows()) {
    const name = row.cell(column.at);
    if (!name || names.has(name) || table.repeatsHeader(row) || table.isRemark(row)) continue;
    if (names.size < LIMITS.assets) names.add(detached(name));
    if (names.has(wanted) && [...names].some((one) => plainTicker(one) !== plainTicker(wanted))) break;
  }
  return names;
}

function askForAsset({ file, header, sample: [first] }: Table): Unsettled {
  const keys = columnKeys(header);
  const texts = header.columns.filter(
    ({ at, field, spare }) => !field && !spare && /^\p{L}/u.test(first?.cell(at) ?? ""),
  );
  const ids = tickersInName(file);
  const answers = [
    ...texts.map(({ at, text }) => ({ label: `The column ${text}`, mapping: { columns: { [keys[at]!]: "asset" } } })),
    ...ids.map((asset) => ({ label: asset, mapping: { asset } })),
  ];
  return new Unsettled({ text: `${file} has no column that names the asset.`, answers, typed: "asset" });
}

/** An `asset` column holds ids. A ticker stands for the asset that had it on the row's day, or else is an id too. */
export function readAssetIds(table: Table, { tickers, fallback }: Naming): AssetOf {
  const { asset: given, tickers: answers = {} } = table.mapping;
  const isWide = table.header.columns.some(({ asset }) => asset);
  const column = isWide ? undefined : assetColumn(table);
  const only = column || isWide ? undefined : (given ?? fallback);
  if (!column && !isWide && !only) throw askForAsset(table);
  if (only && !given) table.note(`it names no asset, and was read as ${only}.`);
  // An option gives an id, and a file's name a ticker.
  if (only && (given || only !== assetByName(table.file))) return () => only;
  const [, stem] = /^(.+)-(?:[A-Z]{3,4}|\d)$/.exec(only ?? "") ?? [];
  if (only && stem && !tickers.knows(only) && tickers.knows(stem)) {
    const answers = [tickers.idLike(stem), only].map((asset) => ({
      label: asset,
      mapping: { tickers: { [only]: asset } },
    }));
    if (!table.mapping.tickers?.[only])
      throw new Unsettled({ text: `${table.file}: its name may mean ${stem}, or another asset ${only}.`, answers });
  }
  const holdsIds = column?.field === "asset";
  if (given) {
    const names = [...namesIn(table, column, given)];
    if (new Set(names.map(plainTicker)).size <= 1) return () => given;
    const isGiven = (name: string): boolean =>
      holdsIds ? name === given : plainTicker(name) === plainTicker(given) || tickers.everHeldBy(name).includes(given);
    if (!names.some(isGiven))
      throw new Refusal("invalid-input", `${table.file} holds ${listed(names)}, and none of them is ${given}.`);
    table.note(`it holds several assets, and only ${given} was read.`);
  }

  const cellAt = column && table.column(column);
  const spellings = new Map(given ? [[plainTicker(given), given]] : []);
  const known = new Map<string, { name: string; holders: string[]; answer?: string }>();
  return (row, day, own) => {
    const cell = own ?? only ?? cellAt!(row);
    if (cell === undefined) throw table.mistake(row, "asset is empty");
    let found = known.get(cell);
    if (!found) {
      if (known.size === LIMITS.assets)
        throw table.refusal(row, `there are more than ${counted(LIMITS.assets)} assets, the limit`);
      if (table.isWorkbook && isDay(cell))
        throw table.mistake(
          row,
          `asset is ${cell}: a spreadsheet has made a date of its ticker. Format the column as text`,
        );
      const written = detached(cell).normalize();
      const name = holdsIds ? written : getOrAdd(spellings, plainTicker(written), () => tickers.idLike(written));
      const [, answer] =
        Object.entries(answers).find(([ticker]) => !holdsIds && plainTicker(ticker) === plainTicker(name)) ?? [];
      known.set(detached(cell), (found = { name, answer, holders: holdsIds ? [] : tickers.everHeldBy(name) }));
    }
    const { name, holders, answer } = found;
    const id = holders.length > 0 ? (tickers.holderOn(name, day) ?? answer) : (answer ?? name);
    if (id) return given && id !== given ? undefined : id;
    throw new Unsettled({
      text: `${table.place(row)}: it cannot be told which asset had the ticker ${name} on ${day}.`,
      answers: holders.map((asset) => ({ label: asset, mapping: { tickers: { [name]: asset } } })),
    });
  };
}
