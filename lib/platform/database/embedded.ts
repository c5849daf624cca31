import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type pg from "pg";
import { Refusal } from "../../core/errors";
import { freePort } from "../free-port";
import { postgresPrograms, type PostgresPrograms } from "./postgres-process";
import { clientFor, withSession } from "./session";

const USER = "plumbline";
const OWNERS_LOCK = 7_410_003;
const POLL_MS = 50;
const RESTART_MS = 1000;
const PATIENCE_MS = 120_000;

export interface EmbeddedServer {
  /** False when another running Plumbline started it, and will stop it. */
  readonly isOurs: boolean;
  /** The address of a database, which is made if need be. */
  database(name: string, options?: { fresh?: boolean }): Promise<string>;
  stop(): Promise<void>;
}

const urlOf = (port: number, password: string, database: string): string =>
  `postgresql://${USER}:${password}@127.0.0.1:${port}/${database}`;

/** A connection, once the server has finished starting. None if `isComing` is false and nothing of ours answers. */
async function reach(url: string, isComing: () => boolean): Promise<pg.Client | undefined> {
  for (let waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
    const client = clientFor(url);
    try {
      await client.connect();
      return client;
    } catch (error) {
      const { code = "" } = error as pg.DatabaseError;
      // Out of disk or of connections, it is running all the same, and must not be taken for dead.
      if (code.startsWith("53")) throw error;
      const isStartingOrStopping = code === "57P03";
      if (!isStartingOrStopping && !isComing()) break;
      await pause(POLL_MS);
    }
  }
  return undefined;
}

/** Whoever started the server holds this lock for as long as they live, so a free lock marks an orphan. */
async function claim(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query<{ won: boolean }>(`SELECT pg_try_advisory_lock(${OWNERS_LOCK}) AS won`);
  return rows[0]!.won;
}

function lastWords(child: ChildProcess): () => string {
  let log = "";
  child.stderr?.on("data", (chunk: Buffer) => (log = (log + chunk.toString()).slice(-2000)));
  child.on("error", (error) => (log += error.message));
  return () => log.trim();
}

/** The cluster gets its name only when it is whole, so an interrupted first start leaves nothing in the way. */
async function initialise(programs: PostgresPrograms, folder: string, password: string): Promise<void> {
  const [draft, passwordFile] = [path.join(folder, `draft-${process.pid}`), path.join(folder, "password")];
  fs.rmSync(draft, { recursive: true, force: true });
  fs.writeFileSync(passwordFile, password, { mode: 0o600 });
  programs.give(passwordFile);
  const child = programs.start("initdb", [
    `--pgdata=${programs.folder}/${path.basename(draft)}`,
    `--pwfile=${programs.folder}/password`,
    `--username=${USER}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C",
  ]);
  const log = lastWords(child);
  const [code] = await once(child, "close").catch(() => [1]);
  fs.rmSync(passwordFile, { force: true });
  if (code !== 0) throw new Refusal("unavailable", `PostgreSQL could not be set up in ${folder}:\n${log()}`);
  fs.renameSync(draft, path.join(folder, "data"));
}

function serverOn(port: number, password: string, own: Pick<EmbeddedServer, "isOurs" | "stop">): EmbeddedServer {
  return {
    ...own,
    database: (name, { fresh = false } = {}) =>
      withSession(urlOf(port, password, "postgres"), async (client) => {
        const quoted = client.escapeIdentifier(name);
        if (fresh) await client.query(`DROP DATABASE IF EXISTS ${quoted} WITH (FORCE)`);
        const { rowCount } = await client.query("SELECT FROM pg_database WHERE datname = $1", [name]);
        if (!rowCount) await client.query(`CREATE DATABASE ${quoted}`);
        return urlOf(port, password, name);
      }),
  };
}

/** Is given the last lines of PostgreSQL's log. */
type OnCrash = (log: string) => void;

/** Runs the server until it is stopped. After a crash it starts it again, on the same port, and takes the lock again. */
async function supervise(
  programs: PostgresPrograms,
  folder: string,
  password: string,
  onCrash?: OnCrash,
): Promise<EmbeddedServer> {
  const port = await freePort();
  const settings = ["listen_addresses=127.0.0.1", "unix_socket_directories=", `port=${port}`, "max_wal_size=2GB"];
  const args = ["-D", `${programs.folder}/data`, ...settings.flatMap((one) => ["-c", one])];
  let child: ChildProcess | undefined;
  let owner: pg.Client | undefined;
  let log = (): string => "";
  let isWanted = true;
  const isAlive = (): boolean => child?.exitCode === null && child.signalCode === null;

  async function raise(): Promise<boolean> {
    if (!isAlive()) log = lastWords((child = programs.start("postgres", args)));
    owner = await reach(urlOf(port, password, "postgres"), () => isWanted && isAlive());
    if (owner && (await claim(owner)) && isWanted) {
      owner.once("end", () => isWanted && void revive());
      return true;
    }
    await owner?.end();
    return false;
  }

  async function revive(): Promise<void> {
    onCrash?.(log().split("\n").slice(-3).join("\n"));
    do await pause(RESTART_MS);
    while (isWanted && !(await raise().catch(() => false)));
  }

  async function stop(): Promise<void> {
    isWanted = false;
    await owner?.end();
    if (isAlive() && child?.pid) {
      programs.interrupt(child.pid);
      await once(child, "exit");
    }
    programs.dispose();
  }

  if (await raise().catch(() => false)) return serverOn(port, password, { isOurs: true, stop });
  await stop();
  throw new Refusal("unavailable", `PostgreSQL did not start in ${folder}:\n${log()}`);
}

/** Starts the PostgreSQL whose files are in `folder`, or joins it if another Plumbline is running it. */
export async function startEmbedded(folder: string, password: string, onCrash?: OnCrash): Promise<EmbeddedServer> {
  const programs = await postgresPrograms(folder);
  const pidFile = path.join(folder, "data/postmaster.pid");
  if (fs.existsSync(pidFile)) {
    const [pid, , , port] = fs.readFileSync(pidFile, "utf8").split("\n").map(Number);
    const running = port ? await reach(urlOf(port, password, "postgres"), () => false) : undefined;
    if (running && !(await claim(running))) {
      programs.dispose();
      await running.end();
      return serverOn(running.port, password, { isOurs: false, stop: async () => {} });
    }
    if (running) {
      await running.end();
      programs.interrupt(pid!);
      for (let waited = 0; fs.existsSync(pidFile) && waited < PATIENCE_MS; waited += POLL_MS) await pause(POLL_MS);
    } else {
      // Its process id may by now be another program's, which PostgreSQL would take for a running server.
      fs.rmSync(pidFile, { force: true });
    }
  }
  if (!fs.existsSync(path.join(folder, "data"))) await initialise(programs, folder, password);
  return supervise(programs, folder, password, onCrash);
}
