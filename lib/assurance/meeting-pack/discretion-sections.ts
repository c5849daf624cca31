import { basisPoints } from "../../core/numbers/decimal";
import { formatNumber, formatPercent, plural } from "../../core/numbers/format";
import { EARLIEST_DAY } from "../../core/time/day";
import { startOfDay } from "../../core/time/instant";
import type { Entry } from "../../ledger/timeline";
import type { Context } from "../../platform/context";
import { correctionsBetween, readCorrection } from "../../governance/corrections/read-corrections";
import { basisOf, largestDifferences, stopsOn } from "../../governance/corrections/work-out";
import { awaitsAnswer, awaitsOversight, readLog, type LogEntry } from "../../governance/overrides/log";
import { CATEGORIES, LOG_STATUSES, VERDICTS } from "../../governance/overrides/terms";
import { UNDECIDED } from "../../governance/proposals/proposal";
import { STATUS_NAMES, storiesOf, tell } from "./decision-sections";
import type { Item, Period, Section } from "./pack";

const movedIn = ({ from }: Period, story: readonly Entry[]): boolean => story.some(({ at }) => at >= startOfDay(from));

function describeOverride(entry: LogEntry): string[] {
  const { category, tickers, from, through, reason, plausibility, clause, verdict } = entry;
  return [
    `${CATEGORIES[category]}, classed as ${entry.class}, under ${clause}`,
    `Indices: ${tickers.join(", ")}, from ${from} to ${through}`,
    `Largest effect: ${formatNumber(entry.basisPoints, 2)} bp on a level, and a turnover of ${formatPercent(entry.turnover, 2)}`,
    `Reason: ${reason}`,
    `Plausibility check: ${plausibility}`,
    ...(verdict || awaitsOversight(entry)
      ? [
          `Oversight: ${verdict ? VERDICTS[verdict] : "Not yet reviewed"}${awaitsAnswer(entry) ? ", and not yet answered" : ""}`,
        ]
      : []),
  ];
}

export async function discretionSection(context: Context, period: Period): Promise<Section> {
  const log = (await readLog(context, { through: period.through })).reverse();
  const stories = await storiesOf(
    context.db,
    log.map(({ id }) => id),
    period,
  );
  const applies = ({ wasApplied, status, from, through }: LogEntry): boolean =>
    wasApplied && status !== "revoked" && from <= period.through && through >= period.from;
  return {
    title: "Discretion",
    note: "Overrides on which anything happened in the period, that apply to it, or that still await oversight or an answer to it.",
    items: log.flatMap((entry) => {
      const story = stories.get(entry.id) ?? [];
      if (!movedIn(period, story) && !applies(entry) && !awaitsOversight(entry) && !awaitsAnswer(entry)) return [];
      const lines = [...describeOverride(entry), ...story.map(tell)];
      return [{ id: entry.id, title: entry.title, status: LOG_STATUSES[entry.status], lines }];
    }),
  };
}

export async function correctionSection(context: Context, period: Period): Promise<Section> {
  const corrections = (await correctionsBetween(context.db, EARLIEST_DAY, period.through)).reverse();
  const stories = await storiesOf(
    context.db,
    corrections.map(({ id }) => id),
    period,
  );
  const items: Item[] = [];
  for (const correction of corrections) {
    const { id, title, status, causes, resolution } = correction;
    const story = stories.get(id) ?? [];
    if (!movedIn(period, story) && !UNDECIDED.includes(status)) continue;
    const { differences } = await readCorrection(context, correction);
    const levels = largestDifferences(differences, basisOf(resolution)).map(
      ({ ticker, days, day, ...level }) =>
        `${ticker}: ${plural(days, "close")}, most on ${day}: published as ${level.old}, recalculated as ${level.new} (${formatNumber(basisPoints(level.old, level.new), 2)} bp)`,
    );
    const stops = stopsOn(differences, basisOf(resolution)).map(({ problem }) => `Cannot be recalculated: ${problem}`);
    items.push({
      id,
      title,
      status: STATUS_NAMES[status],
      lines: [`Cause: ${causes.join(", ")}`, ...levels, ...stops, ...story.map(tell)],
    });
  }
  return {
    title: "Corrections",
    note: "Those on which anything happened in the period, or that are still undecided.",
    items,
  };
}
