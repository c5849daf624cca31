import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { mainTickerOf } from "../../engine/rules";
import { withVariants } from "../../methodology/series";
import { FORMAT, VERSION, type CloseEvidence, type Evidence, type ReviewEvidence } from "../verifier/format";
import type { Keyring } from "../../ledger/signing/keyring";
import { requireKey } from "../../ledger/signing/keys";
import { findIndex } from "../../methodology/lookup";
import { reading, type Context } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { findInstallation } from "../../platform/installation";
import { offThread } from "../../platform/threads/off-thread";
import { audienceOf } from "../../publication/audience";
import { findClose } from "../../publication/constituents";
import { signaturesOf } from "../../governance/overrides/signatures";
import { approvalsOf, proposalBehind } from "./approvals";
import { draftCloseEvidence } from "./close-evidence";
import { Prover, type Unsigned } from "./prover";
import type { Drafted, Request } from "./request";
import { draftReviewEvidence } from "./review-evidence";

async function issue<File extends Evidence>(
  context: Context,
  { secretKey, ticker: name }: Signed<Asked>,
  draft: (request: Request) => Promise<Drafted<File>>,
): Promise<File> {
  const scope = await reading(context);
  const { db } = scope;
  const audience = await audienceOf(scope);
  const series = findIndex(audience.readable, name);
  const [{ ticker }, main] = [series, mainTickerOf(series)];
  const prover = new Prover(scope, secretKey);
  const { file, proposals } = await draft({ db, prover, audience, ticker, main });
  const { review, discretion, methodology } = file as Drafted<Evidence>["file"];
  const overrides = discretion.map(({ override }) => override.id);
  const ids = [
    await proposalBehind(db, methodology, withVariants([main], audience.readable)),
    review.proposal ?? [],
    proposals,
    overrides,
    (await signaturesOf(db, overrides)).map(({ id }) => id),
  ].flat();
  const { kind: installation, simulated } = (await findInstallation(db))!;
  const approvals = await approvalsOf(db, prover, ids);
  const unsigned = { format: FORMAT, version: VERSION, installation, simulated, ...file, approvals };
  return prover.sign(unsigned as unknown as Unsigned<File>);
}

interface Asked {
  readonly keyring: Keyring;
  readonly ticker: string;
}

/** With the key in use, which can pass to another thread as a keyring cannot. */
type Signed<What extends Asked> = Omit<What, "keyring"> & { readonly secretKey: Uint8Array };

interface CloseAsked extends Asked {
  /** By default the latest. A day on which the index is not calculated gives the close before. */
  readonly date?: Day;
  readonly knownAt?: Instant;
  /** Of a restated close, from 1. By default the latest. */
  readonly version?: number;
}

export async function closeEvidenceFor(context: Context, { keyring, ...asked }: CloseAsked): Promise<CloseEvidence> {
  return issueForClose(context, { ...asked, secretKey: await requireKey(context.db, keyring) });
}

/** @public A thread finds it by name. */
export const issueForClose = offThread("lib/assurance/evidence/read-evidence.ts", "issueForClose", issueForCloseHere);

function issueForCloseHere(context: Context, asked: Signed<CloseAsked>): Promise<CloseEvidence> {
  const { date, knownAt: at, version } = asked;
  return issue<CloseEvidence>(context, asked, async (request) => {
    if (version === undefined) return draftCloseEvidence(request, date, { at });
    const { db, ticker } = request;
    const { day } = await findClose(db, ticker, date, { at });
    const where = { ticker, day: toDate(day) };
    const row = await db.close.findFirst({ where, orderBy: { batch: "asc" }, skip: version - 1 });
    if (!row) throw new Refusal("not-found", `The close of ${ticker} on ${day} has no version ${version}.`);
    return draftCloseEvidence(request, day, { batch: row.batch });
  });
}

interface ReviewAsked extends Asked {
  /** The review's month, as a rule. */
  readonly review: string;
}

export async function reviewEvidenceFor(context: Context, { keyring, ...asked }: ReviewAsked): Promise<ReviewEvidence> {
  return issueForReview(context, { ...asked, secretKey: await requireKey(context.db, keyring) });
}

/** @public A thread finds it by name. */
export const issueForReview = offThread(
  "lib/assurance/evidence/read-evidence.ts",
  "issueForReview",
  (context, asked: Signed<ReviewAsked>) =>
    issue<ReviewEvidence>(context, asked, (request) => draftReviewEvidence(request, asked.review)),
);
