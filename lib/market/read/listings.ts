import { unlisted } from "../../engine/market/market";
import type { Asset } from "../../engine/market/records";
import { Refusal } from "../../core/errors";
import { currencyNamed, isCurrencyCode } from "./currency-text";
import type { Mapping } from "./mapping";

/** What one row of an assets file says. A cell that is blank or missing says nothing. */
export type AssetRow = Pick<Asset, "asset"> & Partial<Asset>;

export const givenIn = <Cells extends object>(cells: Cells): Cells =>
  Object.fromEntries(Object.entries(cells).filter(([, value]) => value !== undefined)) as Cells;

/** What `--class` and `--currency` say of new assets. */
export function listingIn({ class: kind, currency }: Mapping): Partial<Asset> {
  const code = currency ? (currencyNamed(currency) ?? "") : undefined;
  if (code !== undefined && !isCurrencyCode(code))
    throw new Refusal("invalid-input", `The currency of new assets is "${currency}". Expected a code, such as USD.`);
  return givenIn({ class: kind, currency: code });
}

/** Each asset's record, put together cell by cell: from the files, or else the record, the options and the defaults. */
export class Listings {
  private readonly onRecord: ReadonlyMap<string, Asset>;
  private readonly rows = new Map<string, { cells: AssetRow; place: string }[]>();
  private readonly answers = new Map<string, Partial<Asset>>();

  constructor(
    onRecord: readonly Asset[],
    private readonly knownIds: ReadonlySet<string> = new Set(),
  ) {
    this.onRecord = new Map(onRecord.map((one) => [one.asset, one]));
  }

  isNew(asset: string): boolean {
    return !this.knownIds.has(asset) && !this.onRecord.has(asset);
  }

  hasRow(asset: string): boolean {
    return this.rows.has(asset);
  }

  /** Takes a row, unless an earlier one gives another value for a cell. Then it returns the place of that one. */
  add(row: AssetRow, place: string): string | undefined {
    const [cells, earlier] = [givenIn(row), this.rows.get(row.asset) ?? []];
    const fields = Object.keys(cells) as (keyof Asset)[];
    const rival = earlier.find((one) => fields.some((field) => (one.cells[field] ?? cells[field]) !== cells[field]));
    if (!rival) this.rows.set(row.asset, [...earlier, { cells, place }]);
    return rival?.place;
  }

  /** Takes the options' word for an asset that is new, and returns whether it did. */
  answer(asset: string, listing: Partial<Asset>): boolean {
    if (!this.isNew(asset) || this.answers.has(asset)) return false;
    this.answers.set(asset, listing);
    return true;
  }

  /** Without the defaults. */
  stated(asset: string): Partial<Asset> {
    const cells = this.rows.get(asset)?.map((row) => row.cells) ?? [];
    return Object.assign({}, this.answers.get(asset), this.onRecord.get(asset), ...cells);
  }

  of(asset: string): Asset {
    return { ...unlisted(asset), ...this.stated(asset) };
  }

  get all(): Asset[] {
    return [...new Set([...this.onRecord.keys(), ...this.rows.keys(), ...this.answers.keys()])].map((id) =>
      this.of(id),
    );
  }
}
