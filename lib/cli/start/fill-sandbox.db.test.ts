import { describe, expect, it } from "vitest";
import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import { levelsOf } from "../../publication/levels";
import { freshDatabase } from "../../testing/database";
import { shellWith } from "../testing/run";
import { fillSandbox } from "./fill-sandbox";

const { pathOf } = shellWith({
  "good.csv": "date,asset,price,supply,volume\n2021-01-01,BTC,100,9,9\n2021-02-01,BTC,120,9,9\n",
  "bad.csv": "date,asset,price\n2021-01-01,BTC,sixty\n",
});
const fill = (databaseUrl: string, name: string) =>
  fillSandbox({
    databaseUrl,
    files: [{ path: pathOf(name), kind: "prices" }],
    source: "a test",
    fingerprint: "test",
    asOf: "2021-02-02" as Day,
  });

describe("the first load of a sandbox", () => {
  it("passes a refusal on, and leaves this thread free to answer", async () => {
    const { db, url } = await freshDatabase();
    const refusal = await fill(url, "bad.csv").catch((error: unknown) => error);
    expect(refusal).toBeInstanceOf(Refusal);
    expect(String(refusal)).toContain('line 2: price is "sixty"');

    const before = performance.eventLoopUtilization();
    await fill(url, "good.csv");
    expect(performance.eventLoopUtilization(before).utilization).toBeLessThan(0.2);
    expect((await levelsOf(db, "MVBTC")).at(-1)).toEqual({ date: "2021-02-01", level: "12.00" });
  });
});
