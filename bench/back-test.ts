import { setTimeout as sleep } from "node:timers/promises";
import { proposeChange } from "../lib/governance/methodology/propose-change";
import { readFreshDraft } from "../lib/governance/methodology/read-draft";
import type { Context } from "../lib/platform/context";

const POLL_MS = 25;
const PATIENCE_MS = 120_000;

/** Asks for a back-test, and waits until the server's worker has stored it. */
export async function backTested<Asked>({ db }: Context, ask: () => Promise<Asked>): Promise<Asked> {
  const [before, deadline] = [await db.backTest.count(), Date.now() + PATIENCE_MS];
  const asked = await ask();
  while ((await db.backTest.count()) === before) {
    if (Date.now() > deadline) throw new Error("The worker stored no back-test.");
    await sleep(POLL_MS);
  }
  const { result } = await db.backTest.findFirstOrThrow({ orderBy: { id: "desc" } });
  const { problem } = result as { problem?: string };
  if (problem) throw new Error(`The back-test failed: ${problem}`);
  return asked;
}

/** Drafts another cap for an index. What it returns saves the draft, and gives the proposal's id. */
export async function draftCap(operator: Context, ticker: string, max: string): Promise<() => Promise<string>> {
  const draft = await readFreshDraft(operator, ticker);
  const source = draft.source.replace(/max: \d+%/, `max: ${max}`);
  return () => proposeChange(operator, { ...draft, source, reason: "To measure its back-test." });
}
