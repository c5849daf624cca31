import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { startServer } from "../e2e/support/command";
import { contextFor, type Context } from "../lib/platform/context";
import { connect, type Database } from "../lib/platform/database/client";
import { startEmbedded } from "../lib/platform/database/embedded";
import { migrate } from "../lib/platform/database/migrate";
import { sampleActors } from "../lib/sandbox/sample-accounts";
import type { Figure } from "./figure";

export type Row = (stage: Stage) => Promise<Figure[]>;

export interface Sandbox {
  readonly url: string;
  readonly operator: Context;
}

/** What rows share. Each part is started when a row first asks for it, and all of it lives in a temporary folder. */
export class Stage {
  readonly folder = mkdtempSync(path.join(tmpdir(), "plumbline-bench-"));
  private readonly toStop: (() => Promise<unknown>)[] = [];
  private postgres?: Awaited<ReturnType<typeof startEmbedded>>;
  private started?: Sandbox;
  private databases = 0;

  /** `data` is a market folder. */
  constructor(readonly data: string) {}

  /** A new one, migrated and empty. */
  async database(): Promise<{ url: string; db: Database }> {
    if (!this.postgres) {
      const postgres = (this.postgres = await startEmbedded(path.join(this.folder, "postgres"), "bench"));
      this.toStop.push(() => postgres.stop());
    }
    const url = await this.postgres.database(`bench_${++this.databases}`);
    await migrate(url);
    const db = connect(url);
    this.toStop.push(() => db.$disconnect());
    return { url, db };
  }

  /** `plumbline demo` on the data, with its worker. */
  async sandbox(): Promise<Sandbox> {
    if (this.started) return this.started;
    const { url, db } = await this.database();
    const settings = { DATABASE_URL: url, PLUMBLINE_HOME: path.join(this.folder, "home") };
    const server = await startServer(["demo", "--data", this.data], settings);
    this.toStop.push(() => server.stop());
    const actor = (await sampleActors(db)).find(({ role }) => role === "operator");
    return (this.started = { url: server.url, operator: { ...contextFor(db, "sandbox"), actor } });
  }

  async clear(): Promise<void> {
    for (const stop of this.toStop.splice(0).reverse()) await stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
