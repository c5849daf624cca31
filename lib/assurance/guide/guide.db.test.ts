import { expect, it } from "vitest";
import type { Day } from "../../core/time/day";
import { writing } from "../../platform/context";
import { setVisibility } from "../../publication/visibility";
import { apiOf } from "../../testing/api";
import { capAt, changesOf } from "../../testing/changes";
import { indicesNamed, sandboxOf, smallMarket } from "../../testing/sandbox";
import { addEntry, takeStep } from "../../governance/registers/keep";
import { statementStandings } from "../../governance/registers/statement-reviews";
import { printPaper } from "./print-paper";
import { readGuide } from "./read-guide";

it("publishes a version with its notice and not before, and has the statement reviewed again once it holds", async () => {
  // It is 26 March 2021.
  const box = await sandboxOf({
    market: smallMarket({ through: "2021-05-31" }),
    indices: indicesNamed("MVDA", "MVDA5"),
  });
  const [changes, api] = [changesOf(box), apiOf(box)];
  const get = (path: string, who = "visitor") => api(who, `GET /indices/MVDA5/${path}`);
  const versions = async (query = "") =>
    (await get(`versions${query}`)).json.versions.map((one: Record<string, string>) => `${one.version} ${one.status}`);

  expect((await get("statement")).json).toMatchObject({ isDue: true, standing: expect.stringContaining("Not yet") });
  const [compliance, register] = [box.as("compliance"), "statement-reviews"];
  const plan = { title: "Statements", owner: compliance.actor!.id, due: "2021-03-26", indices: "MVDA MVDA5" };
  const review = await addEntry(compliance, register, plan);
  const values = {
    held: "2021-03-26",
    administrator: "An administrator",
    type: "None",
    contributions: "Not used",
    rationale: "Size is observable. MVDA5 is its narrow form.",
    esg: "No rule reads an ESG factor.",
    climate: "It is not aligned.",
    esgRange: "We provide none.",
    findings: "For staff alone.",
  };
  await takeStep(compliance, { register, id: review, step: "record", seen: 1, values });
  const reviewed = await get("statement");
  expect(reviewed.json).toMatchObject({ reviewed: "2021-03-26", due: "2023-03-26", isDue: false });
  expect(reviewed.text).toContain("An administrator");
  expect(reviewed.text).toMatch(/No rule reads an ESG factor.*It is not aligned.*We provide none/);
  expect((await get("guide")).text).toContain("No rule reads an ESG factor.");
  expect((await get("guide?knownAt=2021-03-25")).text).not.toContain("No rule reads an ESG factor.");
  expect(reviewed.text).not.toContain("For staff alone");
  expect(await box.db.ledgerEntry.count({ where: { subject: review, type: "register.closed" } })).toBe(1);
  const areDue = async (day: string) => (await statementStandings(box.db, day as Day)).map(({ isDue }) => isDue);
  expect([await areDue("2023-03-25"), await areDue("2023-03-26")]).toEqual([
    [false, false],
    [true, true],
  ]);

  const withdrawn = await changes.draft("MVDA5", capAt("21%"));
  await changes.sign(withdrawn);
  expect(await versions()).toEqual(["1.28 in-force", "1.29 announced"]);
  await box.act("operator", "withdraw", [withdrawn], "A mistake.");
  const id = await changes.draft("MVDA5", capAt("25%"), { version: "1.30" });
  await changes.sign(id, 1);
  expect(await versions()).toEqual(["1.28 in-force"]);
  expect((await get("guide?version=1.30", "operator")).status).toBe(404);

  await box.move("2021-03-27", true);
  await box.act("oversight", "approve", [id]);
  expect((await get("guide")).json).toMatchObject({ version: "1.28", status: "in-force" });
  const coming = await get("guide?version=1.30");
  expect(coming.json.standing).toBe("Not yet in force. It is announced for 2021-05-26.");
  expect(coming.text).toContain("No weight may exceed 25%");
  // May's review reads its data on the 25th, and so follows the old rules.
  expect(coming.text).toContain('"rows":[["June 2021","2021-06-24","2021-06-25","2021-06-30"]');
  expect((await get("comparison")).json.differences).toEqual([
    { section: "Weighting", text: "The cap falls from 35% to 25%.", touches: "composition" },
  ]);

  await box.move("2021-05-26", true);
  expect(await versions()).toEqual(["1.28 superseded", "1.30 in-force"]);
  expect(await versions("?knownAt=2021-04-30")).toEqual(["1.28 in-force", "1.30 announced"]);
  expect(await versions("?knownAt=2021-03-25")).toEqual(["1.28 in-force"]);
  expect((await get("guide?version=1.28&format=yaml")).text).toContain("max: 35%");
  expect((await get("statement")).json).toMatchObject({ version: "1.30", due: "2021-05-26", isDue: true });

  await writing(box.visitor, (scope) => setVisibility(scope, "MVDA5", "internal"));
  for (const path of ["versions", "guide", "comparison", "statement"]) expect((await get(path)).status).toBe(404);
  const parent = await api("visitor", "GET /indices/MVDA/statement");
  expect(parent.text).toContain("Size is observable.");
  expect(parent.text).not.toContain("MVDA5");

  const { paper } = await readGuide(box.visitor, "MVDA");
  await expect(printPaper(box.db, { ...paper, name: "x".repeat(200_000) })).rejects.toThrow("Read it as a page");
});
