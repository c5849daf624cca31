import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, it, onTestFinished, vi } from "vitest";
import { freshDatabase } from "../testing/database";
import { withPageLimit } from "./page-limit";

it("limits each address's pages, and leaves the API to its own limit", async () => {
  vi.stubEnv("PLUMBLINE_PAGE_RATE_LIMIT", "2");
  const server = createServer(withPageLimit((await freshDatabase()).db, (_, response) => void response.end()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const get = (path: string, sender = "192.0.2.1") =>
    fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, {
      headers: { "x-forwarded-for": sender },
    });
  expect([(await get("/")).status, (await get("/indices/A")).status]).toEqual([200, 200]);
  const refused = await get("/sign-in");
  expect([refused.status, await refused.text()]).toEqual([429, expect.stringContaining("2 requests a minute")]);
  expect(refused.headers.get("retry-after")).toMatch(/^\d+$/);
  expect([(await get("/", "192.0.2.2")).status, (await get("/api/v1/indices")).status]).toEqual([200, 200]);
});
