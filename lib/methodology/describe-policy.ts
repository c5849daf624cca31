import { formatNumber, formatPercent, plural } from "../engine/numbers/format";
import type { GuideSection } from "./describe";
import type { ApprovalPolicy, ApproverRole } from "./policy";
import type { Version } from "./schema";
import { listed } from "./terms";

const ROLES: Record<ApproverRole, string> = {
  supervisor: "a supervisor",
  compliance: "Legal and Compliance",
  oversight: "the oversight function",
  board: "the board",
  "index-owner": "the index owner",
};

const inTurn = (roles: readonly ApproverRole[]): string => roles.map((role) => ROLES[role]).join(", then ");

const approval = (subject: string, { approvers, escalateTo }: ApprovalPolicy): string =>
  `${subject} is approved by ${inTurn(approvers)}, and never by the person who proposed it. A missed deadline is reported to ${listed(escalateTo.map((role) => ROLES[role]))}.`;

/** Who decides what, in prose. */
export function describePolicy({ review, event, discretion, change }: Version["policy"]): GuideSection["rules"] {
  const reach = ({ basisPoints, turnover }: typeof discretion.material): string =>
    `${formatNumber(basisPoints)} basis ${basisPoints.equals(1) ? "point" : "points"} of the level or ${formatPercent(turnover)} of turnover`;
  const further = change.ifMaterial.filter((role) => !change.approvers.includes(role));
  return [
    { text: approval("A review", review), cites: "" },
    { text: approval("An event between reviews", event), cites: "" },
    {
      text: `An override is significant if its effect reaches ${reach(discretion.significant)}, and material if it reaches ${reach(discretion.material)}.`,
      cites: discretion.cites,
    },
    ...discretion.forbidden.map(({ overrides, cites }) => ({
      text: `Overrides of ${overrides.length > 1 ? "these kinds are" : "this kind are"} not allowed: ${listed(overrides)}.`,
      cites,
    })),
    {
      text: [
        `A change of methodology is approved by ${inTurn(change.approvers)}${further.length > 0 ? `, and a material one also by ${inTurn(further)}` : ""}.`,
        `A material change takes effect no sooner than ${plural(change.noticeDays, "day")} after its notice is published.`,
        ...(change.shorterIfUnlicensed
          ? ["While no product is licensed, that may be shortened for a stated reason."]
          : []),
      ].join(" "),
      cites: change.cites,
    },
  ];
}
