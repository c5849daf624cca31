import { expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import { Refusal } from "../../core/errors";
import { Market } from "../../engine/market/market";
import { basisPoints } from "../../core/numbers/decimal";
import { marketFor } from "../../engine/overrides/overridden-market";
import { marketOf } from "../../engine/testing/market";
import { indexOf } from "../../engine/testing/methodology";
import { addDays, type Day } from "../../core/time/day";
import { reading, writing } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import { levelsOf } from "../../publication/levels";
import { upcomingFor } from "../../publication/notices";
import { Random } from "../../sandbox/market/random";
import { JUSTIFICATION } from "../../testing/overrides";
import { sandboxOf } from "../../testing/sandbox";
import { auditInstallation } from "../../assurance/audit/audit";
import { amendCorporateAction, proposeCorporateAction } from "../corporate-actions/propose";
import { loadNames } from "../corporate-actions/work-out";
import { UNDECIDED } from "../proposals/proposal";
import { findProposals, withStatus } from "../proposals/store";
import { addEntry, takeStep } from "../registers/keep";
import { dailyRun } from "../../operations/daily-run";
import { proposeOverride } from "./propose-override";
import { proposeRevocation } from "./propose-revocation";

// Like the model of changes, it notes each step that was accepted, and judges what is published by those notes alone.
// To search further, set PROPERTY_SEED and PROPERTY_RUNS.

const PEOPLE = ["operator", "supervisor", "second-supervisor", "oversight", "compliance"];
const [TICKERS, ASSETS] = [
  ["ONE", "TWO"],
  ["A", "B", "C"],
];
const START = "2021-02-02" as Day;
const STEPS = 160;

interface Noted {
  asset: string;
  tickers: string[];
  /** The override that a ratification signs for. */
  signsFor?: string;
  /** An override's first day. Once that is over it is withdrawn, because corrections have tests of their own. */
  from?: Day;
  split?: { date: Day; ratio: string };
  authors: Set<string>;
  approvals: string[];
}

async function play(seed: number) {
  const random = new Random(`overrides ${seed}`);
  const below = (count: number) => Math.floor(random.between(0, count));
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)]!;
  const walk = (price: number) =>
    Object.fromEntries([
      ["2021-01-01", price],
      ...Array.from({ length: 150 }, (_, at) => [addDays(START, at), (price *= random.between(0.97, 1.03)).toFixed(2)]),
    ]) as Record<string, string>;
  const prices = Object.fromEntries(ASSETS.map((asset, at) => [asset, walk(60 - 20 * at)]));
  const market = marketOf(prices, { through: "2021-07-01" });
  const indices = TICKERS.map((ticker) => indexOf({ schedule: { never: true } }, { ticker }));
  const box = await sandboxOf({ asOf: START, market, indices });
  const notes = new Map<string, Noted>();
  const conflicts = new Map<string, { who: string; name: string }>();
  const closed = new Map(TICKERS.map((ticker) => [ticker, 0]));
  let barred = 0;
  let today = START;

  const someone = (likely: string) => (below(6) > 0 ? likely : pick(PEOPLE));
  /** Takes a step, which must be refused if its taker has declared an interest in the matter. */
  async function act<Result>(
    who: string,
    { asset, tickers }: Pick<Noted, "asset" | "tickers">,
    step: () => Promise<Result>,
  ) {
    const bars = [...conflicts.values()].filter((one) => one.who === who && [asset, ...tickers].includes(one.name));
    barred += bars.length;
    const result = await step();
    expect(bars, `seed ${seed}`).toEqual([]);
    return result;
  }
  async function open(
    about: Pick<Noted, "asset" | "tickers" | "split" | "from">,
    step: (who: string) => Promise<string>,
  ) {
    const who = someone(pick(["operator", "supervisor"]));
    notes.set(await act(who, about, () => step(who)), { ...about, authors: new Set([who]), approvals: [] });
  }
  const some = async (kind: string | undefined, statuses: Parameters<typeof withStatus>[0]) =>
    pick(await findProposals(box.db, { kind, ...withStatus(statuses) }));
  const someTickers = () => pick([TICKERS, TICKERS, ["ONE"], ["TWO"]]);
  const someSplit = () => ({ date: addDays(today, 4 + below(8)), ratio: pick(["1.05", "1.1"]) });
  const announced = async () =>
    (await findProposals(box.db, { kind: "event", status: "approved" })).map(({ id }) => ({ id, ...notes.get(id)! }));

  async function freeze() {
    const [asset, scope, from] = [pick(ASSETS), someTickers(), addDays(today, 1 + below(3))];
    const value = prices[asset]![addDays(today, -1)] ?? prices[asset]!["2021-01-01"];
    const given = { ...JUSTIFICATION, asset, scope, from, through: addDays(from, below(12)), value: String(value) };
    await open({ asset, tickers: scope, from }, (who) => proposeOverride(box.as(who), { ...given, subject: "price" }));
  }
  async function split() {
    const [asset, terms] = [pick(ASSETS), someSplit()];
    await open({ asset, tickers: TICKERS, split: terms }, (who) =>
      proposeCorporateAction(box.as(who), { event: "split", asset, ...terms, reason: "At random." }),
    );
  }
  async function amend() {
    const [proposal, who, terms] = [await some("event", UNDECIDED), someone("supervisor"), someSplit()];
    if (!proposal) return;
    const noted = notes.get(proposal.id)!;
    const input = { event: "split" as const, asset: noted.asset, ...terms, reason: `Amended on ${today}.` };
    await act(who, noted, () => amendCorporateAction(box.as(who), proposal, input));
    Object.assign(noted, { split: terms, approvals: [], authors: noted.authors.add(who) });
  }
  async function amendTerms() {
    const [event, scope] = [pick(await announced()), someTickers()];
    if (!event) return split();
    const given = {
      ...JUSTIFICATION,
      scope,
      asset: event.asset,
      from: event.split!.date,
      ratio: pick([undefined, "1.15"]),
    };
    await open({ asset: event.asset, tickers: scope, from: given.from }, (who) =>
      proposeOverride(box.as(who), { ...given, subject: "event", event: "split" }),
    );
  }
  async function revoke() {
    const id = pick((await findProposals(box.db, { kind: "override", status: "effective" })).slice(-3))?.id;
    if (id)
      await open({ ...notes.get(id)!, from: undefined }, (who) => proposeRevocation(box.as(who), id, "At random."));
  }
  async function sign() {
    const proposal = await some(undefined, UNDECIDED);
    if (!proposal) return;
    const { id, status, approvers, approvals, dependsOn } = proposal;
    if (!notes.has(id)) {
      const { asset, tickers, authors, approvals: earlier } = notes.get(dependsOn[0]!)!;
      notes.set(id, {
        asset,
        tickers,
        signsFor: dependsOn[0],
        authors: new Set([...authors, ...earlier]),
        approvals: [],
      });
    }
    const [noted, next] = [notes.get(id)!, status === "submitted" ? approvers[approvals.length]! : "operator"];
    const likely = (noted.from ?? today) < today ? "operator" : next;
    const who = someone(likely === "supervisor" ? pick([likely, `second-${likely}`]) : likely);
    const usual = (noted.from ?? today) < today ? "withdraw" : status === "submitted" ? "approve" : "submit";
    const action = below(14) === 0 ? pick(["withdraw", "send-back"] as const) : usual;
    await act(who, noted, () => box.act(who, action, [id], "At random."));
    if (action === "approve") expect([...noted.authors, ...noted.approvals], `seed ${seed}, ${id}`).not.toContain(who);
    noted.approvals = action === "approve" ? [...noted.approvals, who] : [];
  }
  async function declare() {
    const [standing] = conflicts.keys();
    if (standing) {
      await takeStep(box.as("compliance"), "conflicts", standing, "end", { reason: "Sold." });
      return conflicts.delete(standing);
    }
    const [who, name] = [pick(PEOPLE.slice(0, -1)), pick([...ASSETS, ...TICKERS])];
    const names = ASSETS.includes(name) ? { assets: name } : { indices: [name] };
    conflicts.set(await addEntry(box.as(who), "conflicts", { interest: "I hold some.", ...names }), { who, name });
  }
  async function passTime() {
    today = addDays(today, 1 + below(2));
    await box.db.sandboxClock.updateMany({ data: { now: new Date(`${today}T12:00Z`) } });
    await writing(box.visitor, dailyRun);
  }
  const moves = [
    [2, freeze],
    [1, split],
    [1, amend],
    [3, amendTerms],
    [2, revoke],
    [22, sign],
    [3, declare],
    [4, passTime],
  ] as const;
  const deck = moves.flatMap(([weight, move]) => Array<() => Promise<unknown>>(weight).fill(move));

  async function judge() {
    const { events } = (await loadNames(await reading(box.visitor))).records;
    const whole = new Market(new Map(ASSETS.map((asset) => [asset, market.series(asset)])), { events });
    const rolesOn = (id: string) =>
      [...notes].flatMap(([own, { signsFor = own, approvals }]) => (signsFor === id ? approvals : [])).join();
    for (const index of await loadIndices(box.db)) {
      const { ticker, overrides = [] } = index;
      const where = `seed ${seed}, ${ticker}, ${today}`;
      // Each was of days to come, so none was routine.
      for (const { id } of overrides) expect(rolesOn(id), where).toContain("supervisor");

      // What oversight has not signed moves no new close by a material amount.
      const levels = await levelsOf(box.db, ticker);
      const fresh = levels.slice(closed.get(ticker));
      closed.set(ticker, levels.length);
      if (fresh.length > 0) {
        const signed = { ...index, overrides: overrides.filter(({ id }) => rolesOn(id).includes("oversight")) };
        const { closes } = calculate({ indices: [signed], market: whole, through: fresh.at(-1)!.date }).get(ticker)!;
        for (const { date, level } of fresh)
          expect(
            Math.abs(Number(basisPoints(closes.find(({ day }) => day === date)!.level, level))),
            where,
          ).toBeLessThan(50);
      }

      const last = levels.at(-1)!.date;
      const told = (await upcomingFor(box.db, ticker, last)).flatMap((one) => (one.kind === "event" ? one : []));
      const applied = marketFor(index, whole).records.events.filter(({ date }) => date > last);
      const terms = (list: typeof applied) => list.map(({ date, asset, ratio }) => `${date} ${asset} ${ratio}`).sort();
      expect(terms(told.map(({ event }) => event)), where).toEqual(terms(applied));
    }
  }

  for (let step = 0; step < STEPS; step++) {
    const isTaken = await pick(deck)().then(
      () => true,
      (error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
      },
    );
    if (isTaken) await judge();
  }
  expect((await auditInstallation(box.db)).findings).toEqual([]);
  const count = (kind: string, status?: string) => box.db.proposal.count({ where: { kind, status } });
  return {
    barred,
    retold: (await box.db.notice.count()) - (await box.db.proposal.count({ where: { announced: true } })),
    outgrown: await count("ratification"),
    revoked: await count("revocation", "effective"),
    amended: await box.db.ledgerEntry.count({ where: { type: "proposal.amended" } }),
  };
}

const { PROPERTY_SEED = 2021, PROPERTY_RUNS = 1 } = process.env;

it("publishes nothing material on too few signatures, bars every conflict, and tells clients what it calculates", async () => {
  const games = [];
  for (let at = 0; at < 2 * Number(PROPERTY_RUNS); at++) games.push(await play(Number(PROPERTY_SEED) + at));
  // Or it would have shown nothing.
  for (const kind of ["barred", "retold", "outgrown", "revoked", "amended"] as const)
    expect(Math.max(...games.map((game) => game[kind])), kind).toBeGreaterThan(0);
});
