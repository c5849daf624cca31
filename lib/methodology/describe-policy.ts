import { formatNumber, formatPercent, plural } from "../core/numbers/format";
import type { GuideSection } from "../engine/models/guide-text";
import type { OverrideKind } from "../engine/overrides/override";
import { DEFAULT_CHECKS, type CheckSettings } from "./check-settings";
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

const OVERRIDES: Record<OverrideKind, string> = {
  input: "replace or disregard a price, an exchange rate, a supply or a traded value",
  fact: "replace or disregard a fact",
  event: "change a corporate action's terms",
  source: "exclude a source",
  force: "force an asset into or out of a review",
  weight: "set a weight",
  delete: "delete a constituent",
  move: "move a review's dates",
  skip: "skip a review",
};

export const overridesInWords = (kinds: readonly OverrideKind[]): string =>
  kinds.map((kind, at) => `${at > 0 && at === kinds.length - 1 ? "or " : ""}${OVERRIDES[kind]}`).join("; ");

const inTurn = (roles: readonly ApproverRole[]): string => roles.map((role) => ROLES[role]).join(", then ");

const approval = (subject: string, { approvers, escalateTo }: ApprovalPolicy): string =>
  `${subject} is approved by ${inTurn(approvers)}, and never by the person who proposed it. A missed deadline is reported to ${listed(escalateTo.map((role) => ROLES[role]))}.`;

type Policy = Version["policy"];
type Sentences = GuideSection["rules"];

export function describeDiscretion({ cites, significant, material, forbidden }: Policy["discretion"]): Sentences {
  const reach = ({ basisPoints, turnover }: typeof material): string =>
    `${formatNumber(basisPoints)} basis ${basisPoints.equals(1) ? "point" : "points"} of the level or ${formatPercent(turnover)} of turnover`;
  return [
    {
      text: `An override is significant if its effect reaches ${reach(significant)}, and material if it reaches ${reach(material)}.`,
      cites,
    },
    ...forbidden.map((rule) => ({
      text: `No override may ${overridesInWords(rule.overrides)}.`,
      cites: rule.cites,
    })),
  ];
}

export function describeChangePolicy(change: Policy["change"]): string {
  const further = change.ifMaterial.filter((role) => !change.approvers.includes(role));
  return [
    `A change of methodology is approved by ${inTurn(change.approvers)}${further.length > 0 ? `, and a material one also by ${inTurn(further)}` : ""}.`,
    `A material change takes effect no sooner than ${plural(change.noticeDays, "day")} after its notice is published.`,
    ...(change.shorterIfUnlicensed ? ["While no product is licensed, that may be shortened for a stated reason."] : []),
  ].join(" ");
}

function describeChecks(checks: CheckSettings): Sentences {
  const { digital, listed: stock } = checks;
  const factors = (size: "jump" | "unlikely"): string =>
    `a factor of ${formatNumber(digital[size])} for a digital asset or ${formatNumber(stock[size])} for a listed one`;
  return [
    `A close waits while constituents of more than ${formatPercent(checks.missingWeight)} in all had a session and have no price, or have lacked an exchange rate for ${plural(checks.rateDays, "business day")}. A halt is accepted once, for its whole length.`,
    `A close waits for confirmation of an unlikely price whose effect is significant: one that moves by ${factors("unlikely")}, or that lies ${formatPercent(checks.contradiction)} from every other source.`,
    `It also waits where the effect is material, and a price moves by ${factors("jump")}, a listed constituent moves ${formatPercent(checks.apartFromMedian)} apart from the median move, the listed constituents' median move reaches ${formatPercent(checks.medianMove)}, or an exchange rate moves by ${formatPercent(checks.rateMove)}. The effects of all queries about one close are added up.`,
    `Staff are told of a supply that moves by a factor of ${formatNumber(checks.supplyJump)}, and of sources that lie more than ${formatPercent(digital.sourcesApart)} apart on a digital asset or ${formatPercent(stock.sourcesApart)} on a listed one.`,
  ].map((text) => ({ text, cites: "" }));
}

/** Who decides what, in prose. */
export function describePolicy({ review, event, discretion, change, checks = DEFAULT_CHECKS }: Policy): Sentences {
  return [
    { text: approval("A review", review), cites: "" },
    { text: approval("A corporate action between reviews", event), cites: "" },
    {
      text: event.approveImported
        ? "That holds for every imported corporate action too."
        : "An imported ordinary dividend that passes the checks and keeps any notice needs no approval. Nor does a corporate action that arrives with the prices of its day.",
      cites: "",
    },
    { text: "A close waits for any review or corporate action that is undecided by then.", cites: "" },
    ...describeDiscretion(discretion),
    ...describeChecks(checks),
    { text: describeChangePolicy(change), cites: change.cites },
  ];
}
