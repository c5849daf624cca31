import { withOverrides } from "../calculation/indices";
import { Refusal } from "../core/errors";
import { hasClose } from "../engine/models/holdings/close";
import { bareBook, holdingOf, type Book } from "../engine/models/holdings/holdings";
import { changesUntilOpen, quotesAtOpen, type Move } from "../engine/models/holdings/next-open";
import { holdingsSettings } from "../engine/models/holdings/rules";
import { levelOf, linesOf, marketValue, quotesOn, type Line, type Quotes } from "../engine/models/holdings/valuation";
import type { Market } from "../engine/market/market";
import type { DecimalText } from "../core/numbers/decimal";
import { parseFixed } from "../core/numbers/fixed";
import { marketFor } from "../engine/overrides/overridden-market";
import { isAliveOn, priceTermsOn, versionOn, type IndexDefinition } from "../engine/rules";
import { addDays, type Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import { storedState } from "../ledger/stored-shapes";
import { loadMarket, loadRecords } from "../market/store/load-market";
import { loadOverrides } from "../market/store/overrides";
import type { Methodology, Version } from "../methodology/schema";
import type { Scope } from "../platform/context";
import type { Queries } from "../platform/database/client";
import { stood, type PointInTime } from "../calculation/point-in-time";
import { stepsOf, type Step } from "../calculation/changes";
import { holdingsOfEach } from "../calculation/compositions/store";
import type { OpenedClose } from "./constituents";
import { outlookFrom, type Outlook } from "../calculation/outlook";

/** What an index holds when it next opens, at the last close's prices, adjusted. */
export interface NextOpen {
  readonly day: Day;
  readonly lines: readonly Line[];
  readonly divisor: DecimalText;
  readonly level: DecimalText;
  /** That day has closed, so this is what was held. Until then an event may still come. */
  readonly isFinal: boolean;
}

interface Ahead {
  readonly day: Day;
  readonly moves: readonly Move[];
  readonly index: IndexDefinition;
  /** As the index sees it. */
  readonly market: Market;
}

type Start = { readonly day: Day; readonly book: Book };

async function movesOf(db: Queries, all: readonly Step[]): Promise<Move[]> {
  // Only where each morning and each evening ends matters here.
  const steps = all.filter(({ day, timing }, at) => all[at + 1]?.day !== day || all[at + 1]!.timing !== timing);
  const held = await holdingsOfEach(
    db,
    steps.map(({ composition }) => composition),
  );
  return steps.map((step, at) => ({ ...step, holdings: held[at]! }));
}

async function asHappened(
  db: Queries,
  methodology: Methodology,
  close: OpenedClose,
  next: Day,
  known: PointInTime,
): Promise<Ahead> {
  const steps = (await stepsOf(db, methodology.ticker, close.day, next, known)).filter(
    ({ day, timing }) => day > close.day && (day < next || timing === "open"),
  );
  const moves = await movesOf(db, steps);
  const cut = steps.at(-1)?.known ?? { at: close.publishedAt, batch: close.batch };
  const governed = withOverrides(methodology, await loadOverrides(db, cut.batch));
  // A day was only published without a rate of tax by the first release, which then deducted none.
  const versions = governed.versions.map((rules): Version => {
    const { corporateActions, assume } = holdingsSettings(rules);
    return Object.assign({}, rules, {
      assume: { [corporateActions?.withholding.fact ?? "withholding_tax"]: "0", ...assume },
    });
  });
  const index = { ...governed, versions: versions as typeof governed.versions };
  const assets = [
    ...new Set([...close.constituents, ...moves.flatMap(({ holdings }) => holdings)].map(({ asset }) => asset)),
  ];
  const market = await loadMarket(db, { known: cut, indices: [index], from: close.day, through: next, assets });
  return { day: next, moves, index, market: marketFor(index, market) };
}

/** Where the calculation stands. For a past moment, the position then, with the reserves of the last checkpoint. */
async function startOf(db: Queries, ticker: string, held: Start, opens: Day, known: PointInTime): Promise<Start> {
  if (known.at === undefined) {
    const { day, book } = storedState.parse((await db.indexCursor.findUniqueOrThrow({ where: { ticker } })).state);
    if (book && day >= held.day && day < opens) return { day, book };
  }
  const [last] = await db.$queryRaw<Pick<Book, "reserves" | "reservesDate">[]>`
    SELECT state #> '{book,reserves}' AS reserves, state #>> '{book,reservesDate}' AS "reservesDate" FROM "Checkpoint" r
    WHERE ticker = ${ticker} AND day <= ${held.day}::date AND ${stood(known)} ORDER BY day DESC LIMIT 1`;
  return { ...held, book: { ...held.book, ...last } };
}

async function asForeseen(
  db: Queries,
  { index, known, review }: Outlook,
  held: Start,
  asked: PointInTime,
): Promise<Ahead> {
  const { ticker } = index;
  const calendars = await loadRecords(db, known, ["holidays"]);
  let day = addDays(held.day, 1);
  while (!hasClose({ index, market: calendars, day })) day = addDays(day, 1);
  if (!isAliveOn(index, day)) throw new Refusal("not-found", `${ticker} ceases after the close of ${held.day}.`);

  const start = await startOf(db, ticker, held, day, asked);
  const done = (await stepsOf(db, ticker, held.day, start.day, asked)).filter((step) => step.day > held.day);
  // Only after a close can an asset join that has a price, so only a day with no close can bring one.
  const joining = day > addDays(held.day, 1) ? [...start.book.reserves, ...(review?.outcome.components ?? [])] : [];
  const assets = [...start.book.holdings, ...joining].map(({ asset }) => asset);
  const market = marketFor(
    index,
    await loadMarket(db, { known, indices: [index], from: held.day, through: day, assets }),
  );
  const coming = changesUntilOpen({ index, market, day }, start, review?.outcome);
  return { day, moves: [...(await movesOf(db, done)), ...coming], index, market };
}

export async function nextOpenAfter(
  scope: Scope,
  methodology: Methodology,
  close: OpenedClose,
  at?: Instant,
): Promise<NextOpen> {
  const lines = close.afterClose ?? close.constituents;
  const holdings = lines.map(holdingOf);
  const closingDivisor = close.changes.at(-1)?.divisor ?? close.divisor;
  const book = bareBook({ holdings, divisor: closingDivisor }, close.day);
  const outlook = await outlookFrom(scope, methodology, close.day, at);
  const { day, moves, index, market } = outlook.next
    ? await asHappened(scope.db, methodology, close, outlook.next, { at })
    : await asForeseen(scope.db, outlook, { day: close.day, book }, { at });

  const calculated = new Map(lines.map((line) => [line.asset, line]));
  const others = quotesOn(market, close.day, priceTermsOn(methodology, close.day));
  const closing: Quotes = (asset) => {
    const line = calculated.get(asset);
    return line ? { price: parseFixed(line.price), fx: parseFixed(line.fx), priceDay: line.priceDay } : others(asset);
  };
  const quotes = quotesAtOpen(closing, holdings, moves, { index, market });
  const { holdings: opening, divisor } = moves.at(-1) ?? book;
  return {
    day,
    lines: linesOf(opening, quotes),
    divisor,
    level: levelOf(marketValue(opening, quotes), divisor, versionOn(methodology, close.day).formula.rounding.level),
    isFinal: outlook.next !== undefined,
  };
}
