import { factKind } from "../assets/fact-kind";
import { correctionKind } from "../corrections/correction-kind";
import { corporateActionKind } from "../corporate-actions/proposal-kind";
import { lifecycleKind } from "../methodology/kinds";
import { overrideKind } from "../overrides/override-kind";
import { ratificationKind } from "../overrides/ratification";
import { revocationKind } from "../overrides/revocation";
import { reviewKind } from "../reviews/review-kind";
import { priorityKind } from "../sources/priority";
import type { ProposalKind, ProposalKindName } from "./proposal";

export const KINDS: Readonly<Record<ProposalKindName, ProposalKind>> = {
  review: reviewKind,
  event: corporateActionKind,
  override: overrideKind,
  revocation: revocationKind,
  ratification: ratificationKind,
  correction: correctionKind,
  fact: factKind,
  priority: priorityKind,
  change: lifecycleKind,
  launch: lifecycleKind,
  cessation: lifecycleKind,
};
