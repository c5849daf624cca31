import { groupBy } from "../../core/collections";
import type { MarketRecords } from "../../engine/market/kinds";
import { looksOf, spellingsOf } from "../../engine/market/spelling";
import { plural } from "../../core/numbers/format";
import type { Listings } from "./listings";
import type { Mapping } from "./mapping";
import { Unsettled } from "./problems";
import type { Table } from "./table";

const MOST_ASKED = 20;

/** Without an exchange's suffix: ZED of ZED.L and of "ZED LN Equity". */
const stemOf = (id: string): string => spellingsOf(id).at(-1)!;

/** Whether one name has all the words of the other, as "Alpha Inc." has those of "ALPHA". */
function areAlike(...names: [string, string]): boolean {
  const [one, other] = names.map((name) => name.split(/[\s,]+/).map(looksOf)) as [string[], string[]];
  return (
    looksOf(names[0]) === looksOf(names[1]) ||
    one.every((word) => other.includes(word)) ||
    other.every((word) => one.includes(word))
  );
}

export function assetsIn(records: MarketRecords): Set<string> {
  const ids = new Set<string>();
  for (const rows of Object.values<readonly object[]>(records)) {
    for (const { asset } of rows as readonly { asset?: string }[]) if (asset) ids.add(asset);
  }
  for (const { other } of records.events) if (other) ids.add(other);
  return ids;
}

/** What `--ticker` says of spellings: `aaa=AAA` makes the two one asset, and `aaa=aaa` keeps them apart. */
export const spellingsIn = ({ tickers = {} }: Mapping): Map<string, string> =>
  new Map(
    Object.entries(tickers).filter(
      ([written, id]) => looksOf(written) === looksOf(id) || stemOf(written) === stemOf(id),
    ),
  );

interface Evidence {
  /** Those that were read. */
  readonly tables: readonly Table[];
  /** Opens the others, to find where an id is written. */
  unread(): Table[];
  readonly onRecord?: ReadonlySet<string>;
  readonly listings: Listings;
  /** Those that have daily rows in the files. */
  readonly priced: Iterable<string>;
}

function placeOf(id: string, tables: readonly Table[]): string | undefined {
  for (const table of tables) {
    if (table.mapping.asset === id || table.header.columns.some(({ asset }) => asset === id)) return table.file;
    const columns = ["asset", "ticker", "other"].flatMap((field) => table.heading(field) ?? []);
    for (const row of table.rows()) if (columns.some(({ at }) => row.cell(at) === id)) return table.place(row);
  }
  return undefined;
}

/** Ids are exact, so "btc" would be another asset than "BTC". That is more often a slip than meant, and is asked about. */
export function requireOneSpelling(
  ids: Iterable<string>,
  { tables, unread, onRecord = new Set(), listings, priced }: Evidence,
): void {
  const apart = new Set(
    tables.flatMap(({ mapping }) => [...spellingsIn(mapping)].flatMap(([written, id]) => (written === id ? id : []))),
  );
  const nameOf = (id: string): string => listings.of(id).name;
  // Such as the share COIN and the digital asset coin.
  const areDescribedApart = (a: string, b: string): boolean => {
    const [first, second] = [listings.stated(a), listings.stated(b)];
    if (first.class && second.class && first.class !== second.class) return true;
    if (nameOf(a) !== a && nameOf(b) !== b) return !areAlike(nameOf(a), nameOf(b));
    const isDescribed = (id: string): boolean => onRecord.has(id) || nameOf(id) !== id || !!listings.stated(id).class;
    return isDescribed(a) && isDescribed(b) && listings.of(a).class !== listings.of(b).class;
  };
  const oddness = (id: string): number =>
    (onRecord.has(id) ? 0 : 8) +
    (nameOf(id) === id ? 4 : 0) +
    (/^[^\p{L}\p{N}]|[^\p{L}\p{N}]$|\.0$|[^!-~]/u.test(id) ? 2 : 0) +
    (id === id.toUpperCase() ? 0 : 1);

  const known = new Set([...onRecord, ...priced]);
  const all = new Set([...known, ...ids]);
  const slips = [...groupBy(all, looksOf).values()].flatMap((alike) => {
    if (alike.length === 1) return [];
    const ordered = alike.filter((id) => !apart.has(id)).sort((a, b) => oddness(a) - oddness(b));
    return ordered.flatMap((written, at) => {
      const id = ordered.slice(0, at).find((other) => !areDescribedApart(written, other));
      return id && !onRecord.has(written) ? { written, id } : [];
    });
  });
  // SAP and SAP.DE may both be listings. But an event or a fact of ZED, where only ZED.L has prices, would be lost.
  const strays = [...all].filter((id) => !known.has(id) && !apart.has(id) && nameOf(id) === id);
  const byStem = groupBy(strays.length > 0 ? known : [], stemOf);
  for (const written of strays) {
    const id = byStem.get(stemOf(written))?.find((other) => [written, other].map(looksOf).includes(stemOf(written)));
    if (id && !slips.some((slip) => slip.written === written)) slips.push({ written, id });
  }
  if (slips.length === 0) return;

  const asked = slips.slice(0, MOST_ASKED);
  const place = placeOf(slips[0]!.written, [...tables, ...unread()]);
  const pairs = asked.map(
    ({ written, id }) => `"${written}" looks like "${id}"${onRecord.has(id) ? " on record" : ""}`,
  );
  const more = slips.length > asked.length ? `, and so on for ${plural(slips.length - asked.length, "more id")}` : "";
  const answer = (side: "id" | "written"): Mapping => ({
    tickers: Object.fromEntries(asked.map((slip) => [slip.written, slip[side]])),
  });
  throw new Unsettled({
    text: `${place ? `${place}: ` : ""}${pairs.join(", ")}${more}. Is that one asset spelled two ways, or are they different assets?`,
    answers: [
      { label: "The same asset", mapping: answer("id") },
      { label: "Different assets", mapping: answer("written") },
    ],
  });
}
