import { Refusal } from "../../core/errors";
import { reviewsBetween } from "../../engine/schedule/review-dates";
import { addDays } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { parentsOf } from "../../engine/series-graph";
import type { Methodology } from "../../methodology/schema";
import { seriesOf } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { importedLevels } from "../../publication/asset-records";
import { loadVisibilities, VISIBILITIES } from "../../publication/visibility";
import { latestVersion, parseDraft } from "./documents";
import { ceasedFaults } from "./faults";
import type { Outlook } from "./outlook";
import type { LifecycleContent } from "./terms";

const TRIED_DAYS = 800;

/** With any of these changed, the levels would no longer be one series. */
const FIXED: Record<string, (index: Methodology) => unknown> = {
  ticker: ({ ticker }) => ticker,
  currency: ({ currency }) => currency,
  "return type": ({ returnType }) => returnType,
  base: ({ base }) => base,
  "launch date": ({ launch }) => launch,
  "kind of formula": (index) => latestVersion(index).formula.kind,
};

/** Reads a draft, and refuses one that could not run: of a new index, or with `index` of a change to that one. */
export function checkDraft({ calendars, now }: Outlook, source: string, index?: Methodology): Methodology {
  const [ceased] = index ? ceasedFaults(index) : [];
  if (ceased) throw new Refusal("conflict", ceased);
  const draft = parseDraft(source);
  if (draft.versions.length > 1) {
    throw new Refusal("invalid-input", `A draft holds one version, and this one has ${draft.versions.length}.`);
  }
  const [before, after] = [index ? seriesOf(index) : [], seriesOf(draft)];
  const refuse = (message: string): Refusal => new Refusal("invalid-input", message);
  for (const { ticker, cessation } of after) {
    if (
      cessation &&
      JSON.stringify(cessation) !== JSON.stringify(before.find((one) => one.ticker === ticker)?.cessation)
    )
      throw refuse("A draft holds no cessation: that is a proposal of its own.");
  }
  for (const was of before) {
    const is = was.variantOf ? after.find(({ ticker }) => ticker === was.ticker) : draft;
    if (!is)
      throw refuse(`The variant ${was.ticker} must stay, as its levels are published. Propose its cessation instead.`);
    const [what] = Object.entries(FIXED).find(([, of]) => JSON.stringify(of(is)) !== JSON.stringify(of(was))) ?? [];
    if (what)
      throw refuse(
        `The ${what} of ${was.ticker} cannot change. ${was.variantOf ? "Add a new variant" : "Launch a new index"} instead.`,
      );
  }
  reviewsBetween(draft, utcDay(now), addDays(utcDay(now), TRIED_DAYS), calendars);
  calendars.calendar(draft.versions[0].close.calendar).status(utcDay(now));
  return draft;
}

/** Clients read the names of what an index is built on, and of its successor. So none may be more hidden than it. */
export async function visibilityFaults({ db }: Scope, content: LifecycleContent): Promise<string[]> {
  const visibilityOf = await loadVisibilities(db);
  const own = content.kind === "launch" ? content.visibility : visibilityOf(content.ticker);
  const named = content.kind === "cessation" ? [content.successor ?? []].flat() : parentsOf(parseDraft(content.source));
  return named
    .filter((ticker) => VISIBILITIES.indexOf(visibilityOf(ticker)) > VISIBILITIES.indexOf(own))
    .map((ticker) => `It names ${ticker}, which fewer people may read than ${content.ticker}.`);
}

/** Clients would see no benchmark, and nobody would be told why. */
export async function benchmarkFaults(
  scope: Scope,
  { indices }: Outlook,
  content: LifecycleContent,
): Promise<string[]> {
  if (content.kind === "cessation") return [];
  const own = seriesOf(parseDraft(content.source));
  const known = [...indices.flatMap(seriesOf), ...own].flatMap(({ ticker, aliases }) => [ticker, ...aliases]);
  const faults: string[] = [];
  for (const name of new Set(own.flatMap(({ benchmark }) => benchmark ?? []))) {
    if (known.includes(name) || (await importedLevels(scope, name)).length > 0) continue;
    faults.push(
      `The benchmark "${name}" is no index here, and no levels of that name are imported. Correct the name, or import them first.`,
    );
  }
  return faults;
}
