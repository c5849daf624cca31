import { groupBy } from "../../core/collections";
import { plural } from "../../core/numbers/format";
import { listed } from "../../market/read/problems";
import type { DelayedCorrection } from "./delayed-corrections";
import type { ExpectedCorrection } from "./preview-import";
import type { HeldClose } from "./held-closes";
import type { FilesTaken } from "./take-files";

// The pages and the command line say these alike.

const TICKERS_SHOWN = 30;

const tickersOf = (closes: readonly { ticker: string }[]): string =>
  listed(
    closes.map(({ ticker }) => ticker),
    TICKERS_SHOWN,
  );

/** Such as "the close of 2025-03-04 for MVDA, MVDA5", one for each span of days. */
export function describePublished(published: FilesTaken["published"]): string[] {
  const spans = groupBy(published, ({ from, through }) =>
    from === through ? `close of ${from}` : `closes of ${from} to ${through}`,
  );
  return [...spans].map(([span, alike]) => `the ${span} for ${alike.map(({ ticker }) => ticker).join(", ")}`);
}

/** One cause often holds many indices, so each is said once. */
export function byCause(held: readonly HeldClose[]): (HeldClose & { closes: string })[] {
  return [...groupBy(held, ({ status, day, reason }) => `${status} ${day} ${reason}`).values()].map((alike) => {
    const { day, owed } = alike[0]!;
    const which = !day ? "the next close" : owed > 1 ? `the closes from ${day}` : `the close of ${day}`;
    return { ...alike[0]!, closes: `${which} for ${tickersOf(alike)}` };
  });
}

export const describeDelay = ({ tickers }: DelayedCorrection): string =>
  `The correction of ${listed(tickers, TICKERS_SHOWN)} waits until a suspect value is confirmed or replaced.`;

export function describeCorrection({ id, tickers, levels }: ExpectedCorrection): string {
  const indices = listed(tickers, TICKERS_SHOWN);
  const [first] = levels;
  const example = first
    ? ` For ${first.ticker} it covers ${plural(first.days, "close")}, and the largest difference is ${first.old} to ${first.new} on ${first.day}.`
    : "";
  return `${id ? `The correction ${id} would stay open` : "A correction would open"} for ${indices}.${example}`;
}
