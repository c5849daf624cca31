import { isScalar, parseDocument, stringify, visit } from "yaml";
import { versionOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import { withParents } from "../../engine/series-graph";
import type { MethodologyDocument } from "../verifier/format";
import { parseMethodology } from "../../methodology/parse";
import type { Methodology } from "../../methodology/schema";
import { fromJson, type Queries } from "../../platform/database/client";
import type { Audience } from "../../publication/audience";
import { namesHidden, redact } from "../../publication/redaction";
import { notSealed, type Prover } from "./prover";

/** The same rules, without comments and without the sentences that name an index which the reader may not see. */
function extractOf(source: string, audience: Audience): string {
  const document = parseDocument(source, { merge: true });
  visit(document, {
    Pair: (_, { key, value }) =>
      isScalar(key) && ["successor", "benchmark"].includes(String(key.value)) && namesHidden(audience, String(value))
        ? visit.REMOVE
        : undefined,
    Scalar(place, node) {
      if (typeof node.value === "number") node.value = node.source;
      else if (typeof node.value === "string" && place !== "key" && namesHidden(audience, node.value)) {
        node.value = redact(audience, node.value) || "Withheld.";
      }
    },
  });
  return stringify(document.toJS());
}

export interface Shown {
  readonly index: Methodology;
  readonly document: MethodologyDocument;
}

interface DocumentRequest {
  readonly audience: Audience;
  /** The ledger entry at whose time the documents are wanted. */
  readonly before: number;
  readonly day: Day;
}

export async function documentOf(
  db: Queries,
  prover: Prover,
  ticker: string,
  request: DocumentRequest,
): Promise<Shown> {
  const { audience, before, day } = request;
  const row = await db.ledgerEntry.findFirst({
    where: { subject: ticker, type: "methodology.recorded", sequence: { lt: before } },
    orderBy: { sequence: "desc" },
  });
  const [stored] = await db.$queryRaw<{ source: string }[]>`
    SELECT source FROM "Methodology" WHERE ticker = ${ticker}
      AND encode(sha256(convert_to(source, 'UTF8')), 'hex') = ${row ? fromJson<{ hash: string }>(row.data).hash : ""}`;
  if (!row || !stored) throw notSealed(`the stored methodology of ${ticker}`);
  const isWhole = !namesHidden(audience, stored.source);
  const source = isWhole ? stored.source : extractOf(stored.source, audience);
  const index = parseMethodology(source, ticker);
  const { version } = versionOn(index, day);
  return { index, document: { index: ticker, version, source, entry: isWhole ? await prover.entry(row) : undefined } };
}

/** Those of all that an index is built on, each after its own parents. */
export async function parentDocuments(
  db: Queries,
  prover: Prover,
  index: Methodology,
  request: DocumentRequest,
): Promise<Shown[]> {
  const shown: Shown[] = [];
  for (const { ticker } of withParents([index], request.audience.readable).slice(0, -1)) {
    shown.push(await documentOf(db, prover, ticker, request));
  }
  return shown;
}
