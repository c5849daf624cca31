import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { addDays } from "../../core/time/day";
import { backUp } from "../../operations/backup/back-up";
import { restoreBackup } from "../../operations/backup/restore";
import { contextFor } from "../../platform/context";
import { connect, toDay, type Database } from "../../platform/database/client";
import { startEmbedded } from "../../platform/database/embedded";
import { migrate } from "../../platform/database/migrate";
import { levelsOf } from "../../publication/levels";
import { Random } from "../../sandbox/market/random";
import { failuresOf, discrepanciesIn, withKey } from "../proof";
import { Inspector } from "./inspector";
import { Processes } from "./processes";
import { Saboteur, type Rig } from "./saboteur";
import { Script, type Step } from "./script";
import { wireTo } from "./wire";

export interface Plan {
  readonly seed: string;
  readonly months: number;
  /** About how many writes are to fail, and how many processes are to be killed. */
  readonly failures: number;
  readonly kills: number;
  readonly onVisit?: (day: string, faults: number) => void;
}

type Kill = { readonly needsWalk: boolean; run(saboteur: Saboteur, step: Step): Promise<void> };
const KILLS: readonly Kill[] = [
  { needsWalk: true, run: (saboteur) => saboteur.killUnderWorker("worker") },
  { needsWalk: false, run: (saboteur, step) => saboteur.killServer(step) },
  { needsWalk: true, run: (saboteur) => saboteur.killUnderWorker("database") },
  { needsWalk: false, run: (saboteur, step) => saboteur.killDatabase(step) },
];
// Faults are spread over the years. They keep a little ahead, so that the last month has none to make up, and go
// further ahead for a kind of step that has had none.
const [LEAD, LEAD_FOR_NEW_STEP] = [0.03, 0.7];

const tally = (names: readonly string[]) =>
  Object.fromEntries([...new Set(names)].sort().map((name) => [name, names.filter((one) => one === name).length]));

async function play(rig: Rig, script: Script, plan: Plan) {
  const saboteur = new Saboteur(rig);
  const [steps, harmed]: [string[], string[]] = [[], []];
  const swept = new Set<string>();
  // A kill that is due picks its step by chance, unless there are too few visits to wait.
  const killChance = Math.max(0.3, plan.kills / script.visits.length);
  let [failures, kills] = [0, 0];
  for (const [at, visit] of script.visits.entries()) {
    const share = (at + 1) / script.visits.length;
    for await (const step of script.steps(visit)) {
      const [kill, before] = [KILLS[kills % KILLS.length]!, saboteur.faults.length];
      const isKillDue = kills < plan.kills * Math.min(1, share + 3 * LEAD);
      const isKillable = kill.needsWalk ? step.actions[0]!.name === "walk" : step.actions[0]!.actor !== undefined;
      const lead = swept.has(step.label) ? LEAD : LEAD_FOR_NEW_STEP;
      try {
        if (isKillDue && isKillable && (kill.needsWalk || rig.random.chance(killChance))) {
          await kill.run(saboteur, step);
          kills += saboteur.faults.length - before;
        } else if (failures < plan.failures * Math.min(share + lead, 1 + LEAD)) {
          swept.add(step.label);
          await saboteur.failEachWrite(step);
          failures += saboteur.faults.length - before;
        } else await saboteur.spare(step);
      } catch (cause) {
        const fault = saboteur.faults.length > before ? `, after "${saboteur.faults.at(-1)}"` : "";
        throw new Error(`Seed ${plan.seed}, ${visit.day}, "${step.label}"${fault}.\n${rig.processes.log}`, { cause });
      }
      steps.push(step.label);
      harmed.push(...saboteur.faults.slice(before).map(() => step.label));
    }
    plan.onVisit?.(visit.day, saboteur.faults.length);
  }
  await rig.inspector.inspect();
  return {
    faults: tally(saboteur.faults),
    faultsByStep: tally(harmed),
    outcomes: tally(saboteur.outcomes),
    steps: steps.length,
  };
}

/** The evidence of every review, and of the first close and each first restated close of every month. Returns how many files. */
async function verifyEvidence(db: Database, files: Awaited<ReturnType<typeof withKey>>): Promise<number> {
  const closes = await db.$queryRaw<{ ticker: string; day: Date }[]>`
    SELECT ticker, min(day) AS day FROM "Close" GROUP BY ticker, correction, date_trunc('month', day)`;
  const reviews = await db.$queryRaw<{ ticker: string; id: string }[]>`
    SELECT DISTINCT ticker, outcome -> 'dates' ->> 'id' AS id FROM "Checkpoint" WHERE outcome IS NOT NULL`;
  const requireSound = (what: string, file: unknown) => {
    const failures = Object.values(failuresOf(file));
    if (failures.length > 0) throw new Error(`The evidence of ${what} does not hold. ${failures.join(" ")}`);
  };
  for (const { ticker, day } of closes)
    requireSound(`${ticker} ${toDay(day)}`, await files.closeFile(ticker, toDay(day)));
  for (const { ticker, id } of reviews) requireSound(`${ticker} ${id}`, await files.reviewFile(ticker, id));
  return closes.length + reviews.length;
}

/** Runs an installation in a temporary folder through seeded months and faults. It throws if anything goes wrong. */
export async function simulate(plan: Plan) {
  const home = mkdtempSync(path.join(tmpdir(), "plumbline-simulation-"));
  const undo: (() => unknown)[] = [() => rmSync(home, { recursive: true, force: true })];
  const open = (url: string) => {
    const db = connect(url);
    undo.push(() => db.$disconnect());
    return db;
  };
  try {
    const server = await startEmbedded(path.join(home, "postgres"), randomUUID());
    undo.push(() => server.stop());
    const url = await server.database("simulation");
    await migrate(url);
    const wire = await wireTo(url);
    const origins = ["http://localhost"];
    const processes = new Processes({ kind: "sandbox", databaseUrl: wire.url, secret: randomUUID(), home, origins });
    undo.push(wire.close, () => processes.killAll());
    const [direct, db] = [open(url), open(wire.url)];

    const script = new Script(direct, plan.seed, plan.months);
    await script.setUp();
    const files = await withKey({ visitor: contextFor(direct, "sandbox") });
    const inspector = new Inspector(direct, files.keyring);
    const random = new Random(`${plan.seed} faults`);
    const played = await play({ db, direct, wire, inspector, processes, random }, script, plan);

    const [due, reached] = [addDays(script.visits.at(-1)!.day, -1), (await levelsOf(direct, "MVDA5")).at(-1)!.date];
    if (reached !== due) throw new Error(`Closes stopped at ${reached}, and should have reached ${due}.`);
    const evidenceFiles = await verifyEvidence(direct, files);
    const [backup, copy] = [path.join(home, "backup"), await server.database("restored")];
    const manifest = await backUp(url, backup, { passphraseOf: () => "for a simulation" });
    await restoreBackup(copy, { file: backup, passphrases: ["for a simulation"] }, manifest);
    const [exception] = await discrepanciesIn(open(copy));
    if (exception) throw new Error(`The restored copy fails its audit at ${exception}`);

    const proposals = await direct.proposal.findMany({ select: { kind: true, status: true } });
    return {
      ...played,
      audits: inspector.audits,
      evidenceFiles,
      closes: await direct.close.count(),
      proposals: tally(proposals.map(({ kind, status }) => `${kind}, ${status}`)),
    };
  } finally {
    for (const step of undo.reverse()) await step();
  }
}
