import { expect, it } from "vitest";
import type { Day } from "@/lib/core/time/day";
import { writing } from "@/lib/platform/context";
import { apiOf } from "@/lib/testing/api";
import { deskOf } from "@/lib/testing/overrides";
import { indicesNamed, smallMarket } from "@/lib/testing/sandbox";
import { marketOf } from "@/lib/engine/testing/market";
import { receiveMarket } from "@/lib/operations/imports/import-market";

type Desk = Awaited<ReturnType<typeof deskOf>>;

function callerOf(desk: Desk) {
  const api = apiOf(desk);
  return {
    get: async (path: string, who = "auditor") => (await api(who, `GET ${path}`)).json,
    post: async (path: string, body: object, who = "operator") => (await api(who, `POST ${path}`, body)).json,
    api,
  };
}

it("ranks sources by a decision that is published, scores them, and holds a close on which they are far apart", async () => {
  const market = marketOf({ BTC: 100, ETH: 50 }, { through: "2021-03-15" });
  const desk = await deskOf({ market, asOf: "2021-03-08", indices: indicesNamed("MVBTC", "MVETH") });
  const { get, post } = callerOf(desk);
  const send = (prices: Record<string, string>) =>
    writing(desk.visitor, (scope) =>
      receiveMarket(scope, "Backup", {
        prices: Object.entries(prices).map(([day, price]) => ({ asset: "BTC", day: day as Day, price })),
      }),
    );
  const order = { order: ["a test", "backup"], from: "2021-03-01", reason: "It covers more." };

  expect((await post("/source-orders", { ...order, order: ["x", "X"] })).detail).toContain("each source once");
  const { id } = await post("/source-orders", order);
  expect((await post("/source-orders", order)).detail).toContain(`${id} already proposes`);
  expect((await get(`/source-orders/${id}`)).trial).toMatchObject({ unheard: ["backup"], changed: 0 });
  expect((await get("/source-orders", "visitor")).orders).toEqual([]);
  await desk.pass(id);
  expect((await get("/source-orders", "visitor")).orders).toMatchObject([{ ...order, standing: "present" }]);
  expect((await get("/notices", "visitor")).notices).toMatchObject([{ kind: "sources", reference: id }]);

  expect(await send({ "2021-03-06": "90", "2021-03-07": "101", "2021-03-08": "150" })).toMatchObject({
    correction: undefined,
  });
  await send({ "2021-03-06": "102" });
  await desk.move("2021-03-09");
  expect([await desk.level("MVBTC", "2021-03-08"), await desk.level("MVETH", "2021-03-08")]).toEqual([
    undefined,
    "10.00",
  ]);
  expect((await get("/findings?status=open")).findings).toMatchObject([
    { id: "FI-0001", check: "price-disagreement", holds: ["MVBTC"], source: "a test" },
  ]);
  expect((await get("/findings/FI-0001")).offers[0].fields).toMatchObject({ subject: "price", value: "150" });
  await post("/findings/acceptances", { ids: ["FI-0001"], reason: "The backup is wrong." });
  expect(await desk.level("MVBTC", "2021-03-08")).toBe("10.00");

  expect((await get("/scorecards")).scorecards).toMatchObject([
    { name: "a test", place: 1, assets: 2, prices: 60, possible: 60, used: 60, onTime: 60, findings: 1, upheld: 0 },
    {
      name: "Backup",
      place: 2,
      prices: 3,
      used: 0,
      onTime: 2,
      revised: 1,
      compared: 3,
      agreed: 2,
      medianGap: "0.020000",
    },
  ]);
  expect((await get("/market/assets/BTC/history?from=2021-03-06&to=2021-03-06")).days).toMatchObject([
    { price: "100", source: "a test", rows: [{ price: "102" }, { price: "90" }, { price: "100" }] },
  ]);

  const swap = await post("/source-orders", { ...order, order: ["Backup", "a test"], from: "2021-03-07" });
  expect((await get(`/source-orders/${swap.id}`)).trial).toMatchObject({
    changed: 3,
    reachesPublished: true,
    largest: [{ old: "100", new: "150" }, { new: "102" }, { new: "101" }],
  });
  await desk.pass(swap.id);
  expect((await get(`/source-orders/${swap.id}`)).correction).toBe("COR-0001");
  expect(await desk.level("MVBTC", "2021-03-08")).toBe("10.00");
});

it("changes a fact only with a second person, runs open reviews again, and opens a correction for the past", async () => {
  const desk = await deskOf({
    market: smallMarket({}, { B: { "2021-01-01": { price: 800, volume: 8e7 }, "2021-03-10": 880 } }),
  });
  const { get, post, api } = callerOf(desk);
  const fact = {
    asset: "RISER",
    fact: "Fiat_Backed",
    value: "TRUE",
    date: "2021-03-20",
    reason: "Its issuer says so.",
  };
  const chosen = async () =>
    (await get("/reviews/MVDA5/2021-03")).outcome.components.map((one: { asset: string }) => one.asset);

  for (const [wrong, said] of [
    [{ value: "perhaps" }, "Expected true or false"],
    [{ asset: "NOBODY" }, 'There is no asset "NOBODY"'],
    [{ value: "" }, "is already unknown"],
    [{ date: "2031-03-20" }, "more than a year away"],
  ] as const) {
    expect((await post("/facts", { ...fact, ...wrong })).detail).toContain(said);
  }
  const own = await post("/facts", fact, "supervisor");
  expect((await post("/facts", fact)).detail).toContain(`${own.id} already proposes`);
  await desk.act("operator", "submit", [own.id]);
  await expect(desk.act("supervisor", "approve", [own.id])).rejects.toThrow("your own proposal");
  await desk.act("operator", "withdraw", [own.id], "Someone else must write it.");

  const { id } = await post("/facts", fact);
  expect((await get(`/facts/${id}`)).effects).toMatchObject([
    { ticker: "MVDA5", review: { removed: ["RISER"], added: ["E"] } },
  ]);
  expect(await chosen()).toContain("RISER");
  await desk.pass(id);
  expect(await chosen()).not.toContain("RISER");
  expect(await get(`/facts/${id}`)).not.toHaveProperty("correction");

  const past = await post("/facts", { ...fact, asset: "B", date: "2021-02-01" });
  const before = await desk.level("MVDA5", "2021-03-10");
  await desk.pass(past.id);
  expect([(await get(`/facts/${past.id}`)).correction, await desk.level("MVDA5", "2021-03-10")]).toEqual([
    "COR-0001",
    before,
  ]);
  await desk.pass((await post("/facts", { ...fact, asset: "B", date: "2021-02-01", value: "false" })).id);
  expect((await desk.proposal("COR-0001")).status).toBe("withdrawn");

  expect(await get("/market/assets/B")).toMatchObject({
    facts: [
      { fact: "fiat_backed", value: "false", standing: "present", readBy: ["MVDA5"] },
      { value: "true", standing: "superseded", source: past.id },
    ],
    heldBy: [{ ticker: "MVDA5" }, { ticker: "MVDA" }],
  });
  expect((await get("/market/assets?limit=1")).assets).toMatchObject([{ asset: "B", lastDay: "2021-03-25" }]);
  expect((await api("auditor", "GET /market/assets/B/history?from=2021-03-25&format=csv")).text).toMatch(
    /^date,asset,price,supply,volume,source\n2021-03-25,B,880,\d+,80000000,a test\n$/,
  );
  expect((await api("auditor", "GET /market/assets/NOBODY")).status).toBe(404);
});
