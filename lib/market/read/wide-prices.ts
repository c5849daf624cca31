import type { Naming } from "./asset-ids";
import type { Heading } from "./columns";
import { splitNumber } from "./number-text";
import { columnKeys } from "./sheet";
import { askAbout, listed, Unsettled } from "./problems";
import type { Table } from "./table";

const OTHER_VALUES =
  /(?<![a-z])(volumes?|volumen|umsatz|turnover|suppl(y|ies)|shares|m(arket)?.?caps?|returns?|weights?|dividends?)(?![a-z])/i;
const LIKE_A_TICKER = /^(?!.*[A-Z]{6})[A-Z\d^][A-Z\d.=/ &:_-]*( Equity| Index)?$/;
const WIDEST_BAR = 1.25;

/** Open, high, low and close lie near each other, and one of them is always the highest, and one the lowest. */
function holdsBars(table: Table, columns: readonly Heading[]): boolean {
  const rows = table.sample.map((row) =>
    columns.map(({ at }) =>
      Number(
        splitNumber(row.cell(at).slice(0, 99))
          ?.digits.replace(/,(?=\d{3}\b)/g, "")
          .replace(",", "."),
      ),
    ),
  );
  return columns.slice(3).some((_, start) => {
    const bars = rows.map((row) => row.slice(start, start + 4));
    const always = (pick: typeof Math.max): boolean =>
      [0, 1, 2, 3].some((at) => bars.every((bar) => bar[at] === pick(...bar)));
    return (
      bars.every((bar) => Math.max(...bar) < WIDEST_BAR * Math.min(...bar)) &&
      bars.some((bar) => new Set(bar).size > 2) &&
      always(Math.max) &&
      always(Math.min)
    );
  });
}

/** Headings that are not known need not be assets: they may be one asset's fields, in another language. */
function mayBeFields(table: Table, columns: readonly Heading[], { tickers, fallback }: Naming): boolean {
  const names = columns.map(({ asset }) => asset!);
  const isAsset = (name: string): boolean => tickers.knows(name) || name === fallback || name === table.mapping.asset;
  if (names.length > 12 || names.some(isAsset) || names.every((name) => LIKE_A_TICKER.test(name))) return false;
  if (names.length === 1) return !table.mapping.asset;
  return !!fallback || names.every((name) => !/[a-z\d]/i.test(name)) || holdsBars(table, columns);
}

/** Says how a table was read in which no heading names the numbers, or asks. */
export function explainWide(table: Table, naming: Naming): void {
  const { header, mapping, file } = table;
  const ofAssets = header.columns.filter(({ asset }) => asset);
  const shape = `a column for each ${ofAssets.length > 0 ? "asset" : "day"}`;
  const labels =
    ofAssets.length > 0
      ? []
      : header.columns.flatMap(({ at, field }) => (field ? [] : (table.sample[0]?.cell(at) ?? [])));
  const around = [file.replace(/.*[/\\]/, ""), header.title, table.sheet.name, ...labels];
  const [other] = OTHER_VALUES.exec(around.join(" ")) ?? [];
  if (other && !mapping.values)
    throw askAbout("values", `${file} has ${shape}, and "${other}" suggests that they are not prices.`);
  table.settled.values = mapping.values ?? "price";
  if (ofAssets.length === 0) return table.note(`each column was read as a day's ${table.settled.values}.`);

  const names = listed(ofAssets.map(({ asset }) => asset!));
  if (!mapping.values && mayBeFields(table, ofAssets, naming)) {
    const keys = columnKeys(header);
    throw new Unsettled({
      text: `${file}: no heading is known as the close, and ${names} may not be assets.`,
      answers: [
        { label: "Each column is an asset", mapping: { values: "price" } },
        ...ofAssets.map(({ at, text }) => ({
          label: `${text} is the close`,
          mapping: { columns: { [keys[at]!]: "price" } },
        })),
      ],
    });
  }
  table.note(`each column was read as an asset's ${table.settled.values}: ${names}.`);
}
