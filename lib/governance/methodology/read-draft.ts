import { applyPatch, structuredPatch } from "diff";
import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import type { ReviewDates } from "../../engine/schedule/dates";
import type { Difference } from "../../methodology/difference";
import { documentOf } from "../../methodology/edition";
import { findIndex } from "../../methodology/lookup";
import type { ApproverRole } from "../../methodology/policy";
import type { Methodology } from "../../methodology/schema";
import { authorise } from "../../access/roles";
import { findMainIndex, mainIndices } from "../../methodology/series";
import { reading, type Context } from "../../platform/context";
import { parseInput } from "../../platform/input";
import { loadIndex, loadIndices, loadMainIndex } from "../../calculation/indices";
import { contentOf } from "../proposals/store";
import { cessationApprovers, changeApprovers, policyOf } from "./approval-workflow";
import { checkDraft } from "./check-draft";
import { dependentsOf, latestVersion, parseDraft } from "./documents";
import { editionsOf } from "./editions";
import { licencesAgainst } from "./faults";
import { requestBackTest } from "./impact/store";
import { firstNoticeDay } from "./kinds";
import { earliestDay, firstReviewFrom, from } from "./lawful-day";
import { loadOutlook } from "./outlook";
import { changeInput, differencesFrom } from "./propose-change";
import { loadAmendable } from "./save-draft";
import { leadDays, type ChangeContent, type LifecycleContent } from "./terms";
import { usualCommentDays } from "./timing";

// What the forms for a change, a launch and a cessation start from, and what they show as one types.

/** "1.28" gives "1.29", and a name with no number at its end gets one. */
function nextVersionName({ versions }: Methodology): string {
  let name = versions.at(-1)!.version;
  while (versions.some(({ version }) => version === name)) {
    name = /\d$/.test(name)
      ? name.replace(/\d{1,9}$/, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"))
      : `${name}.1`;
  }
  return name;
}

export const presentDocument = (index: Methodology): string => documentOf({ index, version: latestVersion(index) });

/** The indices that a form may name. It also has the history loaded, for the back-test that is to come. */
export async function startDrafting(context: Context): Promise<Methodology[]> {
  authorise(context, "make proposals");
  await requestBackTest(context.db);
  return loadIndices(context.db);
}

/** What a change starts from. */
export async function readFreshDraft(
  context: Context,
  name: string,
): Promise<Pick<ChangeContent, "ticker" | "base" | "source" | "version">> {
  authorise(context, "make proposals");
  const index = await loadMainIndex(context.db, name);
  const { ticker } = index;
  return {
    ticker,
    base: latestVersion(index).version,
    source: presentDocument(index),
    version: nextVersionName(index),
  };
}

export interface Amendment {
  readonly hash: string;
  readonly content: LifecycleContent;
  /** Another change took effect meanwhile. `redo` lists what could not be carried over onto it. */
  readonly rebased?: { readonly onto: string; readonly redo: readonly string[] };
}

/** A change's own edits, made again on a later version. Where both touched the same lines, it starts from that version. */
function carryOver(base: string, draft: string, present: string): string | undefined {
  const merged = applyPatch(present, structuredPatch("", "", base, draft, "", "", { context: 1 }));
  try {
    return merged === false ? undefined : parseDraft(merged).source;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export async function readAmendment(context: Context, id: string): Promise<Amendment> {
  authorise(context, "make proposals");
  const scope = await reading(context);
  const proposal = await loadAmendable(scope, id);
  const content = await contentOf<LifecycleContent>(scope.db, proposal);
  const { hash } = proposal;
  if (content.kind !== "change") return { hash, content };
  const index = await loadIndex(scope.db, content.ticker);
  const onto = latestVersion(index).version;
  if (onto === content.base) return { hash, content };

  const { before } = await editionsOf(scope.db, content);
  const present = presentDocument(index);
  const merged = carryOver(documentOf(before), `${content.source}\n`, present);
  const own = differencesFrom({ ...before.index, versions: [before.version] }, parseDraft(content.source));
  const brought: ChangeContent = { ...content, base: onto, source: merged ?? present, version: nextVersionName(index) };
  return { hash, content: brought, rebased: { onto, redo: merged ? [] : own.map(({ text }) => text) } };
}

export interface DraftPreview {
  readonly differences: readonly Difference[];
  readonly isMaterial: boolean;
  readonly changesRules: boolean;
  readonly approvers: readonly ApproverRole[];
  /** The policy's period. */
  readonly noticeDays: number;
  readonly commentDays: number;
  /** Why the period cannot be shortened, if it cannot. */
  readonly whyNotShorter?: string;
  /** If every approval were given as soon as it can be. */
  readonly earliest: Day;
  /** The first review that the chosen date reaches, or the earliest one. */
  readonly firstReview?: ReviewDates;
  readonly dependents: readonly string[];
}

const draftPreviewInput = changeInput
  .pick({ ticker: true, material: true, requested: true, noticeDays: true, commentDays: true })
  .extend({ source: changeInput.shape.source.optional() });

/** What a draft would need and when it could take effect. With no document, it is about a cessation. */
export async function previewDraft(context: Context, given: unknown): Promise<DraftPreview> {
  authorise(context, "make proposals");
  const { ticker, source, material, requested, ...chosen } = parseInput(draftPreviewInput, given);
  const scope = await reading(context);
  const outlook = await loadOutlook(scope);
  const index = (source ? findMainIndex : findIndex)(outlook.indices, ticker);
  const next = source ? checkDraft(outlook, source, index) : undefined;
  const differences = next ? differencesFrom(index, next) : [];
  const changesRules = differences.some(({ touches }) => touches !== "wording");
  const isMaterial = !next || changesRules || material;

  const policy = policyOf(index, scope.now);
  const days = isMaterial ? (chosen.noticeDays ?? policy.noticeDays) : 1;
  const commentDays = chosen.commentDays ?? usualCommentDays(days);
  const transition = { ...outlook, index, next };
  const periods = {
    kind: next ? "change" : "cessation",
    noticeDays: days,
    commentDays: isMaterial ? commentDays : undefined,
  } as const;
  const earliest = earliestDay(transition, leadDays(periods), firstNoticeDay(periods, utcDay(scope.now)));
  const day = requested && requested > earliest ? requested : earliest;
  const licences = await licencesAgainst(scope, outlook, index.ticker, day);
  return {
    differences,
    isMaterial,
    changesRules,
    approvers: next ? changeApprovers(policy, isMaterial) : cessationApprovers(policy),
    noticeDays: policy.noticeDays,
    commentDays,
    whyNotShorter: !policy.shorterIfUnlicensed
      ? "Its policy allows no shorter period."
      : licences.length > 0
        ? `It cannot be shorter, as a product is licensed: ${licences.join(", ")}.`
        : undefined,
    earliest,
    firstReview: next && firstReviewFrom(from(transition, day), day, outlook.calendars),
    dependents: mainIndices(dependentsOf(outlook.indices, index.ticker)).map((one) => one.ticker),
  };
}
