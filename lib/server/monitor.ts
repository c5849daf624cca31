import { createServer } from "node:http";
import { collectDefaultMetrics, Gauge, register } from "prom-client";
import type { Database } from "../platform/database/client";
import type { Settings } from "../platform/settings";
import { listen } from "./listen";
import { atShutdown, isStopping } from "./shutdown";

const FIGURES = {
  ledger_entries: ["Entries in the ledger.", `SELECT max(sequence) FROM "LedgerEntry"`],
  indices_held: ["Indices that cannot go on.", `SELECT count(*) FROM "IndexCursor" WHERE problem IS NOT NULL`],
  last_close_timestamp_seconds: [
    "When the last close was published.",
    `SELECT extract(epoch FROM at) FROM "LedgerEntry" WHERE type = 'closes.published' ORDER BY sequence DESC LIMIT 1`,
  ],
  proposals_overdue: [
    "Proposals that have missed their deadline.",
    `SELECT count(*) FROM "Proposal" WHERE "escalatedAt" IS NOT NULL AND status IN ('draft', 'submitted', 'returned')`,
  ],
  mail_waiting: ["Messages that are not yet sent.", `SELECT count(*) FROM "Delivery" WHERE status = 'waiting'`],
  webhooks_waiting: [
    "Webhook calls that are still to be made.",
    `SELECT count(*) FROM "WebhookDelivery" WHERE status = 'waiting'`,
  ],
  job_wait_seconds: [
    "How long the oldest job has waited for a worker.",
    `SELECT extract(epoch FROM now() - min(run_at)) FROM graphile_worker.jobs
     WHERE locked_at IS NULL AND attempts < max_attempts AND run_at <= now()`,
  ],
} as const;

function watchDatabase(db: Database, isUp: () => Promise<boolean>): void {
  const gauge = (name: string, help: string, read: () => Promise<number>): Gauge =>
    new Gauge({
      name: `plumbline_${name}`,
      help,
      async collect() {
        this.set(await read().catch(() => NaN));
      },
    });
  gauge("database_up", "Whether the database answers.", async () => Number(await isUp()));
  for (const [name, [help, query]] of Object.entries(FIGURES)) {
    gauge(name, help, async () => {
      const [row] = await db.$queryRawUnsafe<{ value: number }[]>(`SELECT coalesce((${query}), 0)::float8 AS value`);
      return row!.value;
    });
  }
}

/** Serves /metrics and /ready on a port of their own, which is not for the public. Call it once all is ready. */
export async function openMonitor(db: Database, settings: Settings): Promise<void> {
  const { PLUMBLINE_METRICS_PORT: port, PLUMBLINE_HOST: host } = settings;
  if (!port) return;
  const isUp = (): Promise<boolean> =>
    db.$executeRaw`SELECT`.then(
      () => true,
      () => false,
    );
  collectDefaultMetrics();
  watchDatabase(db, isUp);

  const server = createServer(async ({ url }, response) => {
    const answer = (status: number, text: string, type = "text/plain"): void =>
      void response.writeHead(status, { "content-type": type }).end(text);
    if (url === "/metrics") answer(200, await register.metrics(), register.contentType);
    else if (url !== "/ready") answer(404, "This port has /metrics and /ready.\n");
    else if (isStopping()) answer(503, "Stopping.\n");
    else if (await isUp()) answer(200, "Ready.\n");
    else answer(503, "The database cannot be reached.\n");
  });
  await listen(server, host, port, "PLUMBLINE_METRICS_PORT");
  atShutdown(() => server.close().closeAllConnections());
}
