import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../platform/root";
import type { Runtime } from "../../platform/runtime";
import type { Action, Outcome } from "./actions";

/** The processes that a simulation starts. It kills no others. */
export class Processes {
  private readonly running = new Set<ChildProcess>();
  /** What they last wrote to standard error. */
  log = "";

  constructor(private readonly runtime: Runtime) {}

  private start(entry: string): ChildProcess {
    // None of the caller's settings, which could lead to a real database or mail server.
    const own = Object.entries(process.env).filter(([name]) => !/^(DATABASE_URL|PLUMBLINE_)/.test(name));
    const env = { ...Object.fromEntries(own), PLUMBLINE_RUNTIME: JSON.stringify(this.runtime) };
    const child = fork(path.join(ROOT, entry), {
      cwd: ROOT,
      execArgv: ["--import", "tsx"],
      env: env as unknown as NodeJS.ProcessEnv,
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    child.stderr!.on("data", (chunk) => (this.log = (this.log + chunk).slice(-4000)));
    this.running.add(child.once("exit", () => this.running.delete(child)));
    return child;
  }

  startWorker = (): ChildProcess => this.start("lib/sandbox/worker-main.ts");

  /** Has a new server take these actions. Those that it has not answered when it ends have failed. */
  async serve(actions: readonly Action[]): Promise<Outcome[]> {
    const server = this.start("lib/testing/simulation/server-main.ts");
    const outcomes = actions.map((): Outcome => "failed");
    let answers = 0;
    server.on("message", (message: "ready" | { at: number; outcome: Outcome }) => {
      if (message === "ready") return void server.send(actions);
      outcomes[message.at] = message.outcome;
      if (++answers === actions.length) server.kill("SIGKILL");
    });
    const [, signal] = await once(server, "close");
    if (signal !== "SIGKILL") throw new Error("The server ended by itself.");
    return outcomes;
  }

  get areRunning(): boolean {
    return this.running.size > 0;
  }

  async killAll(): Promise<void> {
    await Promise.all([...this.running].map((child) => (child.kill("SIGKILL"), once(child, "exit"))));
  }

  /** The embedded server in the simulation's own folder, which this process started. */
  killDatabase(): void {
    const [pid] = readFileSync(path.join(this.runtime.home, "postgres/data/postmaster.pid"), "utf8").split("\n");
    process.kill(Number(pid), "SIGKILL");
  }
}
