import type { TracedKind } from "../data-kind";
import { CORPORATE_ACTION_KINDS, type CorporateAction } from "../records";
import { ABOUT_AN_ASSET, CURRENCY, DATE, DIVIDEND, SPLIT, UNIT } from "./headings";

export const subjectOfEvent = ({ date, asset, event, other }: CorporateAction): string =>
  `the ${event} of ${asset}${other ? ` (${other})` : ""} on ${date}`;

export const events: TracedKind<CorporateAction> = {
  label: "Events",
  columns: {
    date: "day",
    asset: "asset",
    event: CORPORATE_ACTION_KINDS,
    ratio: "number?",
    amount: "number?",
    other: "text?",
    successor: "flag?",
    currency: "currency?",
    checked: "flag?",
  },
  key: ["date", "asset", "event", "other"],
  describe: subjectOfEvent,
  supersedes: "even by a repeat",
  evidence: "traced",
  headings: {
    date: `ex date, ex dividend date, ex div date, ex/eff date, ex day, ex tag, ex datum, date de détachement, fecha ex,
      effective date, ${DATE}`,
    ...ABOUT_AN_ASSET,
    event: `event, event type, ereignis, événement, evento, corporate action, kapitalmaßnahme`,
    ratio: `ratio, verhältnis, rapport, proporción`,
    amount: `amount, cash amount, amount per share, gross amount, dividend per share, betrag, montant, importe, monto`,
    other: `other, other asset, andere, anderes, autre, otro`,
    successor: `successor, nachfolger, successeur, sucesor`,
    currency: `dividend currency, amount currency, payment currency, declared currency, ${CURRENCY}`,
    unit: UNIT,
    checked: `checked, geprüft, vérifié, verificado`,
    status: `status, event status, statut, estado`,
    id: `event id, id`,
    // Vendors give these in the place of an event and its terms.
    dividend: DIVIDEND,
    split: SPLIT,
  },
};
