import { expect, it } from "vitest";
import type { Day } from "../core/time/day";
import { calculate } from "../engine/calculate";
import { stockIndexOf, stocksOf } from "../engine/testing/equities";
import { largest, MONTHLY } from "../engine/testing/methodology";
import { resolveCorrection } from "../governance/corrections/resolve-correction";
import { seriesOf } from "../methodology/series";
import { loadPositions } from "../operations/real-time/positions";
import { writing } from "../platform/context";
import { apiOf } from "../testing/api";
import { deskOf } from "../testing/overrides";
import { discrepanciesIn, failuresOf, withKey } from "../testing/proof";
import { readIndexFile } from "./files/index-file";
import { levelsOf } from "./levels";

// March's review puts NEW in place of OLD, in four steps from Wednesday the 31st to Monday 5 April.
const market = stocksOf(
  {
    KEPT: { "2021-01-01": 100, "2021-04-02": { price: 50, supply: 2_000_000 }, "2021-04-06": 52 },
    OLD: { "2021-01-01": 95, "2021-04-01": 92 },
    NEW: { "2021-01-01": 90, "2021-03-10": 100 },
  },
  { events: ["2021-04-01,OLD,dividend,,3", "2021-04-02,KEPT,split,2"] },
);
const document = stockIndexOf(
  {
    schedule: { ...MONTHLY, months: ["March"], phaseOver: 4 },
    close: { time: "17:00", zone: "UTC", calendar: "weekdays" },
    selection: largest(2),
    weighting: [{ step: "market-cap" }],
    formula: { kind: "laspeyres" },
  },
  { base: { date: "2021-01-29", value: 100 }, variants: [{ ticker: "GROSS", returnType: "gross" }] },
);

it("takes one approval through every step, with files, a correction on the way, and evidence", async () => {
  const box = await withKey(await deskOf({ market, indices: [document] }));
  const weightsIn = async (kind: "next-open" | "pro-forma", date: string) => {
    const { rows } = await readIndexFile(box.visitor, "GROSS", kind, { date: date as Day });
    return Object.fromEntries(rows.map(({ asset, weight }) => [asset, Number(weight).toFixed(3)]));
  };
  await box.pass("TEST-2021-03");
  await box.move("2021-04-03");
  const runs = calculate({ indices: seriesOf(document), market, through: "2021-04-02" as Day });
  for (const [ticker, { closes }] of runs)
    expect(await levelsOf(box.db, ticker)).toEqual(closes.map(({ day, level }) => ({ date: day, level })));
  expect((await writing(box.visitor, loadPositions)).open).toHaveLength(2);

  // Half way, OLD has half of its 95 in 195.
  expect(await weightsIn("next-open", "2021-04-01")).toEqual({ KEPT: "0.506", NEW: "0.250", OLD: "0.244" });
  const target = { KEPT: "0.500", NEW: "0.500", OLD: "0.000" };
  for (const date of ["2021-03-30", "2021-03-31", "2021-04-02"])
    expect(await weightsIn("pro-forma", date)).toEqual(target);
  const { json } = await apiOf(box)("visitor", "GET /indices/TEST/reviews");
  expect(json.reviews[0]).toMatchObject({ id: "2021-03", added: ["NEW"], removed: ["OLD"] });

  const from = "2021-04-01";
  await box.apply({ subject: "price", scope: ["TEST"], asset: "NEW", from, through: from, value: "110" });
  await resolveCorrection(box.as("operator"), "COR-0001", { resolution: "restate", reason: "A price was wrong." });
  await box.signOff("COR-0001");
  await box.move("2021-04-08");
  expect(await box.held("GROSS", "2021-04-05")).toEqual(["KEPT", "NEW"]);
  expect(await weightsIn("pro-forma", "2021-04-05")).toEqual(target);
  await expect(weightsIn("pro-forma", "2021-04-06")).rejects.toThrow("has no pro-forma file");
  for (const date of [from, "2021-04-05"]) expect(failuresOf(await box.closeFile("GROSS", date))).toEqual({});
  expect(await discrepanciesIn(box.db)).toEqual([]);
});
