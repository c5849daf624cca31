import { spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { freePort } from "../../lib/platform/free-port";
import { ROOT } from "../../lib/platform/root";

export type Settings = Record<string, string>;
type Where = Pick<SpawnOptions, "cwd" | "uid" | "gid">;

const DIRECTLY = [process.execPath, path.join(ROOT, "bin/plumbline.js")];

function launch(args: string[], settings: Settings, [program, ...before] = DIRECTLY, where: Where = {}) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(DATABASE_URL|PORT|PLUMBLINE_(?!POSTGRES$).*|FORCE_COLOR)$/.test(name),
  );
  const child = spawn(program!, [...before, ...args], {
    cwd: ROOT,
    ...where,
    env: { ...Object.fromEntries(own), ...settings } as NodeJS.ProcessEnv,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { child, output: () => output };
}

/** Runs `plumbline` to its end. */
export async function plumbline(args: string[], settings: Settings = {}, command?: string[], where?: Where) {
  const { child, output } = launch(args, { PORT: String(await freePort()), ...settings }, command, where);
  const [status] = await once(child, "close");
  return { status: status as number, output: output() };
}

/** Runs `plumbline demo` or `plumbline serve` until it says that it is ready. */
export async function startServer(args: string[], settings: Settings, command?: string[], where?: Where) {
  const port = settings.PORT ?? String(await freePort());
  const { child, output } = launch(args, { ...settings, PORT: port }, command, where);
  const exited = once(child, "exit");
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", () => output().includes("Press Ctrl-C") && resolve());
    void exited.then(() => reject(new Error(`plumbline ${args[0]} ended:\n${output()}`)));
  });
  return {
    url: `http://127.0.0.1:${port}`,
    output,
    async stop(signal: NodeJS.Signals = "SIGINT") {
      child.kill(signal);
      return (await exited)[0] as number | null;
    },
  };
}
