import type { Page } from "@playwright/test";
import type { Mailbox } from "../lib/testing/mailbox";
import { expect, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

async function saveOverride(page: Page, reason: string) {
  await page.getByLabel("Reason", { exact: true }).fill(reason);
  await page.getByLabel("Plausibility check").fill("Two other sources agree.");
  await button(page, "Save and see the effect").click();
}

/** Submits what is on the page, and has each of the accounts approve it. */
async function signOff(page: Page, ...approvers: string[]) {
  await button(page, "Submit").click();
  await expect(page.getByText("Submitted by")).toBeVisible();
  for (const name of approvers) {
    await actAs(page, name);
    await button(page, "Approve").click();
    await expect(page.getByText(`Approved by ${name}`)).toBeVisible();
  }
  await expect(page.getByText("It took effect at")).toBeVisible();
}

const effectOn = (page: Page, ticker: string) =>
  panel(page, "Effect on each index")
    .getByRole("row")
    .filter({ has: page.getByRole("button", { name: ticker, exact: true }) });

test("a wrong supply is overridden in a preview, changes the published weights, and is reviewed by oversight", async ({
  page,
}) => {
  await actAs(page, "Sample operator");
  await page.goto("/console/proposals/MVDA10-2025-06");
  const weights = panel(page, "Weights");
  await expect(weights.getByRole("row", { name: "EGRET" })).toContainText("2.14%");
  await weights.getByRole("button", { name: "EGRET" }).click();
  await page.getByRole("link", { name: "Shares outstanding or supply" }).click();
  await expect(page.getByLabel("First day")).toHaveValue("2025-06-24");
  await page.getByLabel("New supply").fill("1,000,000,000");
  await saveOverride(page, "The source counts locked coins.");
  await expect(alert(page)).toContainText("must be a plain number");
  await expectAccessible(page);
  await page.getByLabel("New supply").fill("1000000000");
  await button(page, "Save and see the effect").click();

  await expect(panel(page, "Justification")).toContainText("1,350,000,000");
  await expect(effectOn(page, "MVDA10")).toContainText(/EGRET 2\.14% → 1\.6\d%/);
  await expect(panel(page, "Class")).toContainText("Significant");
  await expect(panel(page, "Earlier decisions like it")).toContainText("Set the supply of");
  await page
    .getByLabel("File of evidence")
    .setInputFiles({ name: "chain é.html", mimeType: "text/html", buffer: Buffer.from("<b>1</b>") });
  await button(page, "Attach").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "chain é.html" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("chain é.html");
  await expectAccessible(page);
  await signOff(page, "Sample supervisor");

  await moveClock(page, "2025-07-03", { approving: true });
  await page.goto("/indices/MVDA10/announcements");
  await page.getByText("All new weights").first().click();
  await expect(
    page
      .getByRole("listitem")
      .filter({ hasText: /^EGRET/ })
      .first(),
  ).toContainText(/1\.6\d%/);

  await actAs(page, "Sample oversight");
  await page.goto("/console/discretion");
  await page.getByLabel("Asset").selectOption("EGRET");
  await button(page, "Filter").click();
  await expect(page.getByText("1 override, newest first.")).toBeVisible();
  const [workbook] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "The log as Excel" }).click(),
  ]);
  expect(workbook.suggestedFilename()).toBe("discretion-log-simulated.xlsx");
  await page.getByRole("link", { name: "Set the supply of EGRET" }).click();
  await page.getByRole("link", { name: "Counterfactual of MVDA10" }).click();
  await expect(page.getByRole("table", { name: "Days that differ" }).locator("tbody td:first-child")).toHaveText([
    "2025-07-02",
    "2025-07-01",
  ]);
  await expect(page.locator(".recharts-line")).toHaveCount(3);
  await page.goBack();
  await button(page, "Mark reviewed").click();
  await expect(panel(page, "Timeline")).toContainText("Sample oversight marked it as reviewed");
});

async function restateBadPrice(page: Page, mailbox: Mailbox) {
  const level = async (query = "") =>
    (await (await page.request.get(`/api/v1/indices/MVZEC/levels?from=2025-06-20&to=2025-06-20${query}`)).json())
      .levels[0].level;
  const old = await level();
  await actAs(page, "Sample operator");
  await page.goto("/indices/MVZEC/closes/2025-06-20");
  await page.getByRole("link", { name: "Override the price of ZEC" }).click();
  await page.getByLabel("New price").fill("20");
  await saveOverride(page, "A decimal point slipped.");
  await expect(page.getByText("It reaches published levels.")).toBeVisible();
  await signOff(page, "Sample supervisor", "Sample oversight");
  expect(await level()).toBe(old);

  await page.getByRole("link", { name: "COR-0002" }).click();
  await expect(panel(page, "Affected levels").getByRole("row", { name: "MVZEC" })).toContainText("2025-06-20");
  await actAs(page, "Sample operator");
  await page.getByLabel("Restate the levels, and let past rebalances stand").check();
  await page.getByLabel("Reason").fill("The price of ZEC on 20 June was wrong.");
  await expectAccessible(page);
  await button(page, "Save the choice").click();
  await signOff(page, "Sample supervisor", "Sample oversight");
  expect(await level()).not.toBe(old);
  expect(await level("&knownAt=2025-06-24")).toBe(old);

  await actAs(page, "Sample client");
  await page.goto("/announcements");
  await page.getByRole("link", { name: "MVZEC on 2025-06-20" }).click();
  const versions = panel(page, "Versions").getByRole("listitem");
  await expect(versions).toContainText(["Superseded", "COR-0002"]);
  await expect(panel(page, "Terms of the sum")).toContainText("20.00");
  await expectAccessible(page);
  await button(page, "Point in time").click();
  await page.getByLabel("Moment, in UTC").fill("2025-06-23T09:00");
  await button(page, "Show").click();
  await expect(page.getByText("Close of 2025-06-22")).toBeVisible();
  await expect(panel(page, "Terms of the sum")).not.toContainText("20.00");
  await page.getByRole("link", { name: "Overview" }).click();
  await expect(panel(page, "Constituents")).toContainText("at the close of 2025-06-22");

  const mail = () => mailbox.textsTo("client@sandbox.invalid").filter((text) => text.includes("COR-0002"));
  await expect.poll(mail).toEqual([expect.stringMatching(/The price of ZEC on 20 June was wrong[^]*MVZEC, 1 close/)]);
}

