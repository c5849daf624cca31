import { groupBy } from "../../core/collections";
import { actionOf, faultInTerms, summedTerm } from "../../engine/actions/terms";
import { CORPORATE_ACTION_KINDS, type CorporateAction } from "../../engine/market/records";
import { Decimal } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { readAssetIds } from "./asset-ids";
import type { Heading } from "./columns";
import { readDates } from "./dates";
import { readMoney, readRatios, type BesidePrice } from "./event-terms";
import { subjectOfEvent } from "../../engine/market/kinds/events";
import { isCalledOffBy } from "./gathered-records";
import { meansBlank } from "./number-text";
import { Unsettled } from "./problems";
import type { Reader, Receiver } from "./receiver";
import { readChoices } from "./records";
import type { Row, Table } from "./table";
import { plainTicker } from "./tickers";

const STATUSES = {
  confirmed: "confirmed",
  estimated: "estimated",
  cancelled: "cancelled",
  canceled: "cancelled",
  withdrawn: "cancelled",
  announced: "confirmed",
  declared: "confirmed",
  paid: "confirmed",
} as const;
const [YES, NO] = [
  ["true", "yes", "y", "x", "1"],
  ["false", "no", "n", "0"],
];

const SYNONYMS = new Map(
  CORPORATE_ACTION_KINDS.flatMap((event) => (actionOf({ event }).synonyms ?? []).map((word) => [word, event] as const)),
);

type Terms = Omit<CorporateAction, "date" | "asset">;

interface EventRow {
  readonly event: CorporateAction;
  readonly row: Row;
  readonly id?: string;
  readonly status: (typeof STATUSES)[keyof typeof STATUSES];
}

/** Reads the columns in which a vendor gives each day's dividend and split. A day with none has 0, or 1 for a split. */
export function readDividendsAndSplits(
  table: Table,
  columns: Record<"dividend" | "split", Heading | undefined>,
  besidePrice?: BesidePrice,
): (row: Row, currency: string | undefined) => Terms[] {
  const [moneyAt, ratioAt] = [readMoney(table, columns.dividend, besidePrice), readRatios(table, columns.split)];
  return (row, currency) => {
    const [money, ratio] = [moneyAt(row, currency), ratioAt(row, "split")];
    const negative = [money.amount, ratio].find((value) => value?.startsWith("-"));
    if (negative)
      throw table.mistake(row, `${negative === ratio ? "split" : "dividend"} is ${negative}. It cannot be below zero`);
    const events: Terms[] = [];
    if (money.amount && money.amount !== "0") events.push({ event: "dividend", ...money });
    if (ratio && ratio !== "0" && ratio !== "1") events.push({ event: "split", ratio });
    return events;
  };
}

/** The permanent id of the other asset, which a file may give by its ticker. */
function readOthers(table: Table, { tickers, stated }: Receiver): (row: Row, day: Day) => string | undefined {
  const [cellAt, holdsIds] = [table.text("other"), !!table.heading("asset")];
  return (row, day) => {
    const name = cellAt(row);
    if (!name || (meansBlank(name) && !stated(name).asset)) return undefined;
    if (holdsIds && stated(name).asset) return name;
    const holders = tickers.everHeldBy(name);
    const answer = Object.entries(table.mapping.tickers ?? {}).find(([one]) => plainTicker(one) === plainTicker(name));
    const id = tickers.holderOn(name, day) ?? answer?.[1];
    if (id || holders.length === 0) return id ?? (holdsIds ? name : tickers.idLike(name));
    throw new Unsettled({
      text: `${table.place(row)}: it cannot be told which asset other means by the ticker ${name} on ${day}.`,
      answers: holders.map((asset) => ({ label: asset, mapping: { tickers: { [name]: asset } } })),
    });
  };
}

