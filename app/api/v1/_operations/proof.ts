import { z } from "zod";
import { closeEvidenceFor, reviewEvidenceFor } from "@/lib/assurance/evidence/read-evidence";
import { closeEvidence, reviewEvidence, type Evidence } from "@/lib/assurance/verifier/format";
import { listCheckpoints, listSigningKeys, proveConsistency, readCheckpoint } from "@/lib/ledger/signing/published";
import { dayQuery, FileReply, instant, knownAtQuery, next, routesOf, tickerParams } from "../_api";

const PAGE = 100;
const route = routesOf("Proof", { isOpen: true });

function count(name: string): z.ZodCoercedNumber {
  const error = `${name} must be a whole number from 1.`;
  return z.coerce
    .number({ error })
    .int(error)
    .min(1, error)
    .max(2 ** 31 - 1, error);
}

function fileOf(evidence: Evidence): FileReply {
  const of = evidence.kind === "close" ? evidence.date : `review-${evidence.review.dates.id}`;
  const name = `${evidence.index}-${of}-evidence${evidence.simulated ? "-simulated" : ""}.json`;
  return new FileReply({ name, type: "application/json", body: JSON.stringify(evidence) });
}

const close = route(
  "GET /indices/{ticker}/evidence",
  {
    id: "evidence",
    summary: "The evidence file of a published close, which plumbline verify checks.",
    params: tickerParams,
    query: z.object({
      date: dayQuery(
        "date",
        "By default the latest close. A day on which the index is not calculated gives the close before.",
      ),
      version: count("version").optional().describe("Of a restated close, from 1. By default the latest."),
      knownAt: knownAtQuery,
    }),
    reply: closeEvidence,
  },
  async ({ context, keyring, params, query }) =>
    fileOf(await closeEvidenceFor(context, { keyring, ...params, ...query })),
);

const review = route(
  "GET /indices/{ticker}/reviews/{review}/evidence",
  {
    id: "reviewEvidence",
    summary: "The evidence file of an announced review, from which its selection and weights are recomputed.",
    params: tickerParams.extend({
      review: z
        .string()
        .regex(/^[\w-]{1,20}$/, "review must be a review's month, such as 2025-05.")
        .meta({ example: "2025-05" }),
    }),
    reply: reviewEvidence,
  },
  async ({ context, keyring, params }) => fileOf(await reviewEvidenceFor(context, { keyring, ...params })),
);

const checkpoint = route(
  "GET /ledger/checkpoint",
  {
    id: "checkpoint",
    summary: "The ledger's signed checkpoint. Keep it, and the past can no longer be changed unseen.",
    query: z.object({ size: count("size").optional().describe("An earlier checkpoint, by its number of entries.") }),
    files: { "text/plain": "A signed note, as in c2sp.org/tlog-checkpoint." },
  },
  async ({ context, keyring, query }) => {
    const body = await readCheckpoint(context, keyring, query.size);
    return new FileReply({ type: "text/plain; charset=utf-8", body });
  },
);

const checkpoints = route(
  "GET /ledger/checkpoints",
  {
    id: "checkpoints",
    summary: `The checkpoints that have been signed, newest first, ${PAGE} at a time.`,
    query: z.object({ cursor: count("cursor").optional().describe("The `next` of the page before.") }),
    reply: z.object({
      checkpoints: z.array(
        z.object({ size: z.int(), root: z.string(), note: z.string(), fingerprint: z.string(), signedAt: instant }),
      ),
      next,
    }),
  },
  async ({ context, query }) => {
    const page = await listCheckpoints(context, { before: query.cursor, limit: PAGE });
    return { checkpoints: page, next: page.length === PAGE ? String(page.at(-1)!.size) : undefined };
  },
);

const consistency = route(
  "GET /ledger/consistency",
  {
    id: "consistency",
    summary: "The RFC 6962 proof that the ledger at one size begins with the ledger at a smaller one.",
    query: z.object({ from: count("from"), to: count("to") }),
    reply: z.object({ from: z.int(), to: z.int(), proof: z.array(z.string()).describe("Hashes, in base64.") }),
  },
  async ({ context, query: { from, to } }) => ({ from, to, proof: await proveConsistency(context, from, to) }),
);

const keys = route(
  "GET /ledger/keys",
  {
    id: "signingKeys",
    summary: "The public keys that sign, or once signed, checkpoints and evidence. Newest first.",
    reply: z.object({
      keys: z.array(
        z.object({
          fingerprint: z.string().describe("The SHA-256 of the public key."),
          verifierKey: z.string().describe("The key as tools for signed notes take it."),
          addedAt: instant,
          retiredAt: instant.optional(),
        }),
      ),
    }),
  },
  async ({ context }) => ({ keys: await listSigningKeys(context) }),
);

export const PROOF = [close, review, checkpoint, checkpoints, consistency, keys];
