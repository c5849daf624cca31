import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

async function submitAndApprove(page: Page) {
  await button(page, "Submit").click();
  await expect(page.getByText("Submitted by")).toBeVisible();
  await actAs(page, "Sample supervisor");
  await button(page, "Approve").click();
  await expect(page.getByText("Clients have been told.")).toBeVisible();
}

test("a fork at short notice needs its criteria and an exception, and then reaches the indices", async ({ page }) => {
  await actAs(page, "Sample operator");
  await page.goto("/console/events/new");
  await expect(button(page, "Save and see the effect")).toBeEnabled();
  await page.getByLabel("Kind").selectOption("Fork");
  await page.getByLabel("Asset", { exact: true }).fill("ETH");
  await page.getByLabel("Date").fill("2025-06-27");
  await page.getByLabel("New units for each unit held").fill("1,5");
  await page.getByLabel("New asset").fill("ETHX");
  await page.getByLabel("Source and reason").fill("The chain splits at a published block.");
  await button(page, "Save and see the effect").click();
  await expect(alert(page)).toContainText('"New units for each unit held" must be a plain number');
  await expectAccessible(page);
  await page.getByLabel("New units for each unit held").fill("1");
  await button(page, "Save and see the effect").click();

  await expect(panel(page, "Effect on each index").getByRole("listitem").filter({ hasText: "MVETH" })).toContainText(
    "ETHX joins",
  );
  await expect(panel(page, "Decision")).toContainText("MVLEADV gives 4 days of notice");
  await expect(panel(page, "Decision")).toContainText("each of the five criteria");
  await expect(button(page, "Submit")).toBeDisabled();

  await page.getByRole("link", { name: "Amend it" }).click();
  await expect(page.getByPlaceholder("Finding")).toHaveCount(5);
  for (const exception of await page.getByPlaceholder("Finding").all())
    await exception.fill("Checked against the project's site.");
  for (const verdict of await page.getByLabel(/^Verdict:/).all()) await verdict.selectOption("Met");
  await page.getByLabel("Reason for short notice").fill("The block was named only today.");
  await button(page, "Save and see the effect").click();
  await expect(panel(page, "Notice")).toContainText("By exception");
  await expectAccessible(page);
  await submitAndApprove(page);

  await actAs(page, "Sample client");
  await page.goto("/announcements");
  await expect(panel(page, "Upcoming corporate actions")).toContainText("Fork of ETH");
  await expectAccessible(page);
  await moveClock(page, "2025-06-28");
  await page.goto("/indices/MVETH");
  await expect(panel(page, "Constituents").getByRole("row", { name: "ETHX" })).toContainText("not yet traded");
});

test("corporate actions are imported whole or not at all, approved and applied", async ({ page }) => {
  const upload = async (text: string) => {
    await page
      .getByLabel("File of corporate actions")
      .setInputFiles({ name: "actions.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    await button(page, "Import").click();
  };
  const good = "Date;Asset;Event;Ratio;Amount\r\n2025-06-30;KEYWARDEN;Special dividend;;1,25\r\n";
  await actAs(page, "Sample operator");
  await page.goto("/console/events");
  await upload(`${good}2025-07-01;NOBODY;split;2;\r\n`);
  await expect(alert(page)).toContainText('actions.csv, line 3: There is no asset "NOBODY"');
  await upload(good);
  await expect(page.getByText("1 draft opened from actions.csv.")).toBeVisible();
  await upload(good);
  await expect(page.getByText("1 row held nothing new.")).toBeVisible();

  await upload("Date;Asset;Event;Amount\r\n2025-07-15;KEYWARDEN;Dividend;0,1\r\n");
  await expect(page.getByText("1 corporate action went on record, with no approval needed.")).toBeVisible();

  await page.getByRole("link", { name: "Special dividend" }).click();
  await page.getByRole("link", { name: "Amend it" }).click();
  await page.getByLabel("Currency of the amount").fill("dollarz");
  await button(page, "Save and see the effect").click();
  await expect(alert(page)).toContainText("Expected a code, such as USD");
  await expectAccessible(page);
  await page.getByLabel("Currency of the amount").fill("usd");
  await button(page, "Save and see the effect").click();
  const effectOn = (ticker: string) =>
    panel(page, "Effect on each index").getByRole("listitem").filter({ hasText: ticker });
  await expect(effectOn("SOSCRYEP")).toContainText("tax");
  await expect(effectOn("SOSCRYET")).toContainText("Index shares of KEYWARDEN");
  await expect(panel(page, "Notice")).toContainText("2 trading days");
  await submitAndApprove(page);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Amend or disregard it" }).click();
  await expect(page).toHaveURL(/subject=event&asset=KEYWARDEN&event=special_dividend&from=2025-06-30/);
  await expect(page.getByLabel("SOSCRYET")).toBeChecked();
  await expect(page.getByLabel("MVBTC", { exact: true })).not.toBeChecked();

  await page.goto("/indices/SOSCRYET");
  await expect(panel(page, "Coming up")).toContainText("Dividend per share: USD 1.25");
  await page.goto("/indices/SOSCRYET/reviews");
  await expect(panel(page, "Upcoming reviews and corporate actions")).toContainText("2025-07-15");
  await moveClock(page, "2025-07-01");
  await page.getByRole("link", { name: "Changes" }).click();
  await expect(page.getByRole("row", { name: /2025-06-30.*KEYWARDEN/ })).toContainText("Dividend");
});
