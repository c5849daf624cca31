import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import type { Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { publishNotice } from "../../publication/notices";
import { suspendedTickers } from "../../calculation/suspensions";
import { mailClients } from "../../governance/licences/mail-clients";
import { heldByDecisions } from "../../governance/proposals/waits";
import { dailyRun } from "../daily-run";
import { line, prose, someIndices, tickersOf } from "../../governance/incidents/input";
import {
  endSuspension,
  formatDays,
  interrupt,
  missedCloses,
  recordMadeGood,
  type MissedCloses,
} from "../../governance/incidents/missed-closes";
import { step } from "../../governance/incidents/step";
import type { Incident } from "../../governance/incidents/store";

/** Publishes a notice and mails it. Returns the number of recipients. */
export async function announce(
  scope: Scope,
  { id, title, tickers }: Pick<Incident, "id" | "title" | "tickers">,
  headline: string,
  paragraphs: readonly (string | false)[],
): Promise<number> {
  const notice = { title: `${headline}: ${title}`, text: paragraphs.filter(Boolean).join("\n\n") };
  await publishNotice(scope, { id, tickers }, { kind: "incident", ...notice });
  return mailClients(scope, id);
}

/** A line each, so that a reader who may not see one index still gets the rest. */
const listed = (headline: string, missed: readonly MissedCloses[], of: "days" | "awaited"): string =>
  missed.map((one) => `${headline}: ${one.ticker} ${formatDays(one[of])}.`).join("\n");
const nowPublished = (done: readonly MissedCloses[]): string => listed("Missed closes now published", done, "days");

/** The steps that clients hear of. */
export const PUBLICATION_STEPS = {
  "tell-clients": step(
    z.object({ cause: prose("The cause"), estimate: line("The estimate") }),
    async (scope, incident, { cause, estimate }) => {
      const { id, kind, tickers } = incident;
      const text = [`Cause: ${cause}`, `Expected to be solved: ${estimate}`];
      const isUpdate = await scope.db.ledgerEntry.count({ where: { subject: id, type: "incident.clients-told" } });
      const recipients = await announce(
        scope,
        incident,
        isUpdate ? "Update" : kind === "error" ? "Error" : "Disruption",
        text,
      );
      await record(scope, "incident.clients-told", id, { tickers: [...tickers], recipients, comment: text.join("\n") });
    },
  ),

  suspend: step(z.object({ tickers: someIndices, comment: prose("The reason") }), async (scope, incident, input) => {
    const { id } = incident;
    const tickers = await tickersOf(scope.db, input.tickers);
    for (const ticker of tickers) {
      if (!incident.tickers.includes(ticker)) {
        throw new Refusal("invalid-input", `${ticker} is not among the indices of ${id}. Reassess it first.`);
      }
      if (incident.suspended.includes(ticker)) throw new Refusal("conflict", `${ticker} is already suspended.`);
    }
    await interrupt(scope, id, tickers, { suspend: true });
    await record(scope, "incident.suspended", id, { tickers, comment: input.comment });
    await announce(scope, { ...incident, tickers }, "Publication suspended", [
      input.comment,
      "No close is published until further notice. Missed closes will be calculated when publication resumes.",
    ]);
  }),

  resume: step(
    z.object({ tickers: someIndices, comment: prose("What was put right") }),
    async (scope, incident, input) => {
      const { id } = incident;
      const lifted = await tickersOf(scope.db, input.tickers);
      const running = lifted.find((ticker) => !incident.suspended.includes(ticker));
      if (running) throw new Refusal("conflict", `${running} is not suspended under ${id}.`);
      await endSuspension(scope, id, lifted);
      await record(scope, "incident.resumed", id, { tickers: lifted, comment: input.comment });
      await dailyRun(scope);
      const done = await recordMadeGood(scope, id);

      // Another incident may keep some of them suspended, and will tell clients when it lets go.
      const kept = await suspendedTickers(scope.db);
      const tickers = lifted.filter((ticker) => !kept.has(ticker));
      if (tickers.length === 0) return;
      const late = (await missedCloses(scope, id)).filter(
        ({ ticker, awaited }) => tickers.includes(ticker) && awaited.length > 0,
      );
      await announce(scope, { ...incident, tickers }, "Publication resumed", [
        input.comment,
        done.length > 0 && nowPublished(done),
        late.length > 0 && listed("Still to follow", late, "awaited"),
      ]);
    },
  ),

  recalculate: step(z.object({}), async (scope, incident) => {
    await dailyRun(scope);
    const done = await recordMadeGood(scope, incident.id);
    if (done.length > 0) {
      const tickers = done.map(({ ticker }) => ticker);
      await announce(scope, { ...incident, tickers }, "Missed closes published", [nowPublished(done)]);
      return;
    }
    const late = (await missedCloses(scope, incident.id)).filter(({ awaited }) => awaited.length > 0);
    const [suspended, indexStates] = [await suspendedTickers(scope.db), await loadIndexStates(scope.db)];
    const waits = await heldByDecisions(scope);
    const causes = late.map(({ ticker, awaited }) => {
      if (suspended.has(ticker)) return `${ticker} is suspended.`;
      return (
        indexStates.get(ticker)?.problem ??
        (waits.has(ticker)
          ? `${ticker}: ${waits.get(ticker)!.reason}`
          : `${ticker} waits for the market data of ${awaited[0]}.`)
      );
    });
    throw new Refusal("conflict", causes.join(" ") || "No missed close is left to recalculate.");
  }),
};
