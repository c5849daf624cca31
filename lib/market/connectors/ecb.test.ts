import { describe, expect, it, onTestFinished } from "vitest";
import type { Day } from "../../core/time/day";
import { pullEcb } from "./ecb";
import { ecb } from "./testing/mocks";
import { callTo, instant, startService } from "./testing/service";

const RATES = {
  "2021-03-31": { USD: "1.2", JPY: "130", ISK: "NaN" },
  "2021-04-01": { USD: "1.25", GBP: "0.8", ISK: "" },
};

async function bank() {
  const service = await startService(ecb(RATES, () => instant("2021-04-30T00:00")));
  onTestFinished(service.stop);
  const pull = (time: string, through?: string) =>
    pullEcb(callTo(service.url, time), { connector: "ecb", from: "2021-01-01" as Day }, { through: through as Day });
  return { service, pull };
}

describe("the ECB", () => {
  it("turns units for one euro into dollars for one unit, and skips what was not fixed", async () => {
    const { data, nextAt } = await (await bank()).pull("2021-04-01T14:15");
    expect(data.fx!.map(({ date, currency, usd }) => `${date} ${currency} ${usd}`).sort()).toEqual([
      "2021-03-31 EUR 1.2",
      "2021-03-31 JPY 0.009230769230769231",
      "2021-04-01 EUR 1.25",
      "2021-04-01 GBP 1.5625",
    ]);
    // Nothing is fixed from Good Friday to Easter Monday.
    expect(nextAt).toBe(instant("2021-04-06T14:15"));
  });

  it("does not ask on a holiday, and takes a 404 or an empty reply on a working day as late", async () => {
    const { service, pull } = await bank();
    expect(await pull("2021-04-05T18:00", "2021-04-01")).toMatchObject({ through: instant("2021-04-06T00:00") });
    expect(service.requests).toEqual([]);
    service.faults.push(undefined, { body: "" });
    for (const late of [await pull("2021-04-06T14:15", "2021-04-01"), await pull("2021-04-06T14:15", "2021-04-01")]) {
      expect(late).toMatchObject({ data: { fx: [] }, problem: "The ECB does not have the rates of 2021-04-06 yet." });
      expect(late.through).toBeUndefined();
    }
  });

  it("tries again after a fault or a rate limit, and not after a refusal", async () => {
    const { service, pull } = await bank();
    service.faults.push({ status: 500 }, { status: 429, headers: { "retry-after": "1" } }, "hang up");
    expect((await pull("2021-04-01T15:00", "2021-03-31")).data.fx).toHaveLength(2);
    service.faults.push({ status: 400, body: "Syntax error" }, { body: "<html>Maintenance</html>" });
    await expect(pull("2021-04-01T15:00")).rejects.toThrow('The ECB answered "Syntax error" (HTTP 400).');
    await expect(pull("2021-04-01T15:00")).rejects.toThrow("it has no column CURRENCY");
    expect(service.requests).toHaveLength(6);
  });
});
