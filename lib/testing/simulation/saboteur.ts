import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import type { Database } from "../../platform/database/client";
import { outlasting } from "../../platform/outage";
import type { Random } from "../../sandbox/market/random";
import { perform, type Action, type Outcome } from "./actions";
import type { Inspector } from "./inspector";
import type { Processes } from "./processes";
import type { Step } from "./script";
import type { Wire, WireFault } from "./wire";

const PATIENCE_MS = 180_000;
const LATEST_KILL = 12;

const AT_A_WRITE: [WireFault, string][] = [
  ["disk full", "disk full at a write"],
  ["cut before", "connection lost before a write"],
  ["cut after", "connection lost after a write"],
];
const ANSWER_LOST = "answer to a commit lost";
const AT_A_COMMIT: [WireFault, string][] = [
  ["cut before", "connection lost before a commit"],
  ["cut after", ANSWER_LOST],
];

export interface Rig {
  /** Through the wire, as the product's own. */
  readonly db: Database;
  readonly direct: Database;
  readonly wire: Wire;
  readonly inspector: Inspector;
  readonly processes: Processes;
  readonly random: Random;
}

/** Plays a step to its end, under one kind of harm. People repeat what has failed. */
export class Saboteur {
  readonly faults: string[] = [];
  readonly outcomes: Outcome[] = [];
  private pending: readonly Action[] = [];
  private since = 0;

  constructor(private readonly rig: Rig) {}

  private async begin({ actions }: Step): Promise<void> {
    [this.pending, this.since] = [actions, await this.rig.direct.ledgerEntry.count()];
  }

  private here = (actions: readonly Action[]) => Promise.all(actions.map((action) => perform(this.rig.db, action)));

  private async attempt(run = this.here): Promise<void> {
    const { pending, rig } = this;
    const outcomes = await run(pending).finally(() => rig.wire.watch());
    this.outcomes.push(...outcomes);
    this.pending = pending.filter((_, at) => outcomes[at] === "failed");
    for (const action of pending.filter((_, at) => outcomes[at] === "acknowledged")) {
      await this.patiently(() => rig.inspector.acknowledge(action, this.since));
    }
  }

  private patiently = <Result>(work: () => Promise<Result>) => outlasting(work, () => {});

  private async until(what: string, isSo: () => Promise<boolean>): Promise<void> {
    const end = Date.now() + PATIENCE_MS;
    while (!(await isSo())) {
      if (Date.now() > end) throw new Error(`It did not recover: ${what}.`);
      await pause(50);
    }
  }

  private finish(): Promise<void> {
    return this.until("an action goes on failing", async () => {
      if (this.pending.length > 0) await this.attempt();
      return this.pending.length === 0;
    });
  }

  async spare(step: Step): Promise<void> {
    await this.begin(step);
    await this.finish();
  }

  /** Fails the step's first write in each way, then its second, and so on through its commit. */
  async failEachWrite(step: Step): Promise<void> {
    const { wire, inspector } = this.rig;
    await this.begin(step);
    let before = await inspector.inspect();
    for (let position = 0; this.pending.length > 0; position++) {
      let [left, fault] = [position, ""];
      wire.watch(({ isCommit }) => {
        const choices = isCommit ? AT_A_COMMIT : AT_A_WRITE;
        const choice = choices[left];
        left -= choices.length;
        if (choice) fault = choice[1];
        return choice?.[0];
      });
      const isAlone = this.pending.length === 1;
      await this.attempt();
      if (!fault) break;
      this.faults.push(fault);
      const after = await inspector.inspect();
      if (after === before) continue;
      const isWalk = step.actions[0]!.name === "walk";
      if (isAlone && !isWalk && fault !== ANSWER_LOST) throw new Error(`Something was half written: ${fault}.`);
      // A proposal that is made again is another proposal, so only a walk has more transactions to fail.
      if (fault === ANSWER_LOST && !isWalk) break;
      [before, position] = [after, -1];
    }
    await this.finish();
  }

  /** Strikes as one of the next writes sets out, and at the latest with the first commit. */
  private strike(fault: string, kill: () => unknown): void {
    const { wire, random } = this.rig;
    let left = Math.floor(random.next() * LATEST_KILL);
    wire.watch(({ isCommit }) => {
      if (left-- > 0 && !isCommit) return;
      wire.watch();
      this.faults.push(fault);
      setImmediate(kill);
    });
  }

  async killServer(step: Step): Promise<void> {
    const { processes, inspector } = this.rig;
    await this.begin(step);
    this.strike("kill -9 of the server", () => processes.killAll());
    await this.attempt((actions) => processes.serve(actions));
    await inspector.inspect();
    await this.finish();
  }

  async killDatabase(step: Step): Promise<void> {
    const { processes, inspector, direct } = this.rig;
    await this.begin(step);
    const [start, faults] = [await startOf(direct), this.faults.length];
    this.strike("kill -9 of the database", () => processes.killDatabase());
    await this.attempt();
    if (this.faults.length > faults) await this.awaitRestart(start);
    await this.patiently(() => inspector.inspect());
    await this.finish();
  }

  private awaitRestart(start: string): Promise<void> {
    const hasRestarted = async () => (await startOf(this.rig.direct).catch(() => start)) !== start;
    return this.until("the database was not started again", hasRestarted);
  }

  /** The real worker walks the clock. It is started again if it ends, as the server would. */
  async killUnderWorker(victim: "worker" | "database"): Promise<void> {
    const { processes, inspector, direct } = this.rig;
    // The jobs of earlier steps were done without a worker.
    await direct.$executeRaw`DELETE FROM graphile_worker._private_jobs`;
    const start = await startOf(direct);
    this.strike(`kill -9 of the ${victim}`, () =>
      victim === "worker" ? processes.killAll() : processes.killDatabase(),
    );
    const worker = processes.startWorker();
    if (victim === "database") await this.awaitRestart(start);
    else if ((await once(worker, "exit"))[1] !== "SIGKILL") throw new Error("The worker ended by itself.");
    if (victim === "worker") await inspector.inspect();
    await this.until("the worker did not finish its job", async () => {
      const { target, problem } = await this.patiently(() => direct.sandboxClock.findFirstOrThrow());
      if (problem) throw new Error(`The clock stopped short: ${problem}`);
      if (target && !processes.areRunning) processes.startWorker();
      return !target;
    });
    await processes.killAll();
    await inspector.inspect();
  }
}

async function startOf(db: Database): Promise<string> {
  const [row] = await db.$queryRaw<{ at: string }[]>`SELECT pg_postmaster_start_time()::text AS at`;
  return row!.at;
}
