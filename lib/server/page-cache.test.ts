import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, it, onTestFinished, vi } from "vitest";
import type { Queries } from "../platform/database/client";
import { withPageCache } from "./page-cache";
import { setSecurityHeaders } from "./security-headers";

const nonceIn = (policy: unknown) => /'nonce-([^']+)'/.exec(String(policy))?.[1];

/** Its page says which rendering it is, for whom, and with which nonce. Nothing changes in its database. */
async function serve() {
  let renderings = 0;
  let used = 1;
  const throttle = { upsert: async () => ({ points: ++used, expire: null }), deleteMany: async () => {} };
  const db = { $queryRaw: async () => [{ state: "" }], throttle } as unknown as Queries;
  const app = withPageCache(db, ({ url, headers }, response) => {
    if (url === "/file") response.setHeader("content-disposition", "attachment");
    // As Next.js does.
    if (headers["x-middleware-prefetch"]) response.end("{}");
    else response.end(`${++renderings} ${headers.cookie ?? "anyone"} ${nonceIn(headers["content-security-policy"])}`);
  });
  const server = createServer((request, response) => {
    setSecurityHeaders(request, response, false);
    app(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return async (path: string, headers: Record<string, string> = {}) => {
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, { headers });
    const policy = response.headers.get("content-security-policy");
    return {
      left: response.headers.get("ratelimit-remaining"),
      policy,
      nonce: nonceIn(policy),
      text: await response.text(),
    };
  };
}

it("gives strangers one rendering, each with a nonce of their own, and never a page that was for someone", async () => {
  const get = await serve();
  const cookie = "__Host-plumbline-live.session_token=a";
  const answers = [await get("/", { cookie }), await get("/"), await get("/"), await get("/", { cookie })];
  expect(answers.map(({ text, nonce }) => text.replace(nonce!, "own"))).toEqual([
    `1 ${cookie} own`,
    "2 anyone own",
    "2 anyone own",
    `3 ${cookie} own`,
  ]);
  expect(new Set(answers.map(({ nonce }) => nonce)).size).toBe(4);
});

it("lets no header of the first reader's shape what the others get", async () => {
  const get = await serve();
  await get("/", { "x-middleware-prefetch": "1", cookie: "other=1" });
  expect((await get("/")).text).toMatch(/^1 anyone /);
});

it("counts a kept answer of the API, and leaves to the API whoever has a key, a copy or no allowance left", async () => {
  vi.stubEnv("PLUMBLINE_API_RATE_LIMIT", "3");
  const get = await serve();
  const answers = [];
  for (const headers of [{}, {}, { authorization: "Bearer a" }, { "if-none-match": '"a"' }, {}, {}]) {
    answers.push(await get("/api/v1/indices/MVDA/levels", headers as Record<string, string>));
  }
  expect(answers.map(({ text, left }) => `${text[0]} ${left}`)).toEqual([
    "1 null",
    "1 1",
    "2 null",
    "3 null",
    "1 0",
    "4 null",
  ]);
});

it("lets a download, wherever it is, load and run nothing", async () => {
  const get = await serve();
  for (const path of ["/file", "/api/v1/indices"]) {
    expect(await get(path)).toMatchObject({ policy: expect.stringMatching(/^default-src 'none';/), nonce: undefined });
  }
});
