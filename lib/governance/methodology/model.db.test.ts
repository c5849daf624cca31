import { expect, it } from "vitest";
import { Refusal } from "../../core/errors";
import { marketOf } from "../../engine/testing/market";
import { cappedAt, indexOf } from "../../engine/testing/methodology";
import { addDays, daysBetween, type Day } from "../../core/time/day";
import { writing } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import { levelsOf } from "../../publication/levels";
import { Random } from "../../sandbox/market/random";
import { changesOf } from "../../testing/changes";
import { sandboxOf } from "../../testing/sandbox";
import { dailyRun } from "../../operations/daily-run";
import { extendConsultation } from "./consultation/extend";
import { workOutBackTest } from "./impact/work-out";
import { declareMaterial, proposeChange } from "./propose-change";
import { readFreshDraft } from "./read-draft";

// The model knows nothing of the code's own checks. It notes each step that was accepted, and judges every version that
// comes into force by those notes alone. To search further, set PROPERTY_SEED and PROPERTY_RUNS.

const PEOPLE = [
  "operator",
  "supervisor",
  "second-supervisor",
  "compliance",
  "oversight",
  "index-owner",
  "board",
  "auditor",
  "client",
];
const POLICIES = {
  ONE: { approvers: ["compliance"], ifMaterial: ["oversight"], noticeDays: 12, shorterIfUnlicensed: true },
  TWO: {
    approvers: ["supervisor", "index-owner"],
    ifMaterial: ["oversight"],
    noticeDays: 6,
    shorterIfUnlicensed: false,
  },
};
type Ticker = keyof typeof POLICIES;
const STEPS = 220;

interface Noted {
  ticker: Ticker;
  version: string;
  /** The text that it was drafted on, and its own. */
  base: string;
  source: string;
  isMaterial: boolean;
  isDeclared: boolean;
  shorter?: number;
  authors: Set<string>;
  submitter?: string;
  approvals: string[];
  approvedOn?: Day;
  isWithdrawn?: boolean;
}

const roleOf = (person: string) => person.replace("second-", "");
const periodIn = (source: string) => Number(/noticeDays: (\d+)/.exec(source)![1]);
const rulesIn = (source: string) => [/^name: .*/m, /max: .*/, /noticeDays: \d+/].map((part) => part.exec(source)![0]);

