import { SaxesParser } from "saxes";
import { afterAll, afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { writing } from "../../platform/context";
import { apiOf, ORIGIN } from "../../testing/api";
import { startMailbox, type Mailbox } from "../../testing/mailbox";
import { startReceiver } from "../../testing/receiver";
import { indicesNamed, sandboxOf } from "../../testing/sandbox";
import { deliverDue } from "../mail/deliver";
import { publishNotice, type NoticeBody } from "../notices";
import { setVisibility, type Visibility } from "../visibility";
import { dispatchNotices } from "./dispatch";
import { readSubscription } from "./subscriptions/manage";
import { subscribe } from "./subscriptions/subscribe";
import { deliverWebhooks } from "./webhooks/deliver";
import { encryptEarlierSecrets } from "./webhooks/secret";

// One sandbox for all. Each test starts with nobody subscribed, and with MVBTC public.
let box: Awaited<ReturnType<typeof sandboxOf>>;
let api: ReturnType<typeof apiOf>;
let mailbox: Mailbox;
let references = 0;

const make = (visibility: Visibility) => writing(box.visitor, (scope) => setVisibility(scope, "MVBTC", visibility));
const publish = (title: string, tickers = ["MVDA5"], more: Partial<NoticeBody> = {}, id = `X-${++references}`) =>
  writing(box.visitor, (scope) =>
    publishNotice(scope, { id, tickers }, { kind: "incident", title, text: "Text.", ...more } as NoticeBody),
  );

/** A round of two workers at once, so many seconds from now. */
async function work(seconds = 0) {
  const then = async () => (Date.now() + seconds * 1000) as Instant;
  const twice = (step: () => Promise<unknown>) => Promise.all([step(), step()]);
  await twice(() => dispatchNotices(box.visitor));
  await twice(() => deliverWebhooks(box.visitor, new Set(), then));
  await twice(() => deliverDue(box.visitor, mailbox, then));
}

const noticesTo = (address: string) =>
  mailbox
    .textsTo(address)
    .flatMap((text) => /^\[Sandbox\] (?!Confirm)(.*)/.exec(text)?.[1] ?? [])
    .sort();

async function ask(email: string, interest = {}, who = "visitor") {
  expect((await api(who, "POST /subscriptions", { email, ...interest })).json).toEqual({});
  await work();
  return /\/subscription\/(\S+)/.exec(mailbox.textsTo(email).at(-1)!)![1]!;
}
const confirm = (key: string) => api("visitor", `POST /subscriptions/${key}/confirm`);

async function hook(who: string, interest = {}) {
  const receiver = await startReceiver();
  const { id, secret } = (await api(who, "POST /webhooks", { url: receiver.url, ...interest })).json;
  onTestFinished(receiver.stop);
  return Object.assign(receiver, {
    id,
    secret,
    statuses: () => receiver.arrivals.map(({ status }) => status),
    titles: () => receiver.arrivals.map(({ body }) => body.data?.title),
    view: async () => (await api(who, "GET /webhooks")).json.webhooks.find((one: { id: string }) => one.id === id),
  });
}

beforeEach(async () => {
  box ??= await sandboxOf({ indices: indicesNamed("MVDA", "MVDA5", "MVBTC") });
  mailbox = await startMailbox();
  vi.stubEnv("PLUMBLINE_RUNTIME", JSON.stringify({ kind: "sandbox", secret: "s".repeat(32), origins: [ORIGIN] }));
  vi.stubEnv("PLUMBLINE_SMTP_URL", mailbox.url);
  vi.stubEnv("PLUMBLINE_MAIL_FROM", mailbox.from);
  vi.stubEnv("PLUMBLINE_WEBHOOKS_PRIVATE", "allow");
  api = apiOf(box);
  await box.db.subscription.deleteMany();
  await box.db.webhook.updateMany({ data: { removedAt: new Date() } });
  await make("public");
  await work();
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await mailbox.stop();
});
afterAll(() => box.db.$disconnect());

describe("a subscription", () => {
  it("gets nothing until it is confirmed, then a review once it is announced, and nothing after leaving", async () => {
    const key = await ask("fund@example.com", { tickers: ["mvda5"] });
    await publish("Too early");
    await work();
    expect((await confirm(key)).status).toBe(204);
    await box.pass("MVDA-2021-03", "MVDA5-2021-03");
    await work();
    expect(noticesTo("fund@example.com")).toEqual([]);

    await box.move("2021-03-27", true);
    await work();
    expect(noticesTo("fund@example.com")).toEqual(["MVDA5, March 2021 review"]);
    const { text, headers } = mailbox.messages.at(-1)!;
    expect(text).toMatch(/do not act on it[^]*RISER: [\d.]+%, added\nE: deleted[^]*\/announcements\?before=/);
    const header = (name: string) => headers.find(({ key }) => key === name)!.value;
    expect(header("list-unsubscribe-post")).toBe("List-Unsubscribe=One-Click");
    const [, url, leaveKey] = /^<(.*\/subscription\/(.*)\/leave)>$/.exec(header("list-unsubscribe"))!;
    expect(text).toContain(url);

    await publish("Addressed, and not yet sent");
    await dispatchNotices(box.visitor);
    expect((await api("visitor", `DELETE /subscriptions/${leaveKey}`)).status).toBe(204);
    await publish("Too late");
    await work();
    expect(noticesTo("fund@example.com")).toHaveLength(1);
    expect((await api("auditor", "GET /outbox")).json.notices.slice(0, 2)).toMatchObject([
      { mail: {} },
      { mail: { withheld: 1 } },
    ]);
  });

  it("hears of each topic that it chose, and of a withdrawal under the topic of what is withdrawn", async () => {
    const effective = "2021-06-30" as Day;
    const kinds = {
      reviews: [{ kind: "review", effective, weights: [] }, { kind: "schedule" }],
      events: [{ kind: "event", effective, event: { date: effective, asset: "B", event: "airdrop" } }],
      methodology: [
        ...["methodology", "cessation"].map((kind) => ({ kind, effective, consultation: "MC-1" })),
        { kind: "consultation", consultation: "MC-1" },
        { kind: "launch" },
      ],
      corrections: [{ kind: "correction", levels: [], isRestated: true }],
      incidents: [{ kind: "incident" }],
    } as Record<string, NoticeBody[]>;
    for (const topic of Object.keys(kinds)) await confirm(await ask(`${topic}@example.com`, { topics: [topic] }));
    const receiver = await hook("client", { topics: ["methodology"] });
    for (const body of Object.values(kinds).flat()) await publish(body.kind, ["MVDA5"], body, body.kind);
    await publish("withdrawal", ["MVDA5"], { kind: "withdrawal" }, "cessation");
    await work();

    const aboutRules = ["cessation", "consultation", "launch", "methodology", "withdrawal"];
    expect(Object.keys(kinds).map((topic) => noticesTo(`${topic}@example.com`))).toEqual([
      ["review", "schedule"],
      ["event"],
      aboutRules,
      ["correction"],
      ["incident"],
    ]);
    expect(receiver.arrivals.map(({ body }) => body.type).sort()).toEqual(aboutRules.map((kind) => `notice.${kind}`));
    expect(receiver.arrivals[0]!.body.data).toMatchObject({ effective, consultation: "MC-1" });
    expect(mailbox.textsTo("methodology@example.com").join()).toContain(`${ORIGIN}/consultations/MC-1`);
  });

  it("refuses bad input, and writes to one address only so often", async () => {
    for (const [input, detail] of [
      [{ email: "a@example.com\nBcc: b@example.com" }, "Give an address"],
      [{ email: "a@example.com", topics: ["gossip"] }, "A topic is one of"],
      [{ email: "a@example.com", tickers: ["NONE"] }, 'no index "NONE"'],
    ] as const) {
      expect((await api("visitor", "POST /subscriptions", input)).json.detail).toContain(detail);
    }
    expect((await confirm("x".repeat(32))).json.detail).toContain("incomplete, or has expired");
    for (let count = 0; count < 3; count++) await ask("often@example.com");
    const often = { email: "often@example.com" };
    expect((await api("visitor", "POST /subscriptions", often)).json.detail).toContain("Nothing was mailed");
    // A stranger learns nothing of those requests.
    expect(await subscribe(box.visitor, often, "192.0.2.1")).toEqual({});
    await work();
    expect(mailbox.textsTo("often@example.com")).toHaveLength(3);
  });

  it("is shown in the app where no mail server is set, but only as far as the onlooker may read", async () => {
    vi.stubEnv("PLUMBLINE_SMTP_URL", "");
    const { letter } = (await api("visitor", "POST /subscriptions", { email: "board@sandbox.invalid" })).json;
    const key = /\/subscription\/(\S+)/.exec(letter.text)![1]!;
    await confirm(key);
    await make("internal");
    await publish("Open");
    await publish("Internal", ["MVBTC"]);
    await dispatchNotices(box.visitor);
    const subjects = async (context = box.visitor) =>
      (await readSubscription(context, key)).letters!.map(({ subject }) => subject);
    expect(await subjects()).toEqual(["[Sandbox] Open"]);
    expect(await subjects(box.as("board"))).toEqual(["[Sandbox] Internal", "[Sandbox] Open"]);
  });
});

describe("a webhook", () => {
  it("reaches a receiver that checks its signature, also after failing twice", async () => {
    const receiver = await hook("client");
    receiver.answers.push(500, 503);
    await publish("Größe ≥ 1");
    await work();
    await work();
    expect(receiver.statuses()).toEqual([500]);
    expect((await api("auditor", "GET /outbox")).json.failures).toMatchObject([
      { channel: "webhook", lastError: "The receiver answered 500." },
    ]);
    for (const seconds of [10, 60, 86_400]) await work(seconds);

    expect(receiver.statuses()).toEqual([500, 503, 204]);
    expect(new Set(receiver.arrivals.map(({ id }) => id)).size).toBe(1);
    const { simulated, ...notice } = (await api("client", `GET /notices/${(await box.notices())[0]!.id}`)).json;
    expect(receiver.arrivals[2]!.body).toEqual({
      type: "notice.incident",
      timestamp: notice.publishedAt,
      sandbox: true,
      simulated,
      data: notice,
    });
    expect((await receiver.view()).deliveries).toMatchObject([{ status: "sent", attempts: 3 }]);

    receiver.secret = `whsec_${btoa("another secret")}`;
    await api("client", `POST /webhooks/${receiver.id}/test`);
    await work();
    expect((await receiver.view()).deliveries[0]).toMatchObject({
      status: "refused",
      lastError: "The receiver answered 401.",
    });
  });

  it("keeps its secret encrypted, also one that an earlier release stored, and says if it cannot be read", async () => {
    const receiver = await hook("client");
    const where = { id: receiver.id };
    const stored = async () => (await box.db.webhook.findUniqueOrThrow({ where })).secret;
    expect(await stored()).not.toContain(receiver.secret.slice(6));
    await box.db.webhook.update({ where, data: { secret: receiver.secret } });
    await encryptEarlierSecrets(box.db);
    expect(await stored()).not.toContain(receiver.secret.slice(6));
    await publish("Signed as before");
    await work();
    expect(receiver.statuses()).toEqual([204]);

    vi.stubEnv("PLUMBLINE_RUNTIME", JSON.stringify({ kind: "sandbox", secret: "t".repeat(32), origins: [ORIGIN] }));
    await api("client", `POST /webhooks/${receiver.id}/test`);
    await work();
    expect((await receiver.view()).deliveries[0].lastError).toContain("secret has changed");
  });

  it("follows no redirect, heeds Retry-After, gives up in the end, can be retried, and stops at 410", async () => {
    const receiver = await hook("client");
    Object.assign(receiver, { answers: [302, ...Array(10).fill(500), 410], retryAfter: "600" });
    await publish("News");
    await work();
    await work(500);
    expect(receiver.statuses()).toEqual([302]);
    for (let round = 1; round <= 11; round++) await work(round * 2 * 86_400);
    expect((await receiver.view()).deliveries).toMatchObject([{ status: "refused", attempts: 11 }]);

    expect((await api("board", `POST /webhooks/${receiver.id}/retry`)).status).toBe(404);
    expect((await api("operator", `DELETE /webhooks/${receiver.id}`)).status).toBe(404);
    expect((await api("operator", `POST /webhooks/${receiver.id}/retry`)).status).toBe(204);
    await work();
    await publish("More");
    await work();
    expect([receiver.arrivals.length, (await receiver.view()).isGone]).toEqual([12, true]);
  });
});

it("lets no hidden index out by any channel, not even one that was hidden while its notice waited", async () => {
  for (const email of ["stranger@example.com", "auditor@sandbox.invalid"]) await confirm(await ask(email));
  const [client, staff] = [await hook("client"), await hook("auditor")];
  await publish("About MVBTC alone", ["MVBTC"]);
  await publish("About both", ["MVDA5", "MVBTC"], { text: "Prices were late. MVBTC is held." });
  await dispatchNotices(box.visitor);
  await make("licensed");
  await work();
  await work();

  const all = ["About MVBTC alone", "About both"];
  expect([noticesTo("auditor@sandbox.invalid"), staff.titles().sort()]).toEqual([all, all]);
  expect([noticesTo("stranger@example.com"), client.titles()]).toEqual([["About both"], ["About both"]]);
  const feeds = (who: string) =>
    Promise.all(["notices.atom", "calendar.ics"].map(async (file) => (await api(who, `GET /${file}`)).text));
  expect(
    JSON.stringify([
      mailbox.textsTo("stranger@example.com"),
      client.arrivals,
      await client.view(),
      await feeds("client"),
    ]),
  ).not.toContain("MVBTC");
  for (const feed of await feeds("auditor")) expect(feed).toContain("MVBTC");

  const admin = async (line: string, body: object) => (await api("administrator", line, body)).json;
  const { id: organisationId } = await admin("POST /organisations", { name: "A fund" });
  const holder = box.as("client").actor!.id;
  await admin(`PATCH /accounts/${holder}`, { organisationId });
  const terms = { licensee: "A fund", product: "a note", contact: "stranger@example.com", from: "2021-01-01" };
  await admin(`POST /organisations/${organisationId}/entitlements`, {
    ...terms,
    owner: box.as("compliance").actor!.id,
    indices: ["MVBTC"],
  });
  await publish("Licensed", ["MVBTC"]);
  await work();
  expect([noticesTo("stranger@example.com"), client.titles()]).toEqual(Array(2).fill(["About both", "Licensed"]));
  const { key } = await admin("POST /keys", { name: "Reader", holder });
  const feed = (headers = {}) => api("visitor", "GET /notices.atom?ask=key", undefined, headers);
  expect((await feed()).headers.get("www-authenticate")).toContain("Basic");
  expect((await feed({ authorization: `Basic ${btoa(`any:${key}`)}` })).text).toContain("Licensed");

  await admin(`PATCH /accounts/${holder}`, { disabled: true });
  await publish("After leaving");
  await work();
  expect(client.titles()).toHaveLength(2);
});

it("keeps typed text as text in a well-formed feed, and gives a calendar each review's two moments", async () => {
  await publish("<b>&]]>\u0007", ["MVDA5"], { text: "</content><script>]]>" });
  const [parser, tags] = [new SaxesParser(), new Set<string>()];
  parser.on("opentag", ({ name }) => tags.add(name));
  const { text } = await api("visitor", "GET /notices.atom?index=MVDA5");
  parser.write(text).close();
  expect([...tags]).toEqual(expect.arrayContaining(["feed", "id", "updated", "author", "entry", "content"]));
  expect(text).not.toMatch(/<b>|<script>/);

  const calendar = (await api("visitor", "GET /calendar.ics?index=MVDA5")).text;
  expect(calendar).toMatch(/DTSTART:20210326T220000Z\r\n(?:(?!END)[^])*SUMMARY:\[Sandbox\] MVDA5 announcement/);
  expect(calendar).toMatch(/DTSTART:20210331T170000Z\r\n(?:(?!END)[^])*SUMMARY:\[Sandbox\] MVDA5 rebalance/);
  expect(calendar.split("\r\n").filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
});
