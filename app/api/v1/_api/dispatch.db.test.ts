import { setTimeout as pause } from "node:timers/promises";
import { afterEach, expect, it, vi } from "vitest";
import { z } from "zod";
import { Refusal } from "@/lib/core/errors";
import { contextFor } from "@/lib/platform/context";
import { log } from "@/lib/platform/watch/log";
import { apiOf } from "@/lib/testing/api";
import { freshDatabase } from "@/lib/testing/database";
import { FileReply, instant, next, pageOf, pageQuery, routesOf } from ".";

const route = routesOf("Test");

async function serve() {
  const { db } = await freshDatabase();
  const notes: string[] = [];
  const note = z.object({ text: z.string(), number: z.int() });
  const operations = [
    route(
      "GET /notes",
      {
        summary: "A test.",
        isOpen: true,
        id: "list",
        query: z.object(pageQuery),
        reply: z.object({ notes: z.array(z.string()), at: instant, next }),
      },
      async ({ query }) => {
        const page = pageOf(notes, query, String);
        return { notes: page.items, next: page.next, at: 0, undeclared: "secret" };
      },
    ),
    route(
      "POST /notes",
      {
        summary: "A test.",
        id: "add",
        status: 201,
        maxBytes: 2048,
        body: note.pick({ text: true }),
        reply: note,
      },
      async ({ body: { text } }) => {
        await pause(50);
        if (notes.includes(text)) throw new Refusal("conflict", "It is there.");
        return { text, number: notes.push(text) };
      },
    ),
    route(
      "DELETE /notes/{text}",
      { summary: "A test.", id: "drop", params: note.pick({ text: true }) },
      async ({ params }) => {
        notes.splice(notes.indexOf(params.text), 1);
      },
    ),
    route(
      "POST /echo",
      { summary: "A test.", id: "echo", upload: "Any file.", files: { "text/plain": "The file." } },
      async ({ upload }) =>
        new FileReply({ name: upload.name, type: "text/plain", body: new Blob([upload.bytes.toString()]).stream() }),
    ),
  ];
  const visitor = contextFor(db, "live");
  const box = { visitor, as: (id: string) => ({ ...visitor, actor: { id, name: id, role: "operator" as const } }) };
  return { db, notes, api: apiOf(box, operations), another: () => apiOf(box, operations) };
}

afterEach(() => vi.unstubAllEnvs());

it("refuses what is wrong with a request as a problem that names it, and changes nothing", async () => {
  const { api, notes } = await serve();
  const logged = vi.spyOn(log, "info");
  const json = { "content-type": "application/json" };
  for (const [call, status, detail] of [
    [["ann", "GET /nothing"], 404, "no such route"],
    [["ann", "PUT /notes"], 405, "takes GET, HEAD, POST"],
    [["ann", "GET /notes?limit=0"], 400, "limit must be a whole number"],
    [["ann", "GET /notes?cursor=gone"], 400, "Start again"],
    [["ann", "DELETE /notes/%00"], 400, "text holds a character that is not text"],
    [["ann", "DELETE /notes/%E0"], 400, "no valid escape"],
    [["visitor", "POST /notes", { text: "a" }], 401, "Sign in first"],
    [["ann", "GET /notes", undefined, { authorization: "Bearer wrong" }], 401, "unknown, expired or revoked"],
    [["ann", "POST /notes", { text: "a" }, { origin: "https://example.com" }], 403, "needs the header Origin"],
    [["ann", "POST /notes", { text: 1 }], 400, "text: expected string, received number."],
    [["ann", "POST /notes", { text: "\0" }], 400, "not text"],
    [["ann", "POST /notes", '{"text":', json], 400, "cannot be read as JSON"],
    [["ann", "POST /notes", '{"text":"a"}'], 415, "application/json"],
    [["ann", "POST /notes", { text: "a".repeat(3000) }], 413, "larger than 2 KiB"],
    [["ann", "POST /echo", new FormData()], 400, 'field named "file"'],
  ] as [Parameters<typeof api>, number, string][]) {
    const answer = await api(...call);
    expect([answer.status, answer.json.status, answer.headers.get("content-type")], detail).toEqual([
      status,
      status,
      "application/problem+json",
    ]);
    expect(answer.json.detail).toContain(detail);
  }
  expect(notes).toEqual([]);
  expect(logged.mock.calls).toMatchObject(["add", "list", "add"].map((operation) => [{ operation }, "refused"]));
});

