import { methodologyText } from "../../engine/testing/methodology";
import { reviewsBetween } from "../../engine/schedule/review-dates";
import { addDays, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { RESOLUTIONS, type Resolution } from "../../governance/corrections/terms";
import { holdingExceptions } from "../../market/exceptions/holds";
import { readFreshDraft } from "../../governance/methodology/read-draft";
import { nextApprover, parentsFirst } from "../../governance/proposals/obstacles";
import { UNDECIDED, type Proposal } from "../../governance/proposals/proposal";
import { contentOf, findProposals, withStatus } from "../../governance/proposals/store";
import { readCatalogue } from "../../methodology/catalogue";
import type { Actor } from "../../platform/actor";
import { contextFor } from "../../platform/context";
import type { Database } from "../../platform/database/client";
import { createSandbox } from "../../sandbox/create-sandbox";
import { Random } from "../../sandbox/market/random";
import { sampleActors } from "../../sandbox/sample-accounts";
import { SOURCE, type Action } from "./actions";
import { COINS, marketFrom, seededRows, type Row } from "./market";

const START = "2021-02-05" as Day;
const TICKERS = ["MVDA", "MVDA5"];
const LAUNCHED = "TEST";
const [CHANGE_EVERY, CESSATION_IN] = [5, 9];
const reason = "Clients ask for it.";

const isLate = ({ expiresAt }: Proposal, today: Day): boolean => utcDay(expiresAt) < today;

/** What one or more people do at the same moment. */
export interface Step {
  readonly label: string;
  readonly actions: readonly Action[];
}

export interface Visit {
  readonly day: Day;
  readonly month: number;
  readonly isReviewDay: boolean;
}

/** The staff come twice a month: in the middle of it, and on the day after the reviews' data date. */
export class Script {
  readonly visits: Visit[];
  private readonly indices = readCatalogue().filter(({ ticker }) => TICKERS.includes(ticker));
  private readonly random: Random;
  private readonly rows: Row[];
  private actors: (Actor & { email: string })[] = [];
  private fedUntil = START;
  private revisions = 0;

  constructor(
    private readonly db: Database,
    seed: string,
    months: number,
  ) {
    this.random = new Random(`${seed} script`);
    const reviews = reviewsBetween(this.indices[0]!, START, addDays(START, 31 * months + 31), marketFrom([]));
    this.visits = reviews.slice(0, months).flatMap(({ dataDate }, month) => [
      { day: addDays(dataDate, -12), month, isReviewDay: false },
      { day: addDays(dataDate, 1), month, isReviewDay: true },
    ]);
    this.rows = seededRows(seed, this.visits.at(-1)!.day);
  }

  async setUp(): Promise<void> {
    const market = marketFrom(this.rows.filter(({ day }) => day < START));
    const plan = { indices: this.indices, asOf: START, source: SOURCE, simulated: true, fingerprint: "simulation" };
    await createSandbox(this.db, { ...plan, market });
    this.actors = await sampleActors(this.db);
  }

  private as = (name: string): Actor => {
    const { email, ...actor } = this.actors.find((one) => one.email.startsWith(`${name}@`))!;
    return actor;
  };

  private pick = <Item>(items: readonly Item[]): Item => items[Math.floor(this.random.next() * items.length)]!;

  /** A recent row, with a price that it has never had. */
  private revised(today: Day, daysAgo: number): Row {
    const [day, asset] = [addDays(today, -daysAgo), this.pick(COINS)];
    const row = this.rows.find((one) => one.day === day && one.asset === asset)!;
    return { ...row, price: (Number(row.price) * 1.02 + ++this.revisions / 100).toFixed(2) };
  }

  private byOperator(label: string, ...actions: Action[]): Step {
    return { label, actions: actions.map((action) => ({ actor: this.as("operator"), ...action })) };
  }

  private async *proposals({ day, month }: Visit): AsyncGenerator<Step> {
    const { random } = this;
    if (month === 0 || random.chance(0.5)) {
      const { asset, day: from, price: value } = this.revised(day, this.pick([1, 3, 20]));
      const justification = {
        category: "wrong-data",
        reason: "The feed is wrong.",
        plausibility: "Others agree.",
      } as const;
      const input = { ...justification, clause: "5.6", scope: TICKERS, subject: "price", asset, from, value } as const;
      yield this.byOperator("propose an override", { name: "override", input });
    }
    if (month === 0 || random.chance(0.3)) {
      yield this.byOperator("import a revised price", {
        name: "import",
        input: [this.revised(day, month === 0 ? 3 : 15)],
      });
    }
    if (random.chance(0.2)) {
      const input = {
        event: "delete",
        asset: this.pick(COINS),
        date: addDays(day, 4),
        reason: "It is halted.",
      } as const;
      yield this.byOperator("propose an event", { name: "event", input });
    }
    if (month % CHANGE_EVERY === 0) {
      const operator = { ...contextFor(this.db, "sandbox"), actor: this.as("operator") };
      const fresh = await readFreshDraft(operator, "MVDA5");
      const source = fresh.source.replace(/max: \d+%/, `max: ${21 + ((month / CHANGE_EVERY) % 12)}%`);
      yield this.byOperator("propose a change", { name: "change", input: { ...fresh, source, reason } });
    }
    if (month === 1) {
      yield this.byOperator("propose a launch", { name: "launch", input: { source: methodologyText(), reason } });
    }
    if (month === CESSATION_IN) {
      yield this.byOperator("propose a cessation", {
        name: "cease",
        input: { ticker: LAUNCHED, reason, commentDays: 2 },
      });
    }
  }

  private async *nextOn(proposal: Proposal, today: Day): AsyncGenerator<Step> {
    const { id, hash, kind, status } = proposal;
    const seen = [{ id, hash }];
    if (status === "submitted") {
      const role = nextApprover(proposal)!;
      const approval: Action = { name: "approve", input: seen, actor: this.as(role) };
      if (role === "supervisor" && this.random.chance(0.25)) {
        yield this.byOperator("two approve at once", approval, { ...approval, actor: this.as("second-supervisor") });
      } else if (kind === "review" && this.random.chance(0.15)) {
        yield this.byOperator("approve during an import", approval, {
          name: "import",
          input: [this.revised(today, 1)],
        });
      } else yield this.byOperator(`approve: ${kind}`, approval);
    } else if (kind === "correction" && !(await contentOf<{ resolution?: string }>(this.db, proposal)).resolution) {
      const resolution = this.pick(Object.keys(RESOLUTIONS) as Resolution[]);
      yield this.byOperator("resolve a correction", { name: "resolve", input: { id, resolution } });
    } else {
      if (kind === "change" || kind === "launch")
        yield { label: "back-test", actions: [{ name: "back-test", input: id }] };
      yield this.byOperator(`submit: ${kind}`, { name: "submit", input: seen });
    }
  }

  /** Of the reviews that closes wait for, half are skipped and the rest approved late. */
  private async *skips({ day }: Visit): AsyncGenerator<Step> {
    const undecided = await findProposals(this.db, { kind: "review", ...withStatus(UNDECIDED) });
    const late = undecided.filter((review) => isLate(review, day));
    if (late.length === 0 || this.random.chance(0.5)) return;
    const month = late[0]!.sitting!.slice(-7);
    const scope = late.flatMap(({ sitting, tickers }) => (sitting!.endsWith(month) ? tickers : []));
    const justification = { category: "not-covered", reason, plausibility: "They confirm it.", clause: "5.6" } as const;
    yield this.byOperator("propose a skip", {
      name: "override",
      input: { ...justification, subject: "skip", month, scope },
    });
  }

  /** Takes each open proposal as far as it will go. What is refused waits for the next visit. */
  private async *decisions({ day, isReviewDay }: Visit): AsyncGenerator<Step> {
    // Now and then nobody approves the reviews, and closes then wait for the next visit.
    const seesReviews = isReviewDay && !this.random.chance(0.1);
    const tried = new Set<string>();
    const stageOf = ({ id, hash, status, approvals }: Proposal) => [id, hash, status, approvals.length].join();
    for (;;) {
      const open = parentsFirst(await findProposals(this.db, withStatus(UNDECIDED))).filter(
        (proposal) =>
          !tried.has(stageOf(proposal)) && (proposal.kind !== "review" || seesReviews || isLate(proposal, day)),
      );
      const next = open.find(({ title }) => title.startsWith("Skip")) ?? open[0];
      if (!next) break;
      tried.add(stageOf(next));
      yield* this.nextOn(next, day);
    }
    // Such as the twin of one whose author never heard that it was saved.
    const refused = await findProposals(this.db, { status: "draft", kind: { notIn: ["review", "correction"] } });
    for (const { id, hash } of refused) yield this.byOperator("withdraw", { name: "withdraw", input: [{ id, hash }] });
  }

  /** Accepting what holds one close may bring up what holds the next. */
  private async *findings(): AsyncGenerator<Step> {
    for (let last = ""; ;) {
      const ids = (await holdingExceptions(this.db)).map(({ id }) => id);
      if (ids.length === 0 || ids.join() === last) return;
      last = ids.join();
      const input = { ids, reason: "Another source agrees." };
      yield this.byOperator("accept data exceptions", { name: "accept", input, actor: this.as("supervisor") });
    }
  }

  /** Each step is chosen on the state that the last one left. */
  async *steps(visit: Visit): AsyncGenerator<Step> {
    const { day: today } = visit;
    yield this.byOperator("move the clock", { name: "move", input: { to: today, autoApprove: false } });
    yield { label: "do what falls due", actions: [{ name: "walk" }] };
    const news = this.rows.filter(({ day }) => day >= this.fedUntil && day < today);
    this.fedUntil = today;
    yield this.byOperator("import, and publish closes", { name: "import", input: news });
    yield* this.findings();
    if (!visit.isReviewDay) yield* this.proposals(visit);
    yield* this.skips(visit);
    yield* this.decisions(visit);
    yield* this.findings();
  }
}
