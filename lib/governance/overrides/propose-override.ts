import { z } from "zod";
import { Refusal } from "../../core/errors";
import { MS_PER_DAY } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { asSystem, writing, type Context, type Scope } from "../../platform/context";
import { sha256 } from "../../platform/hash";
import { parseInput, typedText } from "../../platform/input";
import { offThread } from "../../platform/threads/off-thread";
import { requireNoConflict } from "../independence/independence";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { contentOf, loadProposal, nextId, openProposal, reviseProposal } from "../proposals/store";
import { whyNotAlone } from "../proposals/refresh";
import { admit } from "./admissible";
import { parseEntry, type OverrideInput } from "./entry";
import { CLASSES, evidenceTooLarge, isAbove, MAX_EVIDENCE_BYTES } from "./terms";
import { draftOverride } from "./work-out";
import type { OverrideContent } from "./content";

const MAX_EVIDENCE_FILES = 10;

/** Opens a draft, which shows the effect and the class, and returns its id. */
export const proposeOverride = offThread(
  "lib/governance/overrides/propose-override.ts",
  "proposeOverride",
  proposeOverrideHere,
);

async function proposeOverrideHere(context: Context, input: OverrideInput): Promise<string> {
  authorise(context, "make proposals");
  const given = parseEntry(input);
  return writing(context, async (scope) => {
    const { entry, expiresAt } = await admit(scope, given);
    const id = await nextId(scope.db, "override", "OV");
    const deadline = Math.min(scope.now + MS_PER_DAY, expiresAt) as Instant;
    await openProposal(
      scope,
      id,
      "override",
      await draftOverride(scope, id, { entry, evidence: [] }, { deadline, expiresAt }, whyNotAlone),
    );
    return id;
  });
}

async function loadUndecided({ db }: Scope, id: string): Promise<{ proposal: Proposal; content: OverrideContent }> {
  const proposal = await loadProposal(db, id);
  if (proposal.kind !== "override" || !UNDECIDED.includes(proposal.status)) {
    throw new Refusal("conflict", `${id} is not an override that is still to be decided.`);
  }
  return { proposal, content: await contentOf(db, proposal) };
}

/** Evidence is part of what is signed, so adding some makes the override a draft again. */
export const attachEvidence = offThread(
  "lib/governance/overrides/propose-override.ts",
  "attachEvidence",
  attachEvidenceHere,
);

async function attachEvidenceHere(
  context: Context,
  id: string,
  file: { name: string; bytes: Uint8Array<ArrayBuffer> },
): Promise<void> {
  authorise(context, "make proposals");
  const name = parseInput(typedText("The file's name", 200).min(1, "Choose a file."), file.name);
  const { bytes } = file;
  if (bytes.length > MAX_EVIDENCE_BYTES) throw new Refusal("invalid-input", evidenceTooLarge(name));
  if (bytes.length === 0) throw new Refusal("invalid-input", `${name} is empty.`);
  const hash = sha256(bytes);
  await writing(context, async (scope) => {
    const { proposal, content } = await loadUndecided(scope, id);
    if (content.evidence.some((known) => known.hash === hash))
      throw new Refusal("conflict", `${name} is already attached.`);
    if (content.evidence.length === MAX_EVIDENCE_FILES)
      throw new Refusal("conflict", `An override takes at most ${MAX_EVIDENCE_FILES} files.`);
    await scope.db.attachment.createMany({ data: { hash, bytes }, skipDuplicates: true });
    const evidence = [...content.evidence, { name, size: bytes.length, hash }];
    const draft = await draftOverride(scope, id, { ...content, evidence }, proposal, whyNotAlone);
    await reviseProposal(scope, proposal, draft, () =>
      record(scope, "override.evidenced", id, { name, hash, signs: draft.hash }),
    );
  });
}

export const raise = z.object({
  to: z.enum(CLASSES, "Choose a class."),
  comment: typedText("The comment", 4000).min(1, "Say why, in a comment."),
});

/** Any approver may ask for more signatures, and no one for fewer. That does not make them its author. */
export const raiseClass = offThread("lib/governance/overrides/propose-override.ts", "raiseClass", raiseClassHere);

async function raiseClassHere(context: Context, id: string, input: z.input<typeof raise>): Promise<void> {
  authorise(context, "discuss proposals");
  const { to, comment } = parseInput(raise, input);
  await writing(context, async (scope) => {
    const { proposal, content } = await loadUndecided(scope, id);
    if (!isAbove(to, content.class))
      throw new Refusal("conflict", `${id} is ${content.class}, and a class can only be raised.`);
    const draft = await draftOverride(
      scope,
      id,
      { ...content, entry: { ...content.entry, atLeast: to } },
      proposal,
      whyNotAlone,
    );
    await requireNoConflict(scope, proposal);
    await reviseProposal(asSystem(scope), proposal, draft, () =>
      record(scope, "override.raised", id, { to, comment, signs: draft.hash }),
    );
  });
}
