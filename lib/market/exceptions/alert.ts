import type { Day } from "../../core/time/day";
import type { DataQuery } from "../checks/data-query";
import { may } from "../../access/roles";
import { ROLES } from "../../platform/actor";
import type { Scope } from "../../platform/context";
import { queueMail } from "../../platform/mail/outbox";
import { titleOf } from "./data-exception";

/** A data exception that has begun to hold some indices' close, or its correction. */
export interface Alert {
  readonly id: string;
  readonly query: DataQuery;
  readonly what: "close" | "correction";
  readonly day: Day;
  readonly tickers: readonly string[];
}

const MOST_IN_A_MAIL = 20;

const told = ({ id, query, what, day, tickers }: Alert): string =>
  `${id}: ${query.text}\nThe ${what} of ${day} is held for ${tickers.join(", ")}.`;

/** One mail for each person, however many data exceptions one run has brought. */
export async function alertOperations(scope: Scope, alerts: readonly Alert[]): Promise<void> {
  const [first] = alerts;
  if (!first) return;
  const text = [
    ...alerts.slice(0, MOST_IN_A_MAIL).map(told),
    ...(alerts.length > MOST_IN_A_MAIL ? [`There are ${alerts.length} such data exceptions in all.`] : []),
    `Other indices go out as usual. Import the missing or corrected data, propose an override or a corporate action, or accept the data exception with a reason. The ${first.what} then follows by itself. Data exceptions are in your inbox, and under Data, Data exceptions.`,
  ].join("\n\n");
  const subject = `A ${first.what} is held. ${titleOf(first.query)}${alerts.length > 1 ? `, and ${alerts.length - 1} more` : ""}`;
  const where = { role: { in: ROLES.filter((role) => may({ role }, "resolve data exceptions")) }, disabled: false };
  for (const { email } of await scope.db.user.findMany({ where, orderBy: { email: "asc" } })) {
    await queueMail(scope, { to: email, subject, text, about: first.id });
  }
}
