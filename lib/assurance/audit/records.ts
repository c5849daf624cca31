import { groupBy } from "../../core/collections";
import { plural } from "../../core/numbers/format";
import type { Report } from "../../ledger/check-ledger";
import type { Queries } from "../../platform/database/client";
import { hashOf, sha256 } from "../../platform/hash";
import { entriesOf } from "./entries";

/** A stored row or a ledger entry, reduced to what the two must agree on. */
interface Item {
  readonly subject: string;
  readonly at: Date;
  readonly hash: string;
}

/** Pairs each subject's rows with its entries, in order. */
function compare<Row extends Item, Entry extends Item & { sequence: number }>(
  what: string,
  [rows, entries]: readonly [readonly Row[], readonly Entry[]],
  report: Report,
  agree: (row: Row, entry: Entry) => boolean = () => true,
): string {
  const [stored, recorded] = [groupBy(rows, ({ subject }) => subject), groupBy(entries, ({ subject }) => subject)];
  for (const subject of new Set([...recorded.keys(), ...stored.keys()])) {
    const [ours, theirs] = [stored.get(subject) ?? [], recorded.get(subject) ?? []];
    const place = `${what} of ${subject}`;
    if (ours.length !== theirs.length) {
      report(place, `The database has ${ours.length}, and the ledger records ${theirs.length}.`);
      continue;
    }
    for (const [at, entry] of theirs.entries()) {
      const row = ours[at]!;
      if (row.hash === entry.hash && +row.at === +entry.at && agree(row, entry)) continue;
      report(place, `It is not what ledger entry ${entry.sequence} records.`);
    }
  }
  return plural(rows.length, what);
}

const withHash = <Entry extends { data: { hash: string } }>(entry: Entry): Entry & { hash: string } => ({
  ...entry,
  hash: entry.data.hash,
});

export async function checkMethodologies(db: Queries, report: Report): Promise<string> {
  const rows = (await db.methodology.findMany({ orderBy: { id: "asc" } })).map(({ ticker, source, recordedAt }) => ({
    subject: ticker,
    at: recordedAt,
    hash: sha256(source),
  }));
  return compare("methodology document", [rows, (await entriesOf(db, "methodology.recorded")).map(withHash)], report);
}

export async function checkNotices(db: Queries, report: Report): Promise<string> {
  const rows = (await db.notice.findMany({ orderBy: { id: "asc" } })).map(
    ({ proposalId, publishedAt, body, tickers }) => ({
      subject: proposalId,
      at: publishedAt,
      hash: hashOf(body),
      tickers,
    }),
  );
  const entries = (await entriesOf(db, "notice.published")).map(withHash);
  // An earlier release did not record a notice's indices.
  return compare(
    "notice",
    [rows, entries],
    report,
    ({ tickers }, { data }) => String(data.tickers ?? tickers) === String(tickers),
  );
}

export async function checkRegisters(db: Queries, report: Report): Promise<string> {
  const steps = await db.registerStep.findMany({ orderBy: { number: "asc" } });
  const rows = steps.map(({ entry, at, values }) => ({ subject: entry, at, hash: hashOf(values) }));
  const entries = await entriesOf(db, "register.opened", "register.changed", "register.closed");
  return compare("register step", [rows, entries.map(withHash)], report);
}
