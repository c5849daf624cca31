import { formatNumber } from "../../core/numbers/format";
import { addDays, daysBetween, lastDayOf, monthOf } from "../../core/time/day";
import { startOfDay, utcDay, type Instant } from "../../core/time/instant";
import { PassingFault } from "./retrying";
import { PLANS, type Plan } from "./terms";

/** The calls that CoinGecko has charged for, which are those that it answered with 200. Days and months are UTC's. */
export interface Meter {
  readonly thisMonth: number;
  readonly today: number;
  count(): Promise<void>;
}

/** A day may spend its even share of what is left of the month's calls. So no fault can use up those of later days. */
export class Budget {
  /** Of today's share. */
  left: number;
  private readonly share: number;

  constructor(
    private readonly plan: Plan,
    private readonly meter: Meter,
    private readonly now: Instant,
  ) {
    const days = daysBetween(utcDay(now), lastDayOf(monthOf(utcDay(now)))) + 1;
    this.share = Math.max(0, Math.floor((PLANS[plan].callsAMonth - meter.thisMonth + meter.today) / days));
    this.left = this.share - meter.today;
  }

  requireCall(): void {
    if (this.left > 0) return;
    const { label, callsAMonth } = PLANS[this.plan];
    throw new PassingFault(
      `Today's ${this.share} of the ${label} plan's ${formatNumber(String(callsAMonth))} calls a month are used, and the rest are kept for the days to come. Wait for tomorrow, or change the feed's plan.`,
      startOfDay(addDays(utcDay(this.now), 1)) - this.now,
    );
  }

  async spend(): Promise<void> {
    this.left--;
    await this.meter.count();
  }
}
