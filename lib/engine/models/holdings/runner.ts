import type { Day } from "../../../core/time/day";
import { contradictionWatch } from "../../actions/contradictions/contradictions";
import { marketFor } from "../../overrides/overridden-market";
import type { IndexDefinition } from "../../rules";
import type { IndexRun, RunInputs, Runner } from "../model";
import { dailyValuer, hasClose, plainCalculator, type Close } from "./close";
import { closeDay, isPlainDay, startIndex, type DayResult } from "./close-day";
import { dueReviews, type Verdict } from "./due-review";
import { stateAfter, type HoldingsState } from "./state";

export function holdingsRunner(index: IndexDefinition, run: IndexRun<HoldingsState, Close>, inputs: RunInputs): Runner {
  const verdictOn = dueReviews(index, run, inputs);
  const market = marketFor(index, inputs.market);
  const valueOn = dailyValuer(index, market);
  const [plainClose, refuseContradictions] = [
    plainCalculator(index, market, valueOn),
    contradictionWatch(index, market),
  ];
  let verdict: Verdict;

  const record = (day: Day, { closes, changes, warnings, book }: DayResult): void => {
    run.closes.push(...closes);
    run.changes.push(...changes);
    run.warnings.push(...warnings.map((warning) => ({ ...warning, day })));
    run.state = stateAfter(run.state, day, book);
  };

  return {
    // Reviews come first, so that none sees what a parent does after today's close.
    prepare: (day) => void (verdict = verdictOn(day)),

    closeDay(day) {
      const [{ book, membership }, { review, postponed }] = [run.state, verdict];
      const today = { index, market, day };
      if (book && !review && isPlainDay(today, book)) {
        if (hasClose(today)) run.closes.push(plainClose(day, book));
        run.state = { day, book, membership };
      } else if (book) record(day, closeDay(today, book, review, valueOn));
      else if (review) record(day, startIndex(today, review));
      else run.state = { day, membership };
      if (run.state.book)
        refuseContradictions(day, book?.holdings ?? [], run.state.book.holdings, review?.dates.dataDate);
      if (postponed) run.state = { ...run.state, postponed };
      if (review) run.checkpoints.push({ state: run.state, outcome: review });
    },
  };
}
