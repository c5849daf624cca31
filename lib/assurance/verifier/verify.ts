import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { groupBy } from "../../core/collections";
import { plural } from "../../core/numbers/format";
import { ENGINE_VERSION, isEarlierEngine } from "../../engine/version";
import { fingerprintOf, isSignatureOf, isSignedBy, parseCheckpoint, parseKey } from "../../ledger/signing/note";
import type { Pin } from "../../ledger/signing/pin";
import { digestOf, digestOfText } from "../../ledger/tree/bytes";
import { hashAsLeaf } from "../../ledger/tree/leaf";
import { isIncluded, rootFrom } from "../../ledger/tree/proofs";
import { parseMethodology } from "../../methodology/parse";
import { seriesOf } from "../../methodology/series";
import {
  signedText,
  type CloseEvidence,
  type Evidence,
  type Inclusion,
  type ProvenEntry,
  type ReviewEvidence,
} from "./format";
import { exitPricesIn, holdingsIn, recomputeClose, recomputeReview } from "./recompute";
import { reviewStatement, type Statement } from "../../ledger/statements";

export interface Check {
  readonly name: string;
  readonly holds: boolean;
  readonly detail: string;
  /** It found nothing wrong, but could not show that all is right. */
  readonly unproved?: true;
}

export interface Verdict {
  /** What the file is evidence of. */
  readonly claim: string;
  readonly holds: boolean;
  readonly checks: readonly Check[];
  /** Of the key that the file names. */
  readonly fingerprint?: string;
}

/** Each check returns what it found, or why it proves nothing, or throws what does not hold. */
type Test<File = Evidence> = (evidence: File) => string | { unproved: string };

function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Error(otherwise);
}

function demandEntry({ checkpoint }: Evidence, { path, ...leaf }: ProvenEntry, what: string): void {
  const head = parseCheckpoint(checkpoint);
  demand(
    head && isIncluded(hashAsLeaf(leaf), leaf.sequence - 1, head, path.map(hexToBytes)),
    `The entry for ${what} does not lead to the checkpoint's root.`,
  );
}

function demandStatement(evidence: Evidence, statement: Statement, inclusion: Inclusion, what: string): void {
  const { position, size, path, entry } = inclusion;
  const root = rootFrom(hashAsLeaf(statement), position, size, path.map(hexToBytes));
  demand(
    root && bytesToHex(root) === entry.commits && entry.subject === statement.index,
    `Ledger entry ${entry.sequence} does not record ${what} as the file gives it.`,
  );
  demandEntry(evidence, entry, what);
}

const level: Test<CloseEvidence> = (evidence) => {
  const found = recomputeClose(evidence);
  demand(found.level === evidence.level, `The inputs give ${found.level}, and the file says ${evidence.level}.`);
  const odd = found.composition.find((term, at) => digestOf(term) !== digestOf(evidence.composition[at]));
  demand(!odd, `The inputs give ${odd?.asset} a price of ${odd?.price} and a rate of ${odd?.fx}, unlike the file.`);
  return `The engine gives ${found.level} from ${plural(found.composition.length, "constituent")}.`;
};

const sameSelection: Test<ReviewEvidence> = (evidence) => {
  const [found, stated] = [reviewStatement(evidence.index, recomputeReview(evidence)), evidence.review];
  for (const { asset } of [...found.components, ...stated.components]) {
    const [ours, theirs] = [found, stated].map(({ components }) => components.find((one) => one.asset === asset));
    demand(ours, `The inputs do not select ${asset}, and the file does.`);
    demand(theirs, `The inputs select ${asset}, and the file does not.`);
    demand(
      digestOf(ours) === digestOf(theirs),
      `The inputs give ${asset} a weight of ${ours.weight}, a quantity of ${ours.quantity} and a cap factor of ${ours.capFactor}, unlike the file.`,
    );
  }
  demand(found.reserves === stated.reserves, "The inputs give another list of reserves.");
  demand(digestOf(found.dates) === digestOf(stated.dates), `The inputs give a rebalance on ${found.dates.rebalance}.`);
  return `The engine selects the same ${plural(found.components.length, "constituent")}, at the same weights.`;
};

/** No earlier engine is kept. Where the rules have since been corrected, the ledger alone vouches for its review. */
const selection: Test<ReviewEvidence> = (evidence) => {
  try {
    return sameSelection(evidence);
  } catch (error) {
    const { engine } = evidence.review.inclusion.entry;
    if (!isEarlierEngine(engine)) throw error;
    return {
      unproved: `Not repeated: it was worked out by engine ${engine}, whose rules engine ${ENGINE_VERSION} corrects. ${(error as Error).message} To repeat it, use the release that issued it.`,
    };
  }
};

const publication: Test<CloseEvidence> = (evidence) => {
  const { index, date, divisor, adopted, publishedAt, correction, inclusion } = evidence;
  const figures = {
    level: evidence.level,
    divisor,
    composition: digestOf(holdingsIn(evidence)),
    exitPrices: exitPricesIn(evidence),
    dividends: evidence.dividends,
  };
  const statement = { kind: "close", index, date, ...figures, adopted, publishedAt, correction } as const;
  demandStatement(evidence, statement, inclusion, "the close");
  const how = adopted ? "back-filled" : correction ? `restated under ${correction}` : "published";
  return `Ledger entry ${inclusion.entry.sequence} records this level, divisor and composition, ${how} at ${publishedAt}.`;
};

const DECIDED = {
  adopted: "The rules decided it alone, in back-filled history",
  approved: "It was approved",
  rerun: "The rules decided it again, under a correction",
};

