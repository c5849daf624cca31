import { readFileSync } from "node:fs";
import { expect, readingTest as test } from "./support/fixtures";
import { actAs, button, expectAccessible, panel } from "./support/steps";

test("a client reads MOON's guides, compares them, and reads its statement", async ({ page }) => {
  await page.goto("/indices/MOON/methodology/compare");
  await expect(page.getByRole("heading", { name: "From version 1.2 to 2.0" })).toBeVisible();
  await expect(panel(page, "What changes")).toContainText("first price must be at least 6 months");
  await expectAccessible(page);

  await page.getByRole("link", { name: "Read the guide of 2.0" }).click();
  await expect(panel(page, "The index")).toContainText("DE000SLA9Q63");
  await expect(panel(page, "Schedule").getByRole("row", { name: "July 2025" })).toContainText("2025-07-31");
  await page.getByLabel("Version", { exact: true }).selectOption("1.2");
  await expect(page.getByText("It was in force from 2020-08-17 to 2021-12-31.")).toBeVisible();
  await expect(panel(page, "Selection")).toContainText("BTC has 100");

  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: "The guide as PDF" }).click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe("MOON-index-guide-1.2.pdf");
  expect(readFileSync(await download.path(), "latin1").match(/\/Type \/Page\b/g)!.length).toBeGreaterThan(3);

  await page.setViewportSize({ width: 375, height: 800 });
  await page.getByRole("link", { name: "Benchmark statement" }).click();
  await expect(panel(page, "The benchmark")).toContainText(/Last reviewed2025-05-28.*Next review due2027-05-28/);
  await expectAccessible(page);
});

test("an operator changes a cap, a buffer, a threshold and a schedule without YAML", async ({ page }) => {
  await actAs(page, "Sample operator");
  await page.goto("/console/methodologies/MVDA10/change");
  const field = (name: string) => page.getByRole("textbox", { name, exact: true });
  await button(page, "Cap").click();
  await expect(field("Cap")).toBeFocused();
  await field("Cap").fill("25");
  await button(page, "Buffer").click();
  await field("Worst rank at which a constituent stays").fill("14");
  await expect(field("ADTV needed to stay")).toHaveValue("600,000");
  await field("ADTV needed to stay").fill("7,5");
  await expect(page.getByRole("list", { name: "Mistakes" })).toContainText("expected an amount");
  await field("ADTV needed to stay").fill("750,000");
  await button(page, "Schedule").click();
  for (const month of ["June", "December"]) await page.getByRole("checkbox", { name: month }).check();

  for (const words of ["from 30% to 25%", "from 13 to 14", "to USD 750,000", "to June and December"]) {
    await expect(panel(page, "What changes")).toContainText(words);
  }
});
