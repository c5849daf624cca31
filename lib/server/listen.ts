import { once } from "node:events";
import type { Server } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { Refusal } from "../core/errors";
import { say } from "../platform/terminal";

const PATIENCE_MS = 8000;
const RETRY_MS = 100;

/** Whoever holds the port may be the last Plumbline, on its way out. It lets go of the port last of all. */
export async function listen(server: Server, host: string, port: number, setting: string): Promise<void> {
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      await once(server.listen(port, host), "listening");
      return;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE" || waited >= PATIENCE_MS) {
        const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened on ${host} (${code})`;
        throw new Refusal("unavailable", `Port ${port} ${cause}. Set ${setting} to another.`);
      }
      if (waited === 0) say(`Waiting for port ${port}…`);
      await pause(RETRY_MS);
    }
  }
}
