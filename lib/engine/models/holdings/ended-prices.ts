import { daysBetween, later, type Day } from "../../../core/time/day";

// Longer than any exchange's run of holidays.
const LONGEST_PAUSE_DAYS = 10;

/** The day of an index's last price, if by `day` none of its constituents has had one for longer than markets pause. */
export function endOfPrices(lines: readonly { readonly priceDay?: Day }[], day: Day): Day | undefined {
  const last = lines.reduce((latest, { priceDay }) => later(latest, priceDay ?? latest), "" as Day);
  return last && daysBetween(last, day) > LONGEST_PAUSE_DAYS ? last : undefined;
}

export const describeEndOfPrices = (last: Day): string =>
  `No constituent has had a price since ${last}, so the levels after that day rest on the last prices known.`;
