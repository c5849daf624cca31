import { expect, it } from "vitest";
import { reportIncident } from "../governance/incidents/report";
import { writing } from "../platform/context";
import { capAt, changesOf } from "../testing/changes";
import { sandboxOf } from "../testing/sandbox";
import { record } from "../ledger/chain";
import { readLedger, type LedgerSearch } from "./ledger-entries";

it("finds all that concerns an index by its ticker, and nothing that concerns only another", async () => {
  const box = await sandboxOf();
  const changes = changesOf(box);
  await changes.draft("MVDA5", capAt("25%"));
  await changes.license(["MVDA5"]);
  for (const ticker of ["MVDA5", "MVDA"]) {
    const report = {
      kind: "error",
      title: "Late",
      description: "Late.",
      source: "client",
      sourceDetail: "A call",
    } as const;
    await reportIncident(box.as("operator"), { ...report, tickers: [ticker], material: false });
  }
  const query = { check: "price-jump", asset: "B", day: new Date(0), doubt: {}, serious: false, status: "cleared" };
  await box.db.finding.create({
    data: { ...query, id: "F-TEST", key: "test", tickers: ["MVDA5"], foundAt: new Date(0), checkedBatch: 1 },
  });
  await writing(box.visitor, (scope) => record(scope, "finding.accepted", "F-TEST", { comment: "Real." }));
  const found = async (search: LedgerSearch) =>
    [...new Set((await readLedger(box.as("auditor"), search)).entries.map(({ subject }) => subject))].sort();

  expect(await found({ subject: "mvda5" })).toEqual([
    "F-TEST",
    "INC-0001",
    "LI-0001",
    "MC-0001",
    "MVDA5",
    "MVDA5-2021-03",
  ]);
  expect(await found({ text: "mvda5 back-tested" })).toEqual(["MC-0001"]);
  expect(await found({ subject: "MVDA", type: "incident" })).toEqual(["INC-0002"]);
  expect(await found({ subject: "mc-0001" })).toEqual(["MC-0001"]);
});