it("pages only when asked, sends only what is declared, answers 304, and passes files both ways", async () => {
  const { api, notes } = await serve();
  notes.push("a", "b", "c");
  const all = await api("visitor", "GET /notes");
  expect(all.json).toEqual({ notes: ["a", "b", "c"], at: "1970-01-01T00:00:00.000Z" });
  const first = await api("ann", "GET /notes?limit=2");
  expect(first.headers.get("link")).toBe('</api/v1/notes?limit=2&cursor=c>; rel="next"');
  expect([all, first].map(({ headers }) => headers.get("cache-control"))).toEqual([
    "public, no-cache",
    "private, no-store",
  ]);

  const again = () => api("visitor", "GET /notes", undefined, { "if-none-match": `"x", W/${all.headers.get("etag")}` });
  expect(await again()).toMatchObject({ status: 304, text: "" });
  expect((await api("ann", "DELETE /notes/a")).status).toBe(204);
  expect((await again()).status).toBe(200);
  expect((await api("ann", `GET /notes?limit=2&cursor=${first.json.next}`)).json.notes).toEqual(["c"]);

  const form = new FormData();
  form.set("file", new File(["1,2"], 'é "x".csv'));
  const [raw, multipart] = [await api("ann", "POST /echo?filename=a.csv", "1,2"), await api("ann", "POST /echo", form)];
  expect([raw, multipart].map(({ text, headers }) => [text, headers.get("content-disposition")])).toEqual([
    ["1,2", 'attachment; filename="a.csv"'],
    ["1,2", "attachment; filename*=UTF-8''%C3%A9%20%22x%22.csv"],
  ]);
});

it("runs a write once for each idempotency key, also when repeats reach two servers at once", async () => {
  const { api, another, notes, db } = await serve();
  const add = (who: string, text: string, key: string, server = api) =>
    server(who, "POST /notes", { text }, { "idempotency-key": key });
  const answers = await Promise.all(
    [api, api, another(), another()].map((server) => add("ann", "confidential", "1", server)),
  );
  expect(answers.map(({ status, json }) => [status, json.number])).toEqual(Array(4).fill([201, 1]));
  expect(answers.filter(({ headers }) => headers.has("idempotent-replayed"))).toHaveLength(3);
  const stored = Buffer.from((await db.idempotencyKey.findFirstOrThrow()).answer!).toString();
  expect(stored).not.toContain(btoa(answers[0]!.text));

  expect((await add("ann", "other", "1")).status).toBe(422);
  expect((await add("bob", "confidential", "1")).status).toBe(409);
  expect((await add("bob", "other", "1")).status).toBe(201);
  expect(notes).toEqual(["confidential", "other"]);
});

it("shares each caller's rate limit between servers, and renews it", async () => {
  vi.stubEnv("PLUMBLINE_API_RATE_LIMIT", "3");
  const { api, another, db } = await serve();
  const answers = await Promise.all([api, api, api, another(), another()].map((server) => server("ann", "GET /notes")));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 429, 429]);
  expect(Number(answers.find(({ status }) => status === 429)!.headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await api("visitor", "GET /notes")).headers.get("ratelimit-remaining")).toBe("2");
  await db.throttle.updateMany({ data: { expire: new Date(0) } });
  expect((await api("ann", "GET /notes")).status).toBe(200);
  expect(await db.throttle.count()).toBe(1);
});
