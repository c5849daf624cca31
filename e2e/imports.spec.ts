import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "@playwright/test";
import { startServer } from "./support/command";
import { bareTest, expect, test, withDatabase } from "./support/fixtures";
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

  await page.goto("/console/data/imports");
  await expect(page.getByLabel("File of market data")).toBeEnabled();
  const holdings = [
    'Fund Holdings as of,"Jun 3, 2025"',
    "Ticker,Name,Asset Class,Weight (%),Quantity",
    'NEWCOIN,A new share,Equity,99.00,"1,200.00"',
    "USD,USD CASH,Cash,1.00,48.00",
  ];
  await page
    .getByLabel("File of market data")
    .setInputFiles({ name: "holdings.csv", mimeType: "text/csv", buffer: Buffer.from(holdings.join("\n")) });
  await page.getByLabel("Its name").fill("core");
  await button(page, "Answer").click();
  await expect(panel(page, "Baskets").getByRole("row").nth(1)).toContainText(/2025-06-03.*core.*NEWCOIN.*1,200/);
  await expect(page.getByText("left out: USD CASH")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Import").click();
  await expect(panel(page, "Import a file")).toContainText("Recorded 1 other record.");

  await page.goto("/console/data/imports");
  await expect(page.getByLabel("File of market data")).toBeEnabled();
  await page.getByLabel("File of market data").setInputFiles({
    name: "snapshot.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("Ticker,Price (GBp),Market cap (GBP)\nTEACO,630,1000000"),
  });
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
});

bareTest("a preview says what is held and corrected, and the result links to it", async ({ page, folder }) => {
  const days = ["2021-01-01", "2021-01-31", "2021-02-01", "2021-02-02"];
  const rows = days.map((day) => `${day},BTC,100,1000000,9000000`);
  const data = path.join(folder, "market");
  mkdirSync(data);
  writeFileSync(path.join(data, "prices.csv"), ["date,asset,price,supply,volume", ...rows].join("\n"));
  writeFileSync(path.join(data, "fx.csv"), ["date,currency,usd", ...days.map((day) => `${day},EUR,1.1`)].join("\n"));
  const closes = page.getByRole("list", { name: "Closes" });

  await withDatabase("template0", async (DATABASE_URL) => {
    const args = ["demo", "--data", data, "--index", "MVBTC", "--as-of", "2021-02-03"];
    const { url, stop } = await startServer(args, { DATABASE_URL, PLUMBLINE_HOME: path.join(folder, "home") });
    try {
      await page.goto(url);
      await actAs(page, "Sample operator");
      await page.goto(`${url}/console/data/imports`);
      const input = page.getByLabel("File of market data");
      await expect(input).toBeEnabled();
      await input.setInputFiles({
        name: "assets.csv",
        mimeType: "text/csv",
        buffer: Buffer.from("asset,currency\nbtc,EUR"),
      });
      await expect(panel(page, "A question")).toContainText('"btc" looks like "BTC" on record');
      await button(page, "The same asset").click();

      await expect(panel(page, "Ready to import")).toContainText("A correction would open for MVBTC");
      await expect(closes).toContainText("The currency of BTC has changed from USD to EUR");
      await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
      await expectAccessible(page);
      await button(page, "Import").click();
      await expect(panel(page, "Import a file")).toContainText("Recorded 1 other record.");
      await closes.getByRole("link", { name: "COR-0001" }).click();
      await expect(panel(page, "Closes are held")).toContainText("from USD to EUR");
      await expectAccessible(page);
    } finally {
      await stop();
    }
  });
});
