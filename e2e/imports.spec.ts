import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, panel } from "./support/steps";

async function drop(page: Page, name: string, ...rows: string[]) {
  const input = page.getByLabel("File of market data");
  await expect(input).toBeEnabled();
  await input.setInputFiles({
    name,
    mimeType: "text/csv",
    buffer: Buffer.from(["Tag;Eröffnung;Fixing", ...rows].join("\r\n"), "latin1"),
  });
}

async function nameAsset(page: Page, id: string) {
  await page.getByLabel("Its id").fill(id);
  await button(page, "Answer").click();
}

test("a file is asked about, previewed and imported, and its source's next one is read alike", async ({ page }) => {
  await actAs(page, "Sample operator");
  await page.goto("/console/data/imports");
  await expect(page.getByLabel("File of market data")).toBeEnabled();
  await page.getByLabel("Source").fill("A desk");
  await page.getByLabel("Source").press("Enter");
  await drop(page, "first.csv", "02/06/2025;1;1.234,5", "03/06/2025;1;1.240,25");

  await expect(panel(page, "A question")).toContainText("found no price");
  await page.getByLabel("What column Fixing holds").selectOption("Price");
  await nameAsset(page, "NEWCOIN");
  await expect(panel(page, "A question")).toContainText("the day or the month first");
  await expectAccessible(page);
  await button(page, "Day first").click();
  await expect(panel(page, "A question")).toContainText("NEWCOIN is new, and its class and currency are not known");
  await button(page, "Share").click();
  await page.getByLabel("Its currency").fill("EUR");
  await button(page, "Answer").click();
  await expect(panel(page, "Assets").getByRole("row").nth(1)).toContainText(/NEWCOIN.*equity.*EUR/);
  await expect(panel(page, "Prices").getByRole("row").nth(2)).toContainText(/2025-06-03.*NEWCOIN.*1,240.25/);
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await page.setViewportSize({ width: 375, height: 800 });
  await expectAccessible(page);
  await button(page, "Import").click();
  await expect(panel(page, "Import a file")).toContainText("Recorded 2 daily rows, 1 other record.");

  await drop(page, "second.csv", "04/06/2025;1;12,5", "05/06/2025;1;zwölf");
  await nameAsset(page, "NEWCOIN");
  await expect(alert(page)).toContainText("1 row cannot be read");
  await expect(panel(page, "Bad rows")).toContainText('Line 3price is "zwölf"');
  await expect(button(page, "Import")).toHaveCount(0);

  await panel(page, "Past imports").getByRole("link", { name: "first.csv" }).click();
  await expect(panel(page, "first.csv")).toContainText("Day first");
  await expect(panel(page, "Origin")).toContainText("A desk");
  await expectAccessible(page);
});

test("a preview says which correction opens and which closes are held, and the result links to them", async ({
  page,
}) => {
  const send = async (name: string, ...rows: string[]) => {
    await expect(page.getByLabel("File of market data")).toBeEnabled();
    await page
      .getByLabel("File of market data")
      .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(rows.join("\n")) });
  };
  await actAs(page, "Sample operator");
  await page.goto("/console/data/imports");
  await send("snapshot.csv", "Ticker,Price (GBp),Market cap (GBP)", "TEACO,630,1000000");
  await expect(panel(page, "A question")).toContainText("has no date column");
  await page.getByLabel("Its date").fill("2025-06-02");
  await button(page, "Answer").click();
  await button(page, "Share").click();
  await page.getByLabel("Its currency").fill("GBP");
  await button(page, "Answer").click();
  // In pounds, and with the supply that the market cap implies cut short.
  await expect(panel(page, "Prices").getByRole("row").nth(1)).toContainText(
    /2025-06-02.*TEACO.*6\.3.*158,730\.158730(?!\d)/,
  );

  await send("assets.csv", "asset,currency", "hodl,EUR");
  await expect(panel(page, "A question")).toContainText('"hodl" looks like "HODL" on record');
  await button(page, "The same asset").click();

  await expect(panel(page, "Ready to import")).toContainText("A correction would open for");
  await expect(page.getByRole("list", { name: "Closes" })).toContainText(
    "The currency of HODL has changed from CHF to EUR",
  );
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await expectAccessible(page);
  await button(page, "Import").click();
  await expect(panel(page, "Import a file")).toContainText("Recorded 1 other record.");
  await page.getByRole("list", { name: "Closes" }).getByRole("link", { name: /^COR-/ }).first().click();
  await expect(panel(page, "Closes are held")).toContainText("from CHF to EUR");
  await expectAccessible(page);
});