const review: Test = (evidence) => {
  const { dates, components, reserves, inclusion, decided, proposal } = evidence.review;
  const statement = { kind: "review", index: evidence.methodology.index, dates, components, reserves } as const;
  demandStatement(evidence, statement, inclusion, "the review");
  return `Ledger entry ${inclusion.entry.sequence} records the ${dates.id} review. ${DECIDED[decided]}${proposal ? `, as ${proposal}` : ""}.`;
};

const methodology: Test = (evidence) => {
  const documents = [evidence.methodology, ...(evidence.kind === "review" ? evidence.parents : [])];
  const { index: main, source: given } = evidence.methodology;
  const isOfVariant = (): boolean =>
    evidence.kind === "close" &&
    seriesOf(parseMethodology(given, main)).some(({ ticker }) => ticker === evidence.index);
  demand(main === evidence.index || isOfVariant(), `The methodology is not that of ${evidence.index}.`);
  const told = documents.map(({ index, version, source, entry }) => {
    if (!entry) return `${index} version ${version} is an extract, for which only the file's signature vouches.`;
    demand(
      entry.type === "methodology.recorded" && entry.subject === index && entry.commits === digestOfText(source),
      `The methodology of ${index} is not the one in ledger entry ${entry.sequence}.`,
    );
    demandEntry(evidence, entry, `the methodology of ${index}`);
    return `${index} version ${version} is in ledger entry ${entry.sequence}.`;
  });
  return told.join(" ");
};

const approvals: Test = (evidence) => {
  for (const { proposal, step, role, at, entry } of evidence.approvals) {
    demand(
      entry.type === `proposal.${step}` && entry.subject === proposal && entry.role === role && entry.at === at,
      `Ledger entry ${entry.sequence} does not say that ${proposal} was ${step} by the ${role} at ${at}.`,
    );
    demandEntry(evidence, entry, `a signature on ${proposal}`);
  }
  const told = [...groupBy(evidence.approvals, ({ proposal }) => proposal)].map(
    ([proposal, steps]) => `${proposal}: ${steps.map(({ step, role }) => `${step} by ${role}`).join(", ")}.`,
  );
  return told.join(" ") || "The file names no approval.";
};

const discretion: Test = (evidence) => {
  const told = evidence.discretion.map(({ summary, override: { id } }) => {
    demand(
      evidence.approvals.some(({ proposal }) => proposal === id),
      `Nobody has signed the override ${id}.`,
    );
    return `${id}: ${summary}.`;
  });
  return told.join(" ") || "The file names no override.";
};

const checkpoint: Test = (evidence) => {
  const [head, key] = [parseCheckpoint(evidence.checkpoint), parseKey(evidence.key)];
  demand(head, "The checkpoint is not a signed note.");
  demand(key && isSignedBy(head, key), "The checkpoint is not signed by the file's key.");
  return `The key has signed the first ${head.size} entries of the ledger ${head.origin}.`;
};

const signature: Test = ({ signature: given, ...signed }) => {
  const key = parseKey(signed.key);
  demand(
    key && isSignatureOf(hexToBytes(given), signedText(digestOf(signed)), key.publicKey),
    "The signature does not fit: the file has been changed since it was signed.",
  );
  const engines = signed.engine === ENGINE_VERSION ? "" : `, and checked by ${ENGINE_VERSION}`;
  return `No value has changed since it was signed. It was calculated by engine ${signed.engine}${engines}.`;
};

function run<File extends Evidence>(evidence: File, tests: Record<string, Test<File>>): Check[] {
  return Object.entries(tests).map(([name, test]) => {
    try {
      const found = test(evidence);
      return typeof found === "string"
        ? { name, holds: true, detail: found }
        : { name, holds: true, detail: found.unproved, unproved: true };
    } catch (error) {
      // The engine may refuse, or fail on, inputs that no installation would have given it.
      return { name, holds: false, detail: (error as Error).message };
    }
  });
}

function claimOf(evidence: Evidence): string {
  const claim =
    evidence.kind === "close"
      ? `${evidence.index} closed at ${evidence.level} on ${evidence.date}.`
      : `The ${evidence.review.dates.id} review of ${evidence.index} selected ${plural(evidence.review.components.length, "constituent")}.`;
  if (evidence.simulated) return `${claim} The data is simulated.`;
  return evidence.installation === "sandbox" ? `${claim} It comes from a sandbox.` : claim;
}

/** Checks all that a file claims. With pins, its key must be one of them: `trusted` says which they are. */
export function verifyEvidence(
  evidence: Evidence,
  pins: readonly Pin[] = [],
  trusted = "the key that you pinned",
): Verdict {
  const signer = parseKey(evidence.key);
  const fingerprint = signer && fingerprintOf(signer.publicKey);
  const key: Test = () => {
    demand(signer, "The file's key is not a verifier key.");
    if (pins.length === 0) {
      return {
        unproved: `Its fingerprint is ${fingerprint}. Anyone can make a file that holds under a key of their own, so compare it with one that you trust.`,
      };
    }
    demand(
      pins.some((pin) => pin(signer)),
      `Its fingerprint is ${fingerprint}, which is not ${trusted}.`,
    );
    return `Its fingerprint is ${fingerprint}, which is ${trusted}.`;
  };
  const checks = [
    ...(evidence.kind === "close" ? run(evidence, { level, publication }) : run(evidence, { selection })),
    ...run(evidence, { review, methodology, approvals, discretion, checkpoint, signature, key }),
  ];
  return { claim: claimOf(evidence), holds: checks.every(({ holds }) => holds), checks, fingerprint };
}