async function play(seed: number) {
  const random = new Random(`changes ${seed}`);
  const below = (count: number) => Math.floor(random.between(0, count));
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)]!;
  const box = await sandboxOf({
    asOf: "2021-02-02",
    market: marketOf({ A: { "2021-01-01": 60, "2021-04-10": 90 }, B: 30, C: 10 }, { through: "2021-12-31" }),
    indices: Object.entries(POLICIES).map(([ticker, change]) =>
      indexOf({ weighting: cappedAt("50%"), policy: { change } }, { ticker }),
    ),
  });
  const notes = new Map<string, Noted>();
  const judged = new Set<string>();
  const licensedOn = new Map<Ticker, Day>();
  const texts = new Map<string, string>();
  for (const ticker of ["ONE", "TWO"]) texts.set(ticker, (await readFreshDraft(box.as("operator"), ticker)).source);
  let today = "2021-02-02" as Day;
  let count = 0;
  let levels = await levelsOf(box.db, "ONE");

  const approversOf = ({ ticker, isMaterial }: Noted) => [
    ...POLICIES[ticker].approvers,
    ...(isMaterial ? POLICIES[ticker].ifMaterial : []),
  ];
  /** Mostly the right person, or nothing would ever come into force. */
  const someone = (likely: string | undefined) => (likely && below(4) > 0 ? likely : pick(PEOPLE));
  const recent = () =>
    pick([...notes].filter(([id, { isWithdrawn }]) => below(10) === 0 || !(isWithdrawn || judged.has(id))).slice(-3));
  const voided = { submitter: undefined, approvals: [], approvedOn: undefined };

  async function draft(amended?: [string, Noted]) {
    const [who, ticker] = [
      someone(pick(["operator", "supervisor"])),
      amended?.[1].ticker ?? pick(["ONE", "TWO"] as const),
    ];
    const fresh = await readFreshDraft(box.as("operator"), ticker);
    const [from, to, changesRules] = pick([
      [/^name: .*/m, `name: Name ${++count}`, false],
      [/max: \d+%/, `max: ${34 + below(60)}%`, true],
      [/max: \d+%/, `max: ${34 + below(60)}%`, true],
      [/noticeDays: \d+/, `noticeDays: ${1 + below(15)}`, true],
    ] as const);
    const [source, version] = [fresh.source.replace(from, to), `v${count}`];
    const shorter = below(3) === 0 ? 1 + below(4) : undefined;
    const id = await proposeChange(box.as(who), {
      ...fresh,
      source,
      version,
      reason: "At random.",
      requested: below(3) === 0 ? addDays(today, below(20)) : undefined,
      ...(shorter && { noticeDays: shorter, shorterBecause: "At random." }),
      ...(amended && (await changesOf(box).amending(amended[0]))),
    });
    const { isDeclared = false, authors = new Set<string>() } = amended?.[1] ?? {};
    const isMaterial = changesRules || isDeclared;
    notes.set(id, {
      ticker,
      version,
      base: fresh.source,
      source,
      isMaterial,
      isDeclared,
      shorter,
      authors: authors.add(who),
      ...voided,
    });
    await workOutBackTest(box.visitor, id);
  }

  const onOne = (step: (id: string, noted: Noted) => Promise<unknown>) => async () => {
    const chosen = recent();
    if (chosen) await step(...chosen);
  };
  const sign = onOne(async (id, noted) => {
    const isSubmitting = below(8) === 0 ? below(2) === 0 : !noted.submitter;
    const next = approversOf(noted)[noted.approvals.length];
    const who = someone(isSubmitting ? "operator" : next === "supervisor" ? pick([next, `second-${next}`]) : next);
    await box.act(who, isSubmitting ? "submit" : "approve", [id]);
    Object.assign(
      noted,
      isSubmitting ? { ...voided, submitter: who } : { approvals: [...noted.approvals, who], approvedOn: today },
    );
  });
  const passTime = async () => {
    // One jump, as after an outage.
    today = addDays(today, 1 + below(6));
    await box.db.sandboxClock.updateMany({ data: { now: new Date(`${today}T${pick(["00:00", "12:00", "23:59"])}Z`) } });
    await writing(box.visitor, dailyRun);
    // Closes wait for the reviews that the jump has passed.
    const late = await box.db.proposal.findMany({
      where: { kind: "review", status: "draft", expiresAt: { lt: new Date(today) } },
    });
    if (late.length > 0) await box.pass(...late.map(({ id }) => id));
  };
  const moves: [weight: number, move: () => Promise<unknown>][] = [
    [5, () => draft()],
    [24, sign],
    [8, passTime],
    [2, onOne((id, noted) => draft([id, noted]))],
    [
      1,
      onOne(async (id, noted) =>
        box.act(someone("compliance"), "send-back", [id], "No.").then(() => Object.assign(noted, voided)),
      ),
    ],
    [
      1,
      onOne(async (id, noted) =>
        box.act(someone("operator"), "withdraw", [id], "No.").then(() => (noted.isWithdrawn = true)),
      ),
    ],
    [
      1,
      onOne(async (id, noted) => {
        await declareMaterial(box.as(someone("oversight")), id, "It is.");
        Object.assign(noted, voided, { isMaterial: true, isDeclared: true, shorter: undefined });
      }),
    ],
    [
      1,
      onOne((id) =>
        extendConsultation(box.as(someone("oversight")), id, { until: addDays(today, below(15)), reason: "More." }),
      ),
    ],
    [
      0.3,
      () =>
        changesOf(box)
          .license(["ONE"])
          .then(() => licensedOn.has("ONE") || licensedOn.set("ONE", today)),
    ],
  ];
  const deck = moves.flatMap(([weight, move]) => Array.from({ length: weight * 10 }, () => move));

  async function judge() {
    for (const { ticker, versions } of await loadIndices(box.db)) {
      for (const { version, effective } of versions.slice(1)) {
        const [id, noted] = [...notes].find(([, one]) => one.ticker === ticker && one.version === version)!;
        if (judged.has(id)) continue;
        judged.add(id);
        const where = `seed ${seed}, ${id}`;
        expect(noted.isWithdrawn, where).toBeUndefined();
        expect(noted.approvals.map(roleOf), where).toEqual(approversOf(noted));
        expect(
          noted.approvals.filter((who) => noted.authors.has(who) || who === noted.submitter),
          where,
        ).toEqual([]);
        expect(roleOf(noted.submitter!), where).toMatch(/^(operator|supervisor)$/);

        const isLicensed = (licensedOn.get(noted.ticker) ?? "9") < effective;
        const mayShorten = POLICIES[noted.ticker].shorterIfUnlicensed && !isLicensed;
        const full = periodIn(noted.base);
        const period = !noted.isMaterial ? 1 : mayShorten ? Math.min(noted.shorter ?? full, full) : full;
        expect(daysBetween(noted.approvedOn!, effective), where).toBeGreaterThanOrEqual(period);
        expect(effective <= today, where).toBe(true);
        const told = (await box.db.notice.findMany({ where: { proposalId: id }, orderBy: { id: "desc" } }))[0]!;
        expect(told.body, where).toMatchObject({ kind: "methodology", effective });

        // It was drafted on what was then in force, and what is now in force is what was approved.
        const { source } = await readFreshDraft(box.as("operator"), ticker);
        expect(rulesIn(noted.base), where).toEqual(rulesIn(texts.get(ticker)!));
        expect(rulesIn(source), where).toEqual(rulesIn(noted.source));
        texts.set(ticker, source);
      }
    }
    const now = await levelsOf(box.db, "ONE");
    expect(now.slice(0, levels.length)).toEqual(levels);
    levels = now;
  }

  let refused = 0;
  for (let step = 0; step < STEPS; step++) {
    await pick(deck)().catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      refused++;
    });
    await judge();
  }
  expect(daysBetween(levels.at(-1)!.date, today)).toBeLessThan(3);
  return { refused, material: [...judged].filter((id) => notes.get(id)!.isMaterial).length };
}

const { PROPERTY_SEED = 2021, PROPERTY_RUNS = 1 } = process.env;

it.each(Array.from({ length: 2 * Number(PROPERTY_RUNS) }, (_, at) => Number(PROPERTY_SEED) + at))(
  "brings no version into force without its approvals and its whole notice, from seed %i",
  async (seed) => {
    const { refused, material } = await play(seed);
    // Or it would have shown nothing.
    expect(refused).toBeGreaterThan(20);
    expect(material).toBeGreaterThan(1);
  },
);