function readTerms(table: Table, receiver: Receiver): (row: Row, day: Day, currency: string | undefined) => Terms[] {
  const [dividend, split] = [table.heading("dividend"), table.heading("split")];
  const columns = { ratio: table.heading("ratio") ?? split, amount: table.heading("amount") ?? dividend };
  if (!table.heading("event")) {
    const termsAt = readDividendsAndSplits(table, { dividend, split });
    return (row, _, own) => termsAt(row, own);
  }
  const [kindAt, otherAt] = [
    readChoices(table, "event", CORPORATE_ACTION_KINDS, undefined, SYNONYMS),
    readOthers(table, receiver),
  ];
  const successorAt = readChoices(table, "successor", ["true", "false"], "false");
  const [ratioAt, moneyAt] = [readRatios(table, columns.ratio), readMoney(table, columns.amount)];
  return (row, day, own) => {
    const event = kindAt(row);
    const terms = { event, ratio: ratioAt(row, event), ...moneyAt(row, own), other: otherAt(row, day) };
    return [{ ...terms, ...(successorAt(row) === "true" && { successor: true }) }];
  };
}

/** Two payments with one ex-date and ids of their own are one payment of their sum. */
function summed(rows: readonly EventRow[]): readonly EventRow[] {
  const [{ event, row, status }] = rows as [EventRow];
  const term = summedTerm(event);
  // With equal terms, they are more likely one payment from two sources.
  const areApart =
    term &&
    rows.every((one) => one.id && one.event.currency === event.currency) &&
    new Set(rows.map((one) => one.event[term])).size === rows.length;
  if (rows.length === 1 || !areApart) return rows;
  const total = Decimal.sum(...rows.map((one) => one.event[term]!)).toFixed();
  const isChecked = rows.some((one) => one.event.checked);
  return [{ event: { ...event, [term]: total, ...(isChecked && { checked: true }) }, row, status }];
}

/** The last word on each event: a later row revises one with its id, and a confirmed one replaces an estimate. */
function standing(given: readonly EventRow[]): EventRow[] {
  const latest = new Map(given.map((row) => [row.id ? `${row.id} ${row.event.asset} ${row.event.event}` : row, row]));
  return [...groupBy([...latest.values()], ({ event }) => subjectOfEvent(event)).values()].flatMap((alike) => {
    const cancelled = alike.filter(({ status }) => status === "cancelled");
    const isOff = (row: EventRow): boolean =>
      cancelled.some(({ event, id }) => !(id && row.id) && isCalledOffBy(row.event, event));
    const live = alike.filter((row) => row.status !== "cancelled" && !isOff(row));
    const confirmed = live.filter(({ status }) => status === "confirmed");
    const counted = live.filter((row) => row.status === "confirmed" || row.id || confirmed.length === 0);
    return counted.length > 0 ? summed(counted) : cancelled;
  });
}

export const readEvents: Reader = (table, receiver) => {
  const [dateAt, assetOf, termsAt] = [readDates(table), readAssetIds(table, receiver), readTerms(table, receiver)];
  const statusAt = readChoices(table, "status", Object.keys(STATUSES) as (keyof typeof STATUSES)[], "confirmed");
  const [checkedAt, idAt] = [readChoices(table, "checked", [...YES, ...NO], "false"), table.text("id")];
  const rows: EventRow[] = [];
  receiver.atEnd(() => {
    for (const { event, row, status } of standing(rows).sort((a, b) => a.row.line - b.row.line)) {
      if (status === "cancelled") receiver.cancel(event, row);
      else receiver.record("events", event, row);
    }
  });
  return (row) => {
    const date = dateAt(row);
    const asset = assetOf(row, date);
    if (!asset) return;
    const [status, isChecked] = [STATUSES[statusAt(row)], YES.includes(checkedAt(row))];
    for (const terms of termsAt(row, date, receiver.stated(asset).currency)) {
      const event = { date, asset, ...terms, ...(isChecked && { checked: true }) };
      const fault = status !== "cancelled" && faultInTerms(event);
      if (fault) throw table.mistake(row, fault);
      rows.push({ event, row, id: idAt(row), status });
    }
  };
};
