import { describe, expect, it } from "vitest";
import type { Trade } from "../../engine/market/records";
import { marketOf } from "../../engine/testing/market";
import { methodologyText } from "../../engine/testing/methodology";
import type { Day } from "../../core/time/day";
import { signedText } from "../verifier/format";
import { readEvidence } from "../verifier/read";
import { verifyEvidence } from "../verifier/verify";
import { sign } from "../../ledger/signing/note";
import { parseMethodology } from "../../methodology/parse";
import { writing } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { backFillHistory } from "../../calculation/back-fill";
import { recordNewIndices } from "../../calculation/indices";
import { levelsOf } from "../../publication/levels";
import { setVisibility } from "../../publication/visibility";
import { apiOf } from "../../testing/api";
import { capAt, changesOf } from "../../testing/changes";
import { deskOf, JUSTIFICATION } from "../../testing/overrides";
import { failuresOf, discrepanciesIn, verdictOn, withKey } from "../../testing/proof";
import { indicesNamed, sandboxOf, smallMarket } from "../../testing/sandbox";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import { workOutBackTest } from "../../governance/methodology/impact/work-out";
import { proposeCessation } from "../../governance/methodology/propose-cessation";
import { proposeLaunch } from "../../governance/methodology/propose-launch";
import { recordMarket } from "../../market/store/record-market";
import { dailyRun } from "../../operations/daily-run";

const MARCH = ["MVDA-2021-03", "MVDA5-2021-03"];
const signatures = (file: { approvals: readonly { proposal: string; step: string; role: string }[] }) =>
  file.approvals.map(({ proposal, step, role }) => `${proposal} ${step} ${role}`);
const edited = (ticker: string, edit: (source: string) => string) =>
  parseMethodology(edit(indicesNamed(ticker)[0]!.source), ticker);

/** Every way to change, add or remove one value, with where. */
function* mutations(value: unknown, place = ""): Generator<[string, unknown]> {
  if (Array.isArray(value)) {
    yield [`${place} grown`, [...value, value[0] ?? "x"]];
    for (const [at, item] of value.entries()) {
      yield [`${place}.${at} removed`, value.toSpliced(at, 1)];
      for (const [where, changed] of mutations(item, `${place}.${at}`)) yield [where, value.with(at, changed)];
    }
  } else if (typeof value === "object" && value) {
    yield [`${place} grown`, { ...value, extra: "x" }];
    for (const [key, member] of Object.entries(value)) {
      yield [`${place}.${key} removed`, { ...value, [key]: undefined }];
      for (const [where, changed] of mutations(member, `${place}.${key}`)) yield [where, { ...value, [key]: changed }];
    }
  } else if (typeof value === "string") yield [place, value.replace(/[^]?$/, (last) => (last === "1" ? "2" : "1"))];
  else yield [place, typeof value === "number" ? value + 1 : !value];
}

function holds(bytes: Uint8Array): boolean {
  try {
    return verifyEvidence(readEvidence(bytes, "The file")).holds;
  } catch (error) {
    expect((error as Error).name).toBe("Refusal");
    return false;
  }
}

