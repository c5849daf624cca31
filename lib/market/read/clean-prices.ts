import { BLANK, blank } from "../../engine/market/packed-rows";
import { Series } from "../../engine/market/series";
import type { Day } from "../../core/time/day";
import { ByteScanner, COMMA, NEWLINE, RETURN } from "../byte-scanner";
import type { InputFile } from "./input";
import { LIMITS } from "./limits";

// A short cut for prices files just as Plumbline writes them. It judges nothing and reports nothing: at the first
// thing unusual it gives up, and the general reader starts afresh.

const HEADER = /^date,asset,price(,supply)?(,volume)?\r?\n/;
const PLAIN_ID = /^[A-Za-z\d][\w.+-]*,$/;

interface Asset {
  /** With the comma after it. */
  readonly id: Uint8Array;
  readonly series: Series;
  /** The one whose row last came next. Files are in order of asset or of day, so it usually comes next again. */
  follower?: Asset;
}

class CleanReader {
  readonly prices = new Map<string, Series>();
  private readonly assets = new Map<string, Asset>();
  private readonly scanner = new ByteScanner();
  private previous: Asset | undefined;

  readFile(file: InputFile): boolean {
    if (file.size > LIMITS.fileBytes) return false;
    let rest: Buffer = Buffer.alloc(0);
    let has: { supply: boolean; volume: boolean } | undefined;
    for (const block of file.blocks()) {
      let bytes = Buffer.concat([rest, block]);
      if (!has) {
        const [header, supply, volume] = HEADER.exec(bytes.toString("latin1", 0, 64)) ?? [];
        if (!header) return false;
        has = { supply: Boolean(supply), volume: Boolean(volume) };
        bytes = bytes.subarray(header.length);
      }
      const end = bytes.lastIndexOf(NEWLINE) + 1;
      if (end === 0 || !this.readRows(bytes.subarray(0, end), has.supply, has.volume)) return false;
      rest = bytes.subarray(end);
    }
    return has !== undefined && rest.length === 0;
  }

  private readRows(bytes: Buffer, hasSupply: boolean, hasVolume: boolean): boolean {
    const { scanner } = this;
    const [price, supply, volume] = [blank(), blank(), blank()];
    for (scanner.open(bytes); scanner.at < bytes.length;) {
      const start = scanner.at;
      const day = scanner.day();
      const asset = day !== undefined && scanner.take(COMMA) && this.nextAsset();
      if (!asset) return false;

      const valuesAt = scanner.at;
      let fits = scanner.decimal(price);
      if (hasSupply && !scanner.take(COMMA)) return false;
      if (hasSupply) fits = scanner.decimal(supply) && fits;
      if (hasVolume && !scanner.take(COMMA)) return false;
      if (hasVolume) fits = scanner.decimal(volume) && fits;
      const end = scanner.at;
      scanner.take(RETURN);
      if (!scanner.take(NEWLINE) || end - valuesAt > LIMITS.digits) return false;
      if (fits && price.scale === BLANK && supply.scale === BLANK && volume.scale === BLANK) continue;

      const isAdded = fits
        ? asset.series.addPacked(day, price, supply, volume)
        : addLongRow(asset.series, bytes.toString("latin1", start, end), hasSupply);
      if (!isAdded) return false;
    }
    return true;
  }

  private nextAsset(): Asset | undefined {
    const { previous, scanner } = this;
    if (previous?.follower && scanner.takeAll(previous.follower.id)) return (this.previous = previous.follower);
    const { bytes, at } = scanner;
    scanner.at = Math.min(bytes.indexOf(COMMA, at) + 1, at + LIMITS.cellLength);
    const cell = bytes.toString("latin1", at, scanner.at);
    const asset = this.assets.get(cell) ?? this.newAsset(cell);
    if (previous) previous.follower = asset;
    return (this.previous = asset);
  }

  private newAsset(cell: string): Asset | undefined {
    if (!PLAIN_ID.test(cell) || this.assets.size === LIMITS.assets) return undefined;
    const asset = { id: Buffer.from(cell), series: new Series(), follower: undefined };
    this.assets.set(cell, asset);
    this.prices.set(asset.id.toString("latin1", 0, cell.length - 1), asset.series);
    return asset;
  }
}

/** A row with more digits than can be packed. False if its day has a row already. */
function addLongRow(series: Series, line: string, hasSupply: boolean): boolean {
  const [day, , price, ...others] = line.split(",").map((cell) => cell || undefined);
  const [supply, volume] = hasSupply ? others : [undefined, ...others];
  const rows = series.length;
  series.add(day as Day, { price, supply, volume });
  return series.length > rows;
}

/** Each asset's rows in these files, or nothing if any of them needs the general reader. */
export function readCleanPrices(files: readonly InputFile[]): Map<string, Series> | undefined {
  const reader = new CleanReader();
  return files.every((file) => reader.readFile(file))
    ? new Map([...reader.prices].filter(([, series]) => series.length > 0))
    : undefined;
}
