import path from "node:path";
import { broadMarket } from "./support/broad-market";
import { startServer } from "./support/command";
import { bareTest as test, expect, withDatabase } from "./support/fixtures";
import { actAs, button, expectAccessible, panel } from "./support/steps";

test("an index of 450 stocks is read by sector, and its review by its largest changes", async ({ page, folder }) => {
  await withDatabase("template0", async (DATABASE_URL) => {
    const settings = { DATABASE_URL, PLUMBLINE_HOME: path.join(folder, "home") };
    const { url, stop } = await startServer(broadMarket(folder, 500), settings);
    try {
      await test.step("a client sees what it is made of, and finds a constituent", async () => {
        await page.goto(`${url}/indices/BROAD`);
        await expect(panel(page, "Countries").getByRole("row").nth(1)).toContainText("United States");
        await expect(panel(page, "Sectors").getByRole("row")).toHaveCount(7);
        await expect(panel(page, "About")).toContainText(/Dividend yield[12]\.\d\d%/);
        await expect(panel(page, "Against its benchmark").getByRole("row", { name: "1 month" })).toContainText("0.98%");
        await button(page, "Compare").click();
        await page.getByRole("menuitem", { name: "OUTSIDE" }).click();
        await expect(button(page, "Stop comparing with OUTSIDE")).toBeVisible();
        await page.getByLabel("Find a constituent").fill("company 321");
        await expect(panel(page, "Constituents").getByRole("row")).toHaveText([/Asset/, /S0321/]);
        await expectAccessible(page);
      });

      await test.step("the operator judges the review", async () => {
        await actAs(page, "Sample operator");
        await page.goto(`${url}/console/proposals/BROAD-2021-03`);
        await expect(panel(page, "Limits").getByRole("row", { name: "Each constituent" })).toContainText("Binding");
        await expect(panel(page, "Sectors").getByRole("columnheader")).toHaveText(["Sector", "Old", "New", "Move"]);
        await expect(panel(page, "Largest changes").getByRole("row")).toHaveCount(9);
        const weights = panel(page, "Weights");
        const moves = await weights
          .locator("tbody td:nth-child(4) span")
          .evaluateAll((all) => all.map((one) => Math.abs(Number(one.getAttribute("title")))));
        expect(moves).toEqual(moves.toSorted((a, b) => b - a));
        expect(moves.length).toBeGreaterThan(10);
        expect(moves.length).toBeLessThan(60);
        await expectAccessible(page);
      });

      await test.step("and reaches its last row, and any asset's reasons, by keyboard", async () => {
        const considered = panel(page, "Every asset considered");
        await considered.getByRole("group").focus();
        await expect(async () => {
          await page.keyboard.press("End");
          await expect(considered.locator('tr[aria-rowindex="501"]')).toBeInViewport({ timeout: 1000 });
        }).toPass();
        await considered.getByLabel("All outcomes").selectOption("Not selected");
        await considered.getByLabel("All countries").selectOption("Japan");
        await expect(considered.getByRole("status")).toHaveText(/^\d of 500$/);
        const asset = considered.getByRole("cell").getByRole("button").first();
        await asset.press("Enter");
        await expect(page.getByRole("dialog")).toContainText("Market cap, USD");
        await page.keyboard.press("Escape");
        await expect(asset).toBeFocused();
      });
    } finally {
      await stop();
    }
  });
});
