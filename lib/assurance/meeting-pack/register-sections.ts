import { formatInstant, startOfDay } from "../../core/time/instant";
import type { Queries } from "../../platform/database/client";
import { ACTIONS } from "../../governance/registers/actions";
import { COMPLAINTS } from "../../governance/registers/complaints";
import { CONFLICTS } from "../../governance/registers/conflicts";
import { describeValues } from "../../governance/registers/form";
import { LICENCES } from "../../governance/registers/licences";
import { METHODOLOGY_REVIEWS, reviewStandings } from "../../governance/registers/methodology-reviews";
import { alike, type ReviewStanding } from "../../governance/registers/periodic-reviews";
import { PROVIDERS } from "../../governance/registers/providers";
import { viewOf } from "../../governance/registers/read-registers";
import { stepOf, type Register } from "../../governance/registers/register";
import { STATEMENT_REVIEWS, statementStandings } from "../../governance/registers/statement-reviews";
import { findEntries } from "../../governance/registers/store";
import { endOf, type Item, type Period, type Section } from "./pack";

const NOTE = "Entries that were open at any time in the period, as they stood at its end.";

async function sectionOf(db: Queries, register: Register, period: Period): Promise<Section> {
  const start = startOfDay(period.from);
  const items = (await findEntries(db, register, { before: endOf(period) }))
    .filter(({ closed }) => !closed || closed.at >= start)
    // A pack is passed round, so it holds only what anyone on the staff may read.
    .map((entry) => viewOf(register, entry, period.through))
    .map(({ id, title, status, values, history }): Item => {
      const steps = history
        .filter(({ at }) => at >= start)
        .map(
          ({ at, actor, step }) => `${formatInstant(at)}: ${actor?.name ?? "Plumbline"} ${stepOf(register, step).did}`,
        );
      const untold = Object.entries(values).filter(([, value]) => value !== undefined && value !== title);
      return { id, title, status, lines: [...describeValues(register.fields, Object.fromEntries(untold)), ...steps] };
    });
  const isConfidential = Object.values(register.fields).some(({ confidential }) => confidential);
  return { title: register.label, note: `${NOTE}${isConfidential ? " Personal details are left out." : ""}`, items };
}

async function reviewsDue(title: string, note: string, standings: Promise<ReviewStanding[]>): Promise<Section> {
  const due = (await standings).filter(({ isDue }) => isDue);
  return {
    title,
    note,
    count: `${due.length} due`,
    items: alike(due).map(({ tickers, last, planned }) => ({
      id: planned?.id ?? "–",
      title: tickers.join(", "),
      status: planned ? "Planned" : "Not planned",
      lines: [`Last held: ${last?.values.held ?? "none on record"}`],
    })),
  };
}

export function registerSections(db: Queries, period: Period): Promise<Section[]> {
  const of = (register: Register): Promise<Section> => sectionOf(db, register, period);
  return Promise.all([
    ...[COMPLAINTS, CONFLICTS, PROVIDERS, LICENCES, METHODOLOGY_REVIEWS].map(of),
    reviewsDue(
      "Methodologies due a review",
      "Indices that at the period’s end had no review on record within a year.",
      reviewStandings(db, period.through, endOf(period)),
    ),
    of(STATEMENT_REVIEWS),
    reviewsDue(
      "Benchmark statements due a review",
      "Those that at the period’s end had no review on record within two years, or since their methodology changed.",
      statementStandings(db, period.through, endOf(period)),
    ),
    of(ACTIONS),
  ]);
}
