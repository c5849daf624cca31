import { DayRefusal, Refusal } from "../core/errors";
import { addDays, earlier, type Day } from "../core/time/day";
import type { IndexRun, IndexState, RunInputs } from "./models/model";
import { modelOf, unstarted } from "./models/models";
import type { Decisions } from "./review/review";
import { isAliveOn } from "./rules";
import { parentsFirst } from "./series-graph";

export type { Decisions, IndexRun, IndexState };

export interface Calculation extends Omit<RunInputs, "runs"> {
  readonly resume?: ReadonlyMap<string, IndexState>;
  /** By ticker, the last day of those whose data ends before `through`. */
  readonly ends?: ReadonlyMap<string, Day>;
}

/** Every index's history, as a pure function of its rules, the market and the decisions. */
export function calculate({ resume, ends, ...given }: Calculation): Map<string, IndexRun> {
  const { indices, through } = given;
  const runs = new Map<string, IndexRun>();
  const inputs = { ...given, runs };
  const runners = parentsFirst(indices).map((index) => {
    const state = resume?.get(index.ticker) ?? unstarted(index, addDays(index.base.date, -1));
    const run: IndexRun = { closes: [], changes: [], reviews: [], checkpoints: [], warnings: [], state };
    runs.set(index.ticker, run);
    return { index, run, runner: modelOf(index.versions[0]).runner(index, run, inputs) };
  });

  const start = runners.map(({ run }) => run.state.day).reduce(earlier, through);
  for (let day = addDays(start, 1); day <= through; day = addDays(day, 1)) {
    const isMonthEnd = addDays(day, 1).endsWith("-01");
    const due = runners.filter(
      ({ index, run }) => run.state.day < day && isAliveOn(index, day) && day <= (ends?.get(index.ticker) ?? day),
    );
    for (const { index, runner } of due) naming(index.ticker, day, () => runner.prepare?.(day));
    for (const { index, run, runner } of due) {
      naming(index.ticker, day, () => runner.closeDay(day));
      const { state, checkpoints } = run;
      if (isMonthEnd && state.book && checkpoints.at(-1)?.state !== state) checkpoints.push({ state });
    }
  }
  return runs;
}

/** Adds the index and the day to a refusal, which deep in the arithmetic knows neither. */
function naming(ticker: string, day: Day, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof Refusal ? new DayRefusal(ticker, day, error) : error;
  }
}
