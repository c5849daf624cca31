import type { Market } from "../engine/market/market";
import { plural } from "../core/numbers/format";
import { holdingsSettings } from "../engine/models/holdings/rules";
import { versionOn } from "../engine/rules";
import { addDays, type Day } from "../core/time/day";
import type { Notice } from "./policy";
import type { Methodology } from "./schema";

/**
 * The first date that an event announced on `announcedOn` may bear, or nothing if the index asks for no notice.
 * Trading days are full sessions of the exchange of `asset`, or of the index's calendar if that is unknown.
 */
export function earliestEventDay(
  index: Pick<Methodology, "versions">,
  announcedOn: Day,
  market: Pick<Market, "asset" | "calendar">,
  asset?: string,
): Day | undefined {
  const version = versionOn(index, announcedOn);
  const [{ notice }, { schedule = version.close }] = [version.policy.event, holdingsSettings(version)];
  if (!notice?.tradingDays) return notice && addDays(announcedOn, notice.days!);

  const calendar = market.calendar((asset && market.asset(asset).exchange) || schedule.calendar);
  let day = announcedOn;
  for (let left = notice.tradingDays; left > 0;) {
    day = addDays(day, 1);
    if (calendar.status(day) === "open") left--;
  }
  return day;
}

/** "4 days" or "2 trading days". */
export function describeNotice({ days, tradingDays }: Notice): string {
  return tradingDays ? plural(tradingDays, "trading day") : plural(days!, "day");
}
