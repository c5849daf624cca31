import { describe, expect, it } from "vitest";
import { checkChain } from "../../ledger/chain";
import { capAt, changesOf } from "../../testing/changes";
import { deskOf } from "../../testing/overrides";
import { pagesOf } from "../../testing/pdf";
import { sandboxOf } from "../../testing/sandbox";
import { reportIncident } from "../../governance/incidents/report";
import { extendConsultation } from "../../governance/methodology/consultation/extend";
import { overseeOverride } from "../../governance/overrides/oversee";
import { complain } from "../../governance/registers/complain";
import { addEntry, takeStep } from "../../governance/registers/keep";
import { checkSize, MOST_CHARACTERS, type Pack } from "./pack";
import { printPack } from "./print-pack";
import { readPack } from "./read-pack";
import { renderPack } from "./render-pack";

const idsIn = ({ sections }: Pack, section: string) =>
  sections.find(({ title }) => title === section)!.items.map(({ id, status }) => `${id} ${status}`);

describe("a meeting pack", () => {
  it("tells a period as it was, under its labels and the ledger's head, and with nothing personal", async () => {
    const box = await deskOf();
    const oversight = box.as("oversight");
    const owner = oversight.actor!.id;
    await box.pass("MVDA-2021-03");
    await complain(box.visitor, { name: "A. Holder", email: "holder@example.com", complaint: "Too late." }, "");
    const id = await addEntry(oversight, "actions", {
      title: "Ask <b>Łódź</b>, Київ, Αθήνα and 日本",
      owner,
      due: "2021-03-27",
    });
    await box.move("2021-04-01");
    const done = `${"A long account.\n".repeat(100)}The end.`;
    await takeStep(oversight, { register: "actions", id, step: "complete", seen: 1, values: { done } });
    const packOf = (from: string, through: string) => readPack(oversight, { from, through });

    const march = await packOf("2021-03-01", "2021-03-31");
    expect(idsIn(march, "Escalations and expiries")).toEqual(["MVDA5-2021-03 Draft"]);
    expect(idsIn(march, "Actions")).toEqual([`${id} Overdue`]);
    const pdf = await printPack(march);
    const pages = await pagesOf(pdf);
    expect(pages.filter((page) => page.includes("Sandbox · Simulated data"))).toEqual(pages);
    expect(pages[0]).toContain((await checkChain(box.db)).head);
    const text = pages.join(" ");
    expect(text).toContain("Sample supervisor approved it");
    expect(text).toContain("CP-0001 General complaint Unassigned");
    expect(text).toContain("Ask <b>Łódź</b>, Київ, Αθήνα and [U+65E5][U+672C]");
    expect(text).not.toMatch(/holder|Too late|A long account/i);
    expect(pdf.toString("latin1")).toMatch(/\/FontName \/\w+\+Inter/);

    const april = await packOf("2021-04-01", "2021-04-01");
    expect(idsIn(april, "Reviews and their approvals")).toEqual([]);
    expect((await pagesOf(await renderPack(april))).join(" ").match(/A long account|The end/g)).toHaveLength(101);
    expect(idsIn(await packOf("2021-01-01", "2021-01-31"), "Actions")).toEqual([]);

    await expect(packOf("2021-03-02", "2021-03-01")).rejects.toThrow("before the first");
    await expect(packOf("2021-03-02", "2021-04-02")).rejects.toThrow("after today");
    const huge = { title: "Huge", note: "x".repeat(MOST_CHARACTERS), items: [] };
    expect(() => checkSize([huge])).toThrow("each half");
  });

  it("says what a change was and why, in each period in which it moved, be it only that it was put off", async () => {
    const box = await sandboxOf();
    const changes = changesOf(box);
    const id = await changes.draft("MVDA5", capAt("25%"));
    await changes.sign(id);
    await box.move("2021-03-27");
    await extendConsultation(box.as("oversight"), id, { until: "2021-06-01", reason: "Several asked." });
    await box.move("2021-03-29");
    await changes.draft("MVDA5", capAt("22%"), { ...(await changes.amending(id)), reason: "On second thoughts." });
    const toldOn = async (day: string) =>
      (await readPack(box.as("oversight"), { from: day, through: day })).sections
        .find(({ title }) => title === "Launches, changes and cessations")!
        .items.map(({ lines }) => lines.join("\n"));

    expect(await toldOn("2021-03-27")).toEqual([
      expect.stringMatching(
        /^A material change.*from 35% to 25%.*Reason: To spread the risk.*2021-06-02: “It is put off from 2021-05-25/s,
      ),
    ]);
    expect(await toldOn("2021-03-28")).toEqual([]);
    expect(await toldOn("2021-03-29")).toEqual([expect.stringMatching(/from 35% to 22%.*Reason: On second thoughts/s)]);
  });

  it("shows an override with oversight's verdict, the correction that it caused, and the incident", async () => {
    const desk = await deskOf({ asOf: "2021-03-10" });
    const id = await desk.apply({ subject: "price", asset: "B", value: "1150", from: "2021-03-05", scope: ["MVDA5"] });
    await overseeOverride(desk.as("oversight"), id, { verdict: "questioned", comment: "Which sources?" });
    await reportIncident(desk.as("operator"), {
      kind: "error",
      title: "A bad price",
      description: "B was too low.",
      tickers: ["MVDA5"],
      source: "client",
      sourceDetail: "Sample fund",
      material: true,
    });
    const packOf = (from: string, through: string) => readPack(desk.as("auditor"), { from, through });

    const text = (await pagesOf(await renderPack(await packOf("2021-03-01", "2021-03-10")))).join(" ");
    expect(text).toMatch(
      /OV-0001 .* Wrong data, classed as material.* 1,000.00 bp .* Oversight: Questioned, and not yet answered .*Which sources/,
    );
    expect(text).toMatch(
      /COR-0001 .* MVDA5: 1 close, most on 2021-03-05: published as 1000.00, recalculated as 1100.00/,
    );
    expect(text).toContain("INC-0001 A bad price Open Material, in MVDA5 B was too low.");
    const earlier = await packOf("2021-03-01", "2021-03-09");
    expect(["Discretion", "Corrections", "Incidents"].flatMap((section) => idsIn(earlier, section))).toEqual([]);
  });
});
