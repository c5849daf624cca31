import { z } from "zod";
import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { describeDifferences, type Difference } from "../../methodology/difference";
import { findIndex } from "../../methodology/lookup";
import { MAX_METHODOLOGY_BYTES } from "../../methodology/parse";
import type { Methodology } from "../../methodology/schema";
import { authorise } from "../../access/roles";
import { findMainIndex } from "../../methodology/series";
import { ROLE_NAMES } from "../../platform/actor";
import { asSystem, writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { contentOf } from "../proposals/store";
import { changeApprovers, mayDeclare, policyOf } from "./approval-workflow";
import { checkDraft } from "./check-draft";
import { changed, latestVersion } from "./documents";
import { staleFaults } from "./faults";
import { requireSoundContent } from "./kinds";
import { earliestDay } from "./lawful-day";
import { loadOutlook, transitionOf, type Outlook } from "./outlook";
import { amends, draftOf, loadAmendable, revise, saveDraft } from "./save-draft";
import { isMaterial, type ChangeContent } from "./terms";
import { materialTiming, reasonInput, requireWithinReach, timingInput } from "./timing";

export const sourceInput = typedText("The document", MAX_METHODOLOGY_BYTES).min(1, "The document is empty.");

export const changeInput = z.object({
  ticker: typedText("The index", 24),
  /** The version that the draft was made from. */
  base: typedText("The version drafted on", 200),
  source: sourceInput,
  version: typedText("The version's name", 40).regex(
    /^[\p{L}\p{N}][\p{L}\p{N} ._-]*$/u,
    "Name the new version with letters, digits and points, such as 1.29.",
  ),
  reason: reasonInput,
  /** Treats a change of wording as material. Nothing makes a change of the rules editorial. */
  material: z.boolean().default(false),
  ...timingInput,
  amends,
});
export type ChangeInput = z.input<typeof changeInput>;

export function differencesFrom(index: Methodology, draft: Methodology): Difference[] {
  return describeDifferences({ index, version: latestVersion(index) }, { index: draft, version: draft.versions[0] });
}

/** What a change says, with its materiality and its notice worked out and not taken on trust. */
function changeContent(
  outlook: Outlook,
  input: z.output<typeof changeInput>,
  declared: ChangeContent["declared"],
): ChangeContent {
  const index = findMainIndex(outlook.indices, input.ticker);
  const { base, source, version, reason, requested } = input;
  if (staleFaults(index, base).length > 0) {
    const now = latestVersion(index).version;
    throw new Refusal("conflict", `${index.ticker} now has version ${now}, and this draft was made from ${base}.`);
  }
  const differences = differencesFrom(index, checkDraft(outlook, source, index));
  if (differences.length === 0) throw new Refusal("invalid-input", `The draft says the same as version ${base}.`);
  requireWithinReach(requested, outlook.now);
  const changesRules = differences.some(({ touches }) => touches !== "wording");
  const timing = isMaterial({ changesRules, declared })
    ? materialTiming(index, outlook.now, input)
    : { requested, noticeDays: 1 };
  return { kind: "change", ticker: index.ticker, base, source, version, reason, changesRules, declared, ...timing };
}

/** Opens a draft of a change, or amends one, which voids its approvals and stops its notice. Returns its id. */
export async function proposeChange(context: Context, given: ChangeInput): Promise<string> {
  const actor = authorise(context, "make proposals");
  const input = parseInput(changeInput, given);
  return writing(context, async (scope) => {
    const outlook = await loadOutlook(scope);
    const amended = input.amends && (await loadAmendable(scope, input.amends.id, input.amends.hash));
    // No amendment takes back a declaration.
    const earlier = amended && (await contentOf<Partial<ChangeContent>>(scope.db, amended)).declared;
    const own = input.material ? { role: actor.role, reason: "Declared by its author." } : undefined;
    const content = changeContent(outlook, input, earlier ?? own);
    const transition = transitionOf(outlook, content);
    if (transition.index.versions.some(({ version }) => version === content.version)) {
      throw new Refusal("invalid-input", `${content.ticker} already has a version ${content.version}.`);
    }
    changed(transition.index, content, earliestDay(transition, 1, utcDay(scope.now)));
    await requireSoundContent(scope, outlook, amended?.id, content);
    return saveDraft(
      scope,
      draftOf(outlook, content, changeApprovers(policyOf(transition.index, scope.now), isMaterial(content))),
      amended,
    );
  });
}

/** Makes an editorial change material. It is a draft again, with the longer approval workflow and the whole notice. */
export async function declareMaterial(context: Context, id: string, why: unknown): Promise<void> {
  const actor = authorise(context, "discuss proposals");
  const reason = parseInput(typedText("The reason", 4000).min(1, "Say why it is material."), why);
  await writing(context, async (scope) => {
    const [outlook, proposal] = [await loadOutlook(scope), await loadAmendable(scope, id)];
    const was = await contentOf<ChangeContent>(scope.db, proposal);
    if (proposal.kind !== "change" || isMaterial(was)) throw new Refusal("conflict", `${id} is already material.`);
    const index = findIndex(outlook.indices, was.ticker);
    const policy = policyOf(index, scope.now);
    if (!mayDeclare(actor, policy)) {
      throw new Refusal(
        "forbidden",
        `The role ${ROLE_NAMES[actor.role]} is not in the approval workflow of ${index.ticker}.`,
      );
    }
    const content = { ...was, ...materialTiming(index, scope.now, {}), declared: { role: actor.role, reason } };
    const draft = draftOf(outlook, content, changeApprovers(policy, true));
    // Whoever declares it does not become its author, and so can still approve it.
    await revise(asSystem(scope), proposal, draft, () =>
      record(scope, "change.declared-material", id, { hash: draft.hash, comment: reason }),
    );
  });
}