async function deleteHackedAsset(page: Page) {
  await actAs(page, "Sample operator");
  await page.goto("/indices/MVDA10/closes/2025-06-24");
  await page.getByRole("link", { name: "Delete CEDAR" }).click();
  await page.getByLabel("Last day in the index").fill("2025-06-26");
  await page.getByLabel("Category").selectOption("Hack");
  await page.getByLabel("SOSCRYEP").check();
  await saveOverride(page, "Its bridge was drained.");
  await expect(alert(page)).toHaveText("The guide of SOSCRYEP allows no such discretion: see its section 3.2.");
  await page.getByLabel("SOSCRYEP").uncheck();
  await button(page, "Save and see the effect").click();

  await expect(effectOn(page, "MVDA10")).toContainText("Holdings: GARNET in CEDAR out");
  await expect(effectOn(page, "MVDA10")).toContainText("0.00");
  await expect(panel(page, "Class")).toContainText("Material");
  await signOff(page, "Sample supervisor", "Sample oversight");

  await page.goto("/indices/MVDA10");
  await expect(panel(page, "Coming up")).toContainText("CEDAR leaves after the close of 2025-06-26");
  await moveClock(page, "2025-06-28");
  await expect(panel(page, "Constituents")).toContainText("GARNET");
  await expect(panel(page, "Constituents")).not.toContainText("CEDAR");
}

async function startOverride(page: Page, fields: Record<string, string>) {
  await actAs(page, "Sample operator");
  await page.goto(`/console/discretion/new?${new URLSearchParams({ category: "wrong-data", ...fields })}`);
  await saveOverride(page, "The source is in doubt.");
}

async function outgrowSignatures(page: Page) {
  const { constituents } = await (await page.request.get("/api/v1/indices/MVXRP/constituents")).json();
  const days = { from: "2025-06-28", through: "2026-06-01" };
  await startOverride(page, { subject: "price", asset: "XRP", value: constituents[0].price, scope: "MVXRP", ...days });
  await expect(panel(page, "Class")).toContainText("cannot be known yet");
  await signOff(page, "Sample supervisor");
  await moveClock(page, "2025-06-30", { approving: true });

  await actAs(page, "Sample operator");
  await page.goto("/console");
  await expect(page.getByText("The close is held for MVXRP.")).toBeVisible();
  await page.getByRole("link", { name: "Open RT-0001" }).click();
  await expect(panel(page, "Why it needs more signatures")).toContainText("It moves MVXRP by");
  await expectAccessible(page);
  await signOff(page, "Sample oversight");
  await page.goto("/indices/MVXRP");
  await expect(panel(page, "Constituents")).toContainText("at the close of 2025-06-29");
}

async function seeWhatItUndoes(page: Page) {
  await startOverride(page, {
    subject: "supply",
    asset: "EGRET",
    value: "1350000100",
    from: "2025-06-24",
    scope: "MVDA10",
  });
  await expect(panel(page, "What it would undo")).toContainText("MVDA10, June 2025 review announced");
  await expect(panel(page, "Class")).toContainText("It would undo the announcement");
  await expectAccessible(page);
}

async function answerOversight(page: Page) {
  await page.goto("/console");
  await panel(page, "Oversight awaits your answer")
    .getByRole("link", { name: /^Delete/ })
    .click();
  await page.getByRole("textbox", { name: "Your answer" }).fill("The guide asks for that notice.");
  await expectAccessible(page);
  await button(page, "Answer").click();
  await expect(panel(page, "Oversight")).toContainText("Questioned, answered");
}

// No story touches what another checks, so they share one sandbox.
test("a bad price is restated, a hacked asset is deleted, and a frozen price is caught", async ({ page, mailbox }) => {
  await test.step("the client sees both versions, and gets the mail", () => restateBadPrice(page, mailbox));
  await test.step("the asset is replaced", () => deleteHackedAsset(page));
  await test.step("the frozen price holds a close until oversight signs", () => outgrowSignatures(page));
  await test.step("a slight override shows the announcement that it would undo", () => seeWhatItUndoes(page));
  await test.step("operations answer oversight's question", () => answerOversight(page));
});
