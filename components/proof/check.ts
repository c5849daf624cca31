import { Refusal } from "@/lib/core/errors";
import { MAX_EVIDENCE_BYTES, type Evidence } from "@/lib/assurance/verifier/format";
import { decodeText, readEvidence, tooLarge } from "@/lib/assurance/verifier/read";
import { verifyEvidence, type Verdict } from "@/lib/assurance/verifier/verify";
import { compareCheckpoints, PUBLISHED_KEY } from "@/lib/assurance/compare-checkpoints";
import { readKeptCheckpoint } from "@/lib/assurance/kept-checkpoints";
import { parseKey } from "@/lib/ledger/signing/note";
import { parsePin, type Pin } from "@/lib/ledger/signing/pin";

// This brings the engine with it, so pages import it only when someone asks for a check.

async function download(address: string): Promise<Uint8Array> {
  const response = await fetch(address);
  if (response.ok) return new Uint8Array(await response.arrayBuffer());
  const problem = (await response.json().catch(() => ({}))) as { detail?: string };
  throw new Refusal("unavailable", problem.detail ?? `The server answered ${response.status}. Try again.`);
}

const downloadJson = async <Json>(address: string): Promise<Json> =>
  JSON.parse(decodeText(await download(address))) as Json;

async function publishedKeys(): Promise<string[]> {
  const { keys } = await downloadJson<{ keys: { verifierKey: string }[] }>("/api/v1/ledger/keys");
  return keys.map(({ verifierKey }) => verifierKey);
}

/** Any file holds under its own key, so with no key of the reader's it must have one of this installation's. */
const checkEvidence = async (evidence: Evidence, pins: readonly Pin[] = []): Promise<Verdict> =>
  pins.length > 0
    ? verifyEvidence(evidence, pins)
    : verifyEvidence(evidence, (await publishedKeys()).map(parsePin), PUBLISHED_KEY);

export interface Shown {
  readonly index: string;
  readonly date?: string;
  readonly level?: string;
  readonly review?: string;
}

/** Fetches the evidence for what a page shows. A sound file about something else proves nothing of that. */
export async function checkPublished(address: string, shown: Shown): Promise<Verdict> {
  const evidence = readEvidence(await download(address), "The server's answer");
  const verdict = await checkEvidence(evidence);
  const isAboutIt =
    evidence.index === shown.index &&
    (evidence.kind === "close"
      ? evidence.date === shown.date && evidence.level === shown.level
      : evidence.review.dates.id === shown.review);
  if (isAboutIt) return verdict;
  const page = {
    name: "this page",
    holds: false,
    detail: "The file is not about what this page shows. Reload the page.",
  };
  return { ...verdict, holds: false, checks: [page, ...verdict.checks] };
}

async function checkKept(bytes: Uint8Array, name: string, pins: readonly Pin[]): Promise<Verdict> {
  const kept = readKeptCheckpoint(bytes, name);
  const latest = readKeptCheckpoint(await download("/api/v1/ledger/checkpoint"), "The server's answer");
  const { proof } =
    kept.size < latest.size
      ? await downloadJson<{ proof: string[] }>(`/api/v1/ledger/consistency?from=${kept.size}&to=${latest.size}`)
      : { proof: [] };
  return compareCheckpoints({
    kept,
    latest,
    proof,
    pins,
    keys: (await publishedKeys()).flatMap((key) => parseKey(key) ?? []),
  });
}

/** An evidence file never leaves the browser. A checkpoint is compared with the server's latest. */
export async function checkFile(file: File, key: string): Promise<Verdict> {
  const pins = key.trim() ? [parsePin(key)] : [];
  if (file.size > MAX_EVIDENCE_BYTES) throw tooLarge(file.name);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isCheckpoint = decodeText(bytes.subarray(0, 100)).trimStart().startsWith("plumbline/");
  return isCheckpoint ? checkKept(bytes, file.name, pins) : checkEvidence(readEvidence(bytes, file.name), pins);
}
