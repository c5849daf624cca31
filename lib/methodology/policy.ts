import { z } from "zod";
import * as field from "../engine/fields";
import { OVERRIDE_KINDS } from "../engine/overrides/override";
import { checkSettings } from "./check-settings";

/** The roles that a methodology may ask for an approval. */
export const APPROVER_ROLES = ["supervisor", "compliance", "oversight", "board", "index-owner"] as const;
export type ApproverRole = (typeof APPROVER_ROLES)[number];

const roles = z
  .array(z.enum(APPROVER_ROLES))
  .min(1, "expected at least one role")
  .refine((list) => new Set(list).size === list.length, "expected each role once");

const approvalPolicy = z.strictObject({
  /** One approval from each of these, in turn. */
  approvers: roles,
  /** Who is told when the deadline passes. */
  escalateTo: roles,
});
export type ApprovalPolicy = z.output<typeof approvalPolicy>;

/** How long before its date an event must be announced. */
const notice = z
  .strictObject({ cites: field.cites, days: field.span.optional(), tradingDays: field.span.optional() })
  .refine(({ days, tradingDays }) => !days !== !tradingDays, "expected either days or tradingDays");
export type Notice = z.output<typeof notice>;

const threshold = z.strictObject({ basisPoints: field.amount, turnover: field.percent });

const discretion = z.strictObject({
  cites: field.cites,
  /** An override whose effect on the index reaches either figure is of that class. */
  significant: threshold.prefault({ basisPoints: "1", turnover: "0.1%" }),
  material: threshold.prefault({ basisPoints: "50", turnover: "5%" }),
  forbidden: z
    .array(
      z.strictObject({
        cites: field.cites,
        overrides: z.array(z.enum(OVERRIDE_KINDS)).min(1, "expected at least one kind"),
      }),
    )
    .default([]),
});

/** How the methodology itself is changed. A change to this follows the policy that it replaces. */
const change = z.strictObject({
  cites: field.cites,
  /** One approval from each of these, in turn, for any change. */
  approvers: roles.default(["compliance"]),
  /** And then from these, if the change is material. */
  ifMaterial: roles.default(["oversight"]),
  /** From the notice of a material change, or of a cessation, to its date. */
  noticeDays: field.days.default(60),
  /** A shorter period may be chosen, with a reason, while no product is licensed. */
  shorterIfUnlicensed: field.flag.default(false),
});
export type ChangePolicy = z.output<typeof change>;

const USUAL: ApprovalPolicy = { approvers: ["supervisor"], escalateTo: ["supervisor", "oversight"] };

export const policy = z
  .strictObject({
    review: approvalPolicy.default(USUAL),
    event: z
      .strictObject({
        approvers: roles.default(USUAL.approvers),
        escalateTo: roles.default(USUAL.escalateTo),
        notice: notice.optional(),
        /** Imported ordinary dividends, and the events of days that are yet to be closed, need an approval too. */
        approveImported: field.flag.optional(),
      })
      .prefault({}),
    discretion: discretion.prefault({}),
    change: change.prefault({}),
    checks: checkSettings.optional(),
  })
  .prefault({});
