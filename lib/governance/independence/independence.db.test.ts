import { expect, it } from "vitest";
import { methodologyText } from "../../engine/testing/methodology";
import { capAt, changesOf } from "../../testing/changes";
import { deskOf, JUSTIFICATION } from "../../testing/overrides";
import { reportIncident } from "../incidents/report";
import { takeIncidentStep } from "../../operations/decisions/incident-steps";
import { extendConsultation } from "../methodology/consultation/extend";
import { workOutBackTest } from "../methodology/impact/work-out";
import { proposeLaunch } from "../methodology/propose-launch";
import { proposeOverride } from "../overrides/propose-override";
import { readProposal } from "../proposals/standing";
import { addEntry, takeStep } from "../registers/keep";

async function desk() {
  const box = await deskOf({ asOf: "2021-04-01" });
  return {
    ...box,
    ...changesOf(box),
    declare: (who: string, names: object) => addEntry(box.as(who), "conflicts", { interest: "I hold some.", ...names }),
  };
}

it("bars a holder of a constituent from every step of a change to its index", async () => {
  const { as, act, draft, sign, declare, proposal } = await desk();
  const [submitted, noticed] = [
    await draft("MVDA5", capAt("25%")),
    await draft("MVDA", [/^name: .*$/m, "name: Renamed"], {}),
  ];
  await act("operator", "submit", [submitted]);
  const [first] = (await proposal(submitted)).approvers;
  await declare(first!, { assets: "BTC" });
  for (const action of ["approve", "send-back"] as const)
    await expect(act(first!, action, [submitted], "No.")).rejects.toThrow("conflict of interest in BTC");
  expect(await readProposal(as(first!), submitted)).toMatchObject({
    actions: [],
    notTheirs: expect.stringContaining("BTC"),
  });

  await declare("operator", { indices: ["MVDA"] });
  await expect(sign(noticed)).rejects.toThrow("conflict of interest in MVDA");
  await expect(act("operator", "withdraw", [noticed], "No.")).rejects.toThrow("conflict of interest in MVDA");
});

it("bars them from putting a change off by extending its consultation", async () => {
  const { as, draft, sign, declare } = await desk();
  const id = await draft("MVDA5", capAt("25%"));
  await sign(id);
  await declare("oversight", { indices: ["MVDA5"] });
  await expect(extendConsultation(as("oversight"), id, { until: "2021-09-01", reason: "More time." })).rejects.toThrow(
    "conflict of interest in MVDA5",
  );
});

it.each([
  ["names", { universe: { assets: ["F"] } }],
  ["would choose", {}],
])("bars a holder of an asset that a launch %s", async (_, rules) => {
  const { as, act, visitor, declare, proposal } = await desk();
  const source = methodologyText(rules, { launch: "2021-04-10" });
  const id = await proposeLaunch(as("operator"), { source, reason: "Clients ask for it.", visibility: "public" });
  await workOutBackTest(visitor, id);
  await act("operator", "submit", [id]);
  const [first] = (await proposal(id)).approvers;
  await declare(first!, { assets: "F" });
  await expect(act(first!, "approve", [id])).rejects.toThrow("conflict of interest in F");
});

it("bars them from proposing an override of their own asset, and not of another", async () => {
  const { as, declare } = await desk();
  await declare("operator", { assets: "B" });
  const override = (asset: string) =>
    proposeOverride(as("operator"), { ...JUSTIFICATION, subject: "price", asset, value: "801", from: "2021-03-29" });
  await expect(override("B")).rejects.toThrow("conflict of interest in B");
  expect(await override("C")).toBe("OV-0001");
  const deletion = { ...JUSTIFICATION, subject: "delete", category: "hack", asset: "C", from: "2021-04-10" } as const;
  await expect(proposeOverride(as("operator"), deletion)).rejects.toThrow("conflict of interest in B");
});

it("keeps whoever handled an incident from the complaint about it, and an interested person from the incident", async () => {
  const { as, declare } = await desk();
  const report = { title: "A feed stopped", description: "It is silent.", tickers: ["MVDA5"], material: false };
  const incident = await reportIncident(as("operator"), {
    ...report,
    kind: "error",
    source: "client",
    sourceDetail: "By phone",
  });
  const step = { comment: "Because.", tickers: ["MVDA5"] };
  await takeIncidentStep(as("supervisor"), incident, "suspend", step);

  for (const [named, about] of [
    [{ indices: ["MVDA5"] }, ""],
    [{}, incident],
  ] as const) {
    const complaint = { name: "A fund", email: "fund@example.com", complaint: "Why no level?", ...named };
    const id = await addEntry(as("compliance"), "complaints", complaint);
    const values = { owner: as("supervisor").actor!.id, due: "2021-04-20", about };
    await expect(
      takeStep(as("compliance"), { register: "complaints", id, step: "assign", seen: 1, values }),
    ).rejects.toThrow(`suspended publication under ${incident}`);
  }

  await declare("compliance", { assets: "BTC" });
  await expect(takeIncidentStep(as("compliance"), incident, "resume", step)).rejects.toThrow(
    "conflict of interest in BTC",
  );
  await takeIncidentStep(as("compliance"), incident, "comment", { comment: "I stay out of this." });
});
