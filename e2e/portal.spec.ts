import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import Papa from "papaparse";
import { Decimal, sum } from "../lib/core/numbers/decimal";
import { pagesOf } from "../lib/testing/pdf";
import { expect, readingTest as test } from "./support/fixtures";
import { button, expectAccessible, panel } from "./support/steps";

const tab = (page: Page, name: string) => page.getByRole("navigation", { name: "Index" }).getByRole("link", { name });

async function download(page: Page, name: string) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name, exact: true }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test("a client on a phone finds an index, studies it, and recomputes a level from its file", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 800 });
  await page.goto("/");
  await page.getByRole("searchbox").fill("digital 10 assets");
  await page.keyboard.press("Enter");
  await expect(panel(page, "Indices")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: /^MVDA10 / }).click();

  await tab(page, "Performance").click();
  await page.getByRole("navigation", { name: "Period" }).getByRole("link", { name: "3M" }).click();
  await expect(page.getByLabel("From the close of")).toHaveValue("2025-03-24");

  const byPeriod = await page
    .getByRole("row", { name: /^3 months/ })
    .locator("[title]")
    .first()
    .getAttribute("title");
  const contributions = panel(page, "Contribution to return");
  const parts = await contributions.locator("tbody td:nth-child(2) [title], p > [title]:first-of-type").all();
  expect(sum(await Promise.all(parts.map(async (part) => (await part.getAttribute("title"))!))).toFixed(8)).toBe(
    byPeriod,
  );
  await expect(page.locator(".recharts-area")).toHaveCount(2);
  await expectAccessible(page);

  await tab(page, "Weights").click();
  await expect(panel(page, "Weights over time")).toBeVisible();
  await page.getByLabel("From the close of").fill("2018-01-31");
  await page.getByLabel("To the close of").fill("2018-04-30");
  await button(page, "Show").click();
  await expect(page.getByText("On 2018-04-30")).toBeVisible();
  await button(page, "Table").click();
  await expect(page.getByRole("table", { name: "Weights by day" })).toContainText("2018-01-31");
  await expectAccessible(page);

  await tab(page, "Reviews").click();
  await expect(panel(page, "Upcoming reviews and corporate actions")).toContainText("June 2025 review");
  await expect(page.getByRole("link", { name: /June 2025/ })).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole("link", { name: "May 2025" }).click();
  await expect(page.getByRole("heading", { name: "May 2025 review" })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "Pro-forma files" }).click();
  const files = panel(page, "Files");
  expect((await download(page, "Pro-forma constituents as xlsx")).name).toMatch(
    /^MVDA10-pro-forma-2025-05-\d\d-simulated.xlsx$/,
  );
  await page.getByLabel("Files of").fill("2021-03-15");
  await button(page, "Show").click();
  await expect(files).toContainText("None for this close");
  await expectAccessible(page);
  const closing = (await download(page, "Closing constituents as CSV")).bytes.toString();
  const rows = Papa.parse<Record<string, string>>(closing, { header: true, skipEmptyLines: true }).data;
  const value = sum(
    rows.map((row) => new Decimal(row.price!).times(row.fx!).times(row.quantity!).times(row.cap_factor!)),
  );
  const factsheet = await pagesOf((await download(page, "Factsheet as PDF")).bytes);
  expect(factsheet).toHaveLength(1);
  for (const text of [
    value.dividedBy(rows[0]!.divisor!).toFixed(2),
    "Close of 2021-03-15",
    "Simulated data",
    rows[0]!.name!,
  ])
    expect(factsheet[0]!.replaceAll(",", "")).toContain(text);

  await page.emulateMedia({ colorScheme: "dark" });
  await button(page, "Go to").click();
  await page.keyboard.type("btc");
  await expect(page.getByRole("option", { selected: true })).toContainText("Asset");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/assets/BTC");
  await expect(panel(page, "Indices that hold it").getByRole("row", { name: /^MVBTC / })).toContainText("100.00%");
  await expectAccessible(page);
});