describe("evidence", () => {
  it("follows a review from back-filled history through approval, an override and a restatement", async () => {
    const box = await withKey(await deskOf());
    const api = apiOf(box);
    const adopted = (await api("visitor", "GET /indices/MVDA5/evidence?date=2021-03-01")).json;
    expect(adopted).toMatchObject({ adopted: true, simulated: true, approvals: [], review: { decided: "adopted" } });
    expect(failuresOf(adopted)).toEqual({});
    for (const month of ["2021-01", "2021-02"]) expect(failuresOf(await box.reviewFile("MVDA5", month))).toEqual({});

    await box.apply({ subject: "force-out", asset: "C", from: "2021-03-25", through: "2021-06-30" });
    await box.act("operator", "submit", MARCH, "A confidential remark.");
    await box.act("supervisor", "approve", MARCH);
    const [unannounced, unknown] = [
      await api("visitor", "GET /indices/MVDA5/reviews/2021-03/evidence"),
      await api("visitor", "GET /indices/MVDA5/reviews/2031-03/evidence"),
    ];
    expect([unannounced.status, unannounced.text]).toEqual([404, unknown.text.replace("2031", "2021")]);
    expect((await api("visitor", "GET /indices/MVDA5/evidence")).text).not.toMatch(/RISER|OV-0001/);

    await box.move("2021-03-27");
    const announced = await box.reviewFile("MVDA5", "2021-03");
    expect(failuresOf(announced)).toEqual({});
    expect(announced.discretion).toMatchObject([
      { summary: "Force C out of the review", indices: ["MVDA", "MVDA5"], override: { through: "2021-03-25" } },
    ]);

    await box.move("2021-04-03");
    await box.apply({ subject: "price", asset: "B", value: "850", from: "2021-04-01" });
    await resolveCorrection(box.as("operator"), "COR-0001", { resolution: "restate", reason: "A wrong price." });
    await box.signOff("COR-0001");
    const [first, restated] = [
      await box.closeFile("MVDA5", "2021-04-01", 1),
      await box.closeFile("MVDA5", "2021-04-01"),
    ];
    expect([failuresOf(first), failuresOf(restated)]).toEqual([{}, {}]);
    expect(restated).toMatchObject({ correction: "COR-0001", level: await box.level("MVDA5", "2021-04-01") });
    expect(first.level).not.toBe(restated.level);
    expect(restated.discretion.map(({ summary }) => summary)).toEqual([
      "Force C out of the review",
      "Set the price of B to 850",
    ]);
    expect(signatures(restated)).toEqual(
      expect.arrayContaining([
        "MVDA5-2021-03 submitted operator",
        "MVDA5-2021-03 approved supervisor",
        "COR-0001 approved supervisor",
        "OV-0002 submitted operator",
      ]),
    );

    const review = await box.reviewFile("MVDA5", "2021-03");
    expect([review.review.decided, failuresOf(review)]).toEqual(["approved", {}]);
    const people = (await box.db.user.findMany()).flatMap(({ id, name, email }) => [id, name, email]);
    const hashes = [await box.db.proposal.findMany(), await box.db.ledgerEntry.findMany()]
      .flat()
      .map(({ hash }) => hash);
    const text = JSON.stringify([restated, review]);
    const secrets = [...people, ...hashes, "confidential remark", JUSTIFICATION.reason, JUSTIFICATION.plausibility];
    expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);

    // The same file years later.
    expect((await api("visitor", "GET /indices/MVDA5/evidence?date=2021-03-01")).json).toEqual(adopted);
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("fails if any one value is changed, added or removed, and holds however it is saved", async () => {
    const market = marketOf({ BTC: { "2021-02-20": 900 } }, { through: "2021-03-03" });
    const box = await withKey(await deskOf({ market, indices: indicesNamed("MVBTC"), asOf: "2021-03-02" }));
    await box.apply({ subject: "price", asset: "BTC", value: "901", from: "2021-03-02", scope: ["MVBTC"] });
    await box.move("2021-03-03");
    const [close, review] = JSON.parse(
      JSON.stringify([await box.closeFile("MVBTC"), await box.reviewFile("MVBTC", "2021-02")]),
    );
    // The rest of a review's file is made and checked as a close's is.
    const ofReview = [...mutations(review)].filter(([place]) => /^\.(scheduled|held|parents|kind)/.test(place));
    const changed = [...mutations(close), ...ofReview];
    expect(changed.length).toBeGreaterThan(300);
    expect(changed.filter(([, file]) => holds(Buffer.from(JSON.stringify(file)))).map(([place]) => place)).toEqual([]);

    const reversed = (_: string, value: unknown) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const pretty = JSON.stringify(close, reversed, 2).replaceAll("\n", "\r\n");
    const saved = [Buffer.from(pretty), Buffer.from(`\uFEFF${pretty}`), Buffer.from(`\uFEFF${pretty}`, "utf16le")];
    expect(saved.map(holds)).toEqual([true, true, true]);
    const smuggled = ['"level":"1",', '"__proto__":{},'].map((more) => Buffer.from(pretty.replace("{", `{${more}`)));
    expect(smuggled.map(holds)).toEqual([false, false]);

    // Even the key's holder cannot say afterwards what the inputs or the ledger do not bear out.
    const resigned = ({ signature, ...file }: typeof close) => ({
      ...file,
      signature: Buffer.from(sign(signedText(hashOf(file)), box.keyring.read()[0]!)).toString("hex"),
    });
    const forged = (file: object, lie: object) => Object.keys(failuresOf(resigned({ ...file, ...lie })));
    const dearer = JSON.parse(JSON.stringify(close.discretion).replaceAll('"901"', '"999"'));
    expect(forged(close, {})).toEqual([]);
    expect(forged(close, { level: "1.00" })).toEqual(["level", "publication"]);
    expect(forged(close, { discretion: dearer })).toEqual(["level"]);
    expect(forged(close, { approvals: [] })).toEqual(["discretion"]);
    expect(forged(close, { approvals: [{ ...close.approvals[0], role: "board" }] })).toEqual(["approvals"]);
    expect(forged(close, { methodology: { ...close.methodology, source: `${close.methodology.source}#` } })).toEqual([
      "methodology",
    ]);
    expect(forged(review, { inputs: { ...review.inputs, prices: [] } })).toEqual(["selection"]);
  });

  it("holds for closes that are back-cast, priced from trades, stale, split or in another currency", async () => {
    const trade = (time: string, exchange: string, price: string): Trade => ({
      time,
      asset: "ETH",
      exchange,
      price,
      size: "2",
    });
    const market = marketOf(
      { ETH: { "2021-02-20": 100, "2021-03-03": null, "2021-03-07": 55 } },
      {
        through: "2021-03-09",
        events: ["2021-03-05,ETH,split,2"],
        fx: [
          { date: "2021-02-01" as Day, currency: "EUR", usd: "1.2" },
          { date: "2021-03-02" as Day, currency: "EUR", usd: "1.25" },
        ],
        trades: [
          trade("2021-03-03T16:58:00.000Z", "a", "104"),
          trade("2021-03-03T16:40:00.000Z", "b", "106"),
          trade("2021-03-03T18:00:00.000Z", "a", "7777"),
        ],
      },
    );
    const index = edited("MVETH", (source) =>
      source
        .replace("currency: USD", "currency: EUR")
        .replace(/^base: .*/m, "base: { date: 2021-02-28, value: 100, backCastFrom: 2021-02-25 }"),
    );
    const box = await withKey(await sandboxOf({ market, indices: [index], asOf: "2021-03-04" }));
    await box.move("2021-03-09");
    const levels = await levelsOf(box.db, "MVETH");
    expect(levels[0]!.date).toBe("2021-02-25");
    for (const { date, level } of levels) {
      const file = await box.closeFile("MVETH", date);
      expect([file.level, failuresOf(file)], date).toEqual([level, {}]);
    }
    const { inputs, composition } = await box.closeFile("MVETH", "2021-03-03");
    expect(inputs.trades.map(({ price }) => price)).toEqual(["104", "106"]);
    expect(composition).toMatchObject([{ price: "104.571428571428571429", fx: "0.8" }]);
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("shows a review that a correction ran again, and one of an index that was back-filled after its parent", async () => {
    const B = { price: 800, volume: 80_000_000 };
    const market = smallMarket({}, { B: { "2021-01-01": B, "2021-02-22": 1, "2021-02-23": B } });
    const box = await withKey(await deskOf({ market }));
    // March's reviews are skipped, so MVDA's published past is not what a back-test of it gives.
    await box.apply({ subject: "skip", month: "2021-03" });
    await box.move("2021-04-02");
    await writing(box.visitor, async (scope) => {
      await recordMarket(scope, smallMarket(), { source: "a test" });
      await dailyRun(scope);
    });
    await resolveCorrection(box.as("operator"), "COR-0001", { resolution: "rerun", reason: "A wrong price." });
    await box.signOff("COR-0001");
    const rerun = await box.reviewFile("MVDA5", "2021-02");
    expect([rerun.review.decided, rerun.review.proposal, failuresOf(rerun)]).toEqual(["rerun", "COR-0001", {}]);

    await writing(box.visitor, async (scope) => {
      await recordNewIndices(scope, indicesNamed("MVDA10"));
      await backFillHistory(scope);
    });
    const late = await box.reviewFile("MVDA10", "2021-03");
    expect([late.approvals, failuresOf(late)]).toEqual([[], {}]);
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("holds on both sides of a launch, a change of methodology and a cessation, and shows who approved each", async () => {
    const B = { "2021-01-01": { price: 800, volume: 80_000_000 }, "2021-05-10": 900, "2021-06-10": 700 };
    const box = await withKey(await sandboxOf({ market: smallMarket({ through: "2021-07-03" }, { B }) }));
    const { draft, sign } = changesOf(box);
    const reason = "Clients ask for it.";
    const launch = await proposeLaunch(box.as("operator"), { source: methodologyText(), reason });
    await workOutBackTest(box.visitor, launch);
    await sign(launch);
    const change = await draft("MVDA5", capAt("25%"));
    await sign(change);
    const end = await proposeCessation(box.as("operator"), { ticker: "TEST", reason, commentDays: 2 });
    await sign(end, 1);
    await box.move("2021-03-29", true);
    await box.act("oversight", "approve", [end]);
    await box.move("2021-07-02", true);

    const close = async (ticker: string, date?: string) => {
      const file = await box.closeFile(ticker, date);
      expect(failuresOf(file), `${ticker} ${date}`).toEqual({});
      return file;
    };
    const [before, after] = [await close("MVDA5", "2021-04-15"), await close("MVDA5")];
    expect([before.methodology.version, after.methodology.version]).toEqual(["1.28", "1.29"]);
    expect(signatures(before).join()).not.toContain(change);
    expect(signatures(after)).toContain(`${change} approved compliance`);
    for (const date of ["2021-05-25", "2021-05-31", "2021-06-01", "2021-06-30"]) await close("MVDA5", date);
    expect(signatures(await close("TEST", "2021-02-14"))).toContain(`${launch} approved board`);
    const last = await close("TEST");
    expect(last.date).toBe("2021-05-28");
    expect(signatures(last)).toContain(`${end} approved oversight`);
    for (const [ticker, months] of Object.entries({ MVDA5: ["04", "05", "06"], TEST: ["02", "03", "04"] })) {
      for (const month of months) expect(failuresOf(await box.reviewFile(ticker, `2021-${month}`)), month).toEqual({});
    }
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("has nothing of an index that the reader may not see", async () => {
    const parent = edited(
      "MVDA",
      (source) => `# MVDA5 is built on it.\n${source.replace(/^summary: .*/m, "summary: Broad. See MVDA5.")}`,
    );
    const box = await withKey(await sandboxOf({ indices: [parent, ...indicesNamed("MVDA5")] }));
    await writing(box.visitor, (scope) => setVisibility(scope, "MVDA5", "internal"));
    const api = apiOf(box);
    expect((await api("visitor", "GET /indices/MVDA5/evidence")).status).toBe(404);
    for (const path of ["evidence", "reviews/2021-02/evidence"]) {
      const { text, json } = await api("visitor", `GET /indices/MVDA/${path}`);
      expect(text).not.toContain("MVDA5");
      expect(verdictOn(json).checks).toContainEqual({
        name: "methodology",
        holds: true,
        detail: expect.stringContaining("an extract"),
      });
      expect(failuresOf(json)).toEqual({});
    }
    expect((await api("auditor", "GET /indices/MVDA/evidence")).json.methodology.source).toBe(parent.source);
  });
});
