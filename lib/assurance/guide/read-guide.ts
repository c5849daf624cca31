import { Refusal } from "../../core/errors";
import { holdingsSettings } from "../../engine/models/holdings/rules";
import { versionOn } from "../../engine/rules";
import { reviewsBetween } from "../../engine/schedule/review-dates";
import { addDays, firstDayOf, monthOf, monthsBefore } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { writeGuide, type GuideTerms } from "../../methodology/guide/index-guide";
import type { Paper } from "../../methodology/guide/paper";
import { reading, type Context, type Scope } from "../../platform/context";
import { readDeclarations } from "./declarations";
import { describeStanding, readHistory, versionNamed, type History, type PublishedVersion } from "./versions";

/** A year of the version's reviews: its last, its first, or the one that starts with this month. */
async function reviewsUnder(scope: Scope, history: History, shown: PublishedVersion): Promise<GuideTerms["reviews"]> {
  const { version, status, until } = shown;
  const coming = status === "announced" ? version.effective : firstDayOf(monthOf(history.today));
  const from = until ? addDays(monthsBefore(until, 12), 1) : coming;
  const [first, ...later] = history.versions.map((one) => one.version);
  const index = { ...history.index, overrides: [], versions: [first!, ...later] as const };
  const calendars = await loadRecords(scope.db, await presentKnowledge(scope), ["holidays", "assets"]);
  try {
    // A review that read its data under this version may take effect under the next.
    const through = until ? addDays(until, 62) : addDays(monthsBefore(from, -12), -1);
    return reviewsBetween(index, from, through, calendars).filter(
      ({ dataDate }) => !holdingsSettings(version).schedule?.never && versionOn(index, dataDate) === version,
    );
  } catch (error) {
    // A calendar that has run out must not hide the rules.
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

export interface Guide {
  readonly history: History;
  readonly shown: PublishedVersion;
  readonly paper: Paper;
}

/** The guide of one version, by default the one in force. */
export async function readGuide(
  context: Context,
  ticker: string,
  { version, at }: { version?: string; at?: Instant } = {},
): Promise<Guide> {
  const history = await readHistory(context, ticker, at);
  const shown = versionNamed(history, version);
  const { declared } = await readDeclarations(context, history.index.ticker, { at, through: shown.until });
  const paper = writeGuide({
    esg: declared.esg,
    editions: history.versions.slice(0, history.versions.indexOf(shown) + 1),
    standing: describeStanding(shown),
    reviews: await reviewsUnder(await reading(context), history, shown),
  });
  return { history, shown, paper };
}
