import { parentPort, workerData } from "node:worker_threads";
import { Refusal } from "../../core/errors";
import { addDays, type Day } from "../../core/time/day";
import { lastPriceDay } from "../../library/data-ends";
import { readMarket } from "../../market/read/folder";
import { unlessNeededBy } from "../../market/read/set-aside";
import { readCatalogue } from "../../methodology/catalogue";
import { parseMethodology } from "../../methodology/parse";
import { connect } from "../../platform/database/client";
import { outageOf } from "../../platform/outage";
import { equityFamily } from "../../sandbox/equity-family";
import { withBroadMarket } from "../../sandbox/market/broad-market";
import { createSandbox, lastAnnouncementDay } from "../../sandbox/create-sandbox";
import { SIMULATED_AS_OF, simulatedMarket } from "../../sandbox/market/simulate";
import { SAMPLE_PAST } from "../../sandbox/story/story";
import type { Filling, Report } from "./fill-sandbox";
import { rowCount } from "./progress";

const { databaseUrl, files, mapping, documents, source, fingerprint, asOf: wanted } = workerData as Filling;
const tell = (report: Report): void => parentPort!.postMessage(report);
const progress = (label: string, total: number) => (count?: number) => tell({ kind: "progress", label, total, count });

const db = connect(databaseUrl);
try {
  const chosen = documents?.map(({ source, visibility }) => ({
    index: parseMethodology(source, "--index"),
    visibility,
  }));
  const indices = chosen?.map(({ index }) => index) ?? [...readCatalogue(), ...(files ? [] : equityFamily())];
  const warn = (text: string): void => tell({ kind: "warning", text });
  const market = files
    ? readMarket(files, warn, mapping, unlessNeededBy(indices, warn))
    : withBroadMarket(simulatedMarket());
  const lastDay = lastPriceDay(market);
  const endOfData = (): Day => (chosen ? addDays(lastDay, 1) : lastAnnouncementDay(market, lastDay, indices));
  const asOf = wanted ?? (files ? endOfData() : SIMULATED_AS_OF);
  await createSandbox(db, {
    market,
    indices,
    visibilities: chosen && new Map(chosen.map(({ index, visibility = "public" }) => [index.ticker, visibility])),
    fingerprint,
    asOf,
    past: !files && !chosen && asOf === SIMULATED_AS_OF ? SAMPLE_PAST : undefined,
    onDay: progress("Making a sample past", SAMPLE_PAST.days),
    source,
    simulated: !files,
    onRows: progress("Loading prices", rowCount(market)),
    onIndex: progress("Publishing history", indices.length),
  });
} catch (error) {
  const refusal = error instanceof Refusal ? error : outageOf(error);
  if (!refusal) throw error;
  tell({ kind: "refusal", code: refusal.code, text: refusal.message });
} finally {
  await db.$disconnect();
}
