import type { IndexRun, IndexState } from "../../engine/calculate";
import { EARLIEST_DAY, type Day } from "../../core/time/day";
import { holdingsCloses } from "../../engine/models/holdings/state";
import { storedOutcome, storedState } from "../../ledger/stored-shapes";
import type { Queries } from "../../platform/database/client";
import { stood } from "../../calculation/point-in-time";
import { closeDigest, revisedFrom, standingCloses } from "../../calculation/standing-closes";
import type { Output } from "./compare-run";

/** One index's course in the replay. */
export class IndexReplay {
  private output: Output = { closes: [], changes: [], checkpoints: [] };

  constructor(
    public state: IndexState,
    public checkpoints: IndexRun["checkpoints"] = [],
    private readonly standing = new Map<Day, string>(),
  ) {}

  /** From where an earlier release left the index, with its last batch. */
  static async takenOver(db: Queries, ticker: string, state: IndexState, batch: number): Promise<IndexReplay> {
    const checkpoints = await db.$queryRaw<{ state: unknown; outcome: unknown }[]>`
      SELECT state, outcome FROM "Checkpoint" r
      WHERE ticker = ${ticker} AND day <= ${state.day}::date AND ${stood({ batch })} ORDER BY day`;
    return new IndexReplay(
      state,
      checkpoints.map((row) => ({
        state: storedState.parse(row.state),
        outcome: row.outcome ? storedOutcome.parse(row.outcome) : undefined,
      })),
      await standingCloses(db, ticker, { through: state.day, batch }),
    );
  }

  follow(run: IndexRun, from = EARLIEST_DAY): void {
    const { closes, changes, checkpoints } = revisedFrom(run, from, this.standing);
    for (const close of holdingsCloses({ closes })) this.standing.set(close.day, closeDigest(close));
    this.output.closes.push(...closes);
    this.output.changes.push(...changes);
    this.output.checkpoints.push(...checkpoints);
    if (from > EARLIEST_DAY) this.checkpoints = this.checkpoints.filter(({ state }) => state.day < from);
    this.checkpoints.push(...checkpoints);
    this.state = run.state;
  }

  /** What it has published since this was last asked. */
  takeOutput(): Output {
    const { output } = this;
    this.output = { closes: [], changes: [], checkpoints: [] };
    return output;
  }
}
