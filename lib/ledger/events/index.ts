import { z } from "zod";
import { plural } from "../../core/numbers/format";
import { ACCESS_EVENTS } from "./access";
import { DISCRETION_EVENTS } from "./discretion";
import { EXCEPTION_EVENTS } from "./exceptions";
import { comment, event, text } from "./event";
import { DATA_EVENTS } from "./data";
import { INCIDENT_EVENTS } from "./incidents";
import { METHODOLOGY_EVENTS } from "./methodology";
import { PROOF_EVENTS, RUN_SEAL } from "./proof";
import { REGISTER_EVENTS } from "./registers";

const count = z.int();
/** The hash of the proposal as the actor saw it. */
const hash = text;

/** Everything that the ledger records. */
export const LEDGER_EVENTS = {
  ...METHODOLOGY_EVENTS,
  ...EXCEPTION_EVENTS,
  ...DATA_EVENTS,
  ...PROOF_EVENTS,
  ...ACCESS_EVENTS,
  ...DISCRETION_EVENTS,
  ...INCIDENT_EVENTS,
  ...REGISTER_EVENTS,
  "methodology.recorded": event({ hash }, () => "recorded the methodology"),
  "market.recorded": event(
    { source: text, batch: count, rows: count, records: count },
    ({ source, rows, records }) =>
      `recorded ${plural(rows, "daily row")} and ${plural(records, "other record")} from ${source}`,
  ),
  "history.adopted": event(
    { from: text, through: text, closes: count, hash, ...RUN_SEAL },
    ({ from, through, closes }) =>
      `back-filled ${plural(closes, "close")} from ${from} to ${through} as history, with no approvals`,
  ),
  "closes.published": event({ from: text, through: text, closes: count, hash, ...RUN_SEAL }, ({ from, through }) =>
    from === through ? `published the close of ${from}` : `published the closes from ${from} to ${through}`,
  ),
  "index.held": event({ problem: text }, ({ problem }) => `could not go on: ${problem}`),
  "proposal.opened": event({ hash }, () => "opened the proposal"),
  "proposal.submitted": event({ hash, comment }, () => "submitted it"),
  "proposal.approved": event({ hash, comment }, () => "approved it"),
  "proposal.returned": event({ hash, comment }, () => "sent it back"),
  "proposal.withdrawn": event({ hash, comment }, () => "withdrew it"),
  "proposal.commented": event({ hash, comment }, () => "commented"),
  "proposal.revised": event(
    { hash, lapsed: z.boolean() },
    ({ lapsed }) =>
      `worked it out again, as its inputs changed${lapsed ? ": the submission and any approvals lapsed" : ""}`,
  ),
  "proposal.amended": event(
    { hash, lapsed: z.boolean() },
    ({ lapsed }) => `amended it${lapsed ? ": the submission and any approvals lapsed" : ""}`,
  ),
  "proposal.escalated": event(
    { to: z.array(text) },
    ({ to }) => `escalated it to ${to.join(" and ")}, as it was not approved by its deadline`,
  ),
  "proposal.effective": event({ hash }, () => "put it into effect"),
  "proposal.expired": event({ hash }, () => "closed it unapproved, with no effect on any index"),
  "proposal.skipped": event({ hash, by: text }, ({ by }) => `closed it, as ${by} skips it`),
  "notice.published": event(
    { title: text, hash, tickers: z.array(text).optional() },
    ({ title }) => `told clients: ${title}`,
  ),
  "account.created": event(
    { email: text, role: text },
    ({ email, role }) => `created the account ${email}, as ${role}`,
  ),
  "account.changed": event({ email: text, role: text, disabled: z.boolean() }, ({ email, role, disabled }) =>
    disabled ? `disabled the account ${email}` : `gave ${email} the role ${role}`,
  ),
  "account.password-set": event({ email: text }, ({ email }) => `set a new password for ${email}`),
  "clock.moved": event(
    { to: text, autoApprove: z.boolean() },
    ({ to, autoApprove }) =>
      `moved the clock to ${to}${autoApprove ? ", with routine approvals by the sample accounts" : ""}`,
  ),
};

export type LedgerEventType = keyof typeof LEDGER_EVENTS;
export type LedgerData<Type extends LedgerEventType> = z.output<(typeof LEDGER_EVENTS)[Type]["schema"]>;
