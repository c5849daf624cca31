import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { shellWith } from "../testing/run";
import { startHttpServer } from "../../server/http-server";

const { pathOf } = shellWith({
  "package.json": JSON.stringify({ scripts: { start: "node server.mjs", detach: "node server.mjs & sleep 2" } }),
  "server.mjs": `
    import { followStarter } from ${JSON.stringify(new URL("../../../bin/follow-starter.js", import.meta.url).href)};
    followStarter();
    console.log("started");
    setTimeout(() => console.log("still here"), 2000);`,
});

/** Whether the server lives on after `signal` has gone to what started it, or to the whole group. */
async function survives(line: string, signal: NodeJS.Signals, { group = false } = {}) {
  const [program, ...args] = line.split(" ");
  const child = spawn(program!, args, { cwd: pathOf("."), detached: true, stdio: ["ignore", "pipe", "ignore"] });
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  await once(child.stdout, "data");
  process.kill(group ? -child.pid! : child.pid!, signal);
  await once(child, "close");
  return output.includes("still here");
}

describe.concurrent("a server", () => {
  it.each(["SIGKILL", "SIGTERM"] as const)("stops when its npm gets %s", async (signal) => {
    expect(await survives("npm start --silent", signal)).toBe(false);
  });

  it("outlives an npm script that sent it to the background", async () => {
    expect(await survives("npm run --silent detach", "SIGKILL")).toBe(true);
  });

  it("outlives a shell that is not npm's", async () => {
    expect(await survives("env npm_lifecycle_script=test sh -c node\tserver.mjs;true", "SIGKILL")).toBe(true);
  });

  it("outlives a hang-up under nohup", async () => {
    expect(await survives("nohup npm start --silent", "SIGHUP", { group: true })).toBe(true);
  });

  it("waits for a port that is about to be let go", async () => {
    const holder = createServer().listen(0, "127.0.0.1");
    await once(holder, "listening");
    const { port } = holder.address() as AddressInfo;
    const door = startHttpServer({ host: "127.0.0.1", port, isPrivate: true, isBehindProxy: false });
    await pause(300);
    holder.close();
    await door;
    expect((await fetch(`http://127.0.0.1:${port}/api/v1/health`)).status).toBe(503);
    expect((await fetch(`http://127.0.0.1:${port}/assets/%E0`)).status).toBe(400);
  });
});
