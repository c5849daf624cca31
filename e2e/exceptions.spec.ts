import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

async function submitAndApprove(page: Page) {
  await button(page, "Submit").click();
  await expect(page.getByText("Submitted by")).toBeVisible();
  await actAs(page, "Sample supervisor");
  await button(page, "Approve").click();
  await expect(button(page, "Approve")).toBeHidden();
  await actAs(page, "Sample operator");
}

test("data exceptions are accepted or overridden, a held close goes out, and reference data and the sources are changed", async ({
  page,
  mailbox,
}) => {
  const link = (name: string | RegExp) => page.getByRole("link", { name, exact: true });
  const save = () => button(page, "Save and see the effect").click();
  await actAs(page, "Sample operator");

  await test.step("a review shows its data exceptions, and one is accepted there", async () => {
    await page.goto("/console/proposals/MVDA10-2025-06");
    const row = panel(page, "Data exceptions").getByRole("row", { name: /Missing supply: CEDAR/ });
    await row.getByRole("checkbox").check();
    await page.getByLabel("Reason").fill("No coins were issued in those days.");
    await button(page, "Accept 1 data exception").click();
    await expect(row).toContainText("Accepted");
  });

  await test.step("a split that the price does not follow holds the close, until it is called off", async () => {
    await page.goto(
      "/console/events/new?event=split&asset=XEM&date=2025-06-25&ratio=3&reason=A+rumour.&exception=Late.",
    );
    await save();
    await submitAndApprove(page);
    await moveClock(page, "2025-06-26");
    await page.goto("/console");
    await expect(page.getByText(/The close is held for .*MVXEM/)).toBeVisible();
    await expect.poll(() => mailbox.textsTo("operator@sandbox.invalid").join()).toContain("is held for");
    await link(/^Open FI-/).click();
    await expect(page.locator("h1")).toHaveText("Split not in the price: XEM");
    await expectAccessible(page);
    const exception = page.url();
    const levels = async (ticker: string) =>
      (await page.request.get(`/api/v1/indices/${ticker}/levels?from=2025-06-25&format=csv`)).text();
    expect([await levels("MVXEM"), await levels("MVETH")]).toEqual([
      "date,level\n",
      expect.stringContaining("2025-06-25"),
    ]);

    await link("Amend or call off the split").click();
    await page.getByLabel("Plausibility check").fill("The project denies it.");
    await save();
    await submitAndApprove(page);
    await actAs(page, "Sample oversight");
    await button(page, "Approve").click();
    await expect(button(page, "Approve")).toBeHidden();
    await page.goto(exception);
    await expect(page.getByText("Overridden", { exact: true })).toBeVisible();
    expect(await levels("MVXEM")).toContain("2025-06-25");
  });

  await test.step("reference data is changed from its asset's page", async () => {
    await actAs(page, "Sample operator");
    await page.goto("/console/data/assets");
    await page.getByLabel("Find an asset").fill("garn");
    await link("GARNET").click();
    await link("Edit custody").click();
    await page.getByLabel("Value").fill("perhaps");
    await page.getByLabel("Source and reason").fill("The custodian has dropped it.");
    await save();
    await expect(alert(page)).toContainText("Expected true or false");
    await page.getByLabel("Value").fill("false");
    await save();
    await submitAndApprove(page);
    await page.getByRole("navigation", { name: "Trail" }).getByRole("link", { name: "GARNET" }).click();
    await expect(
      panel(page, "Reference data").getByRole("row", { name: /custody false 2025-06-26 FA-0001/ }),
    ).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("an order of sources is decided and published", async () => {
    await page.goto("/console/data/sources");
    await expect(panel(page, "the simulated market")).toContainText("Coverage");
    await link("Change the order").click();
    await expect(button(page, "Add")).toBeEnabled();
    await page.getByLabel("Another source").fill("A vendor");
    await button(page, "Add").click();
    await button(page, "Move A vendor up").click();
    await page.getByLabel("Reason").fill("It closes at the index's own time.");
    await save();
    await submitAndApprove(page);
    await link("Data sources").click();
    await expect(panel(page, "From 2025-06-27").getByRole("listitem")).toHaveText(["A vendor", "the simulated market"]);
  });

  await test.step("a late file that is wrong throughout is one data exception, as is a rate, and no correction opens", async () => {
    const upload = async (name: string, ...rows: string[]) => {
      await page.goto("/console/data/imports");
      const input = page.getByLabel("File of market data");
      await expect(input).toBeEnabled();
      await input.setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(rows.join("\n")) });
      await button(page, /^Import/).click();
      await expect(button(page, /^Import/)).toBeHidden();
      await page.goto("/console");
    };
    await upload(
      "prices.csv",
      "date,asset,price",
      ...["DASH", "LTC", "XMR", "XRP", "ZEC"].map((id) => `2025-06-24,${id},7654321`),
    );
    await expect(page.getByText(/A correction of .*MVLTC.* is held/)).toBeVisible();
    await link(/^Open FI-/)
      .first()
      .click();
    await expect(panel(page, "5 assets").getByRole("link", { name: "Override the price" })).toHaveCount(5);
    await expectAccessible(page);

    await upload("fx.csv", "date,currency,usd", "2025-06-24,EUR,113");
    await page.goto("/console/data/findings?check=rate-jump");
    await link("Exchange rate jump: EUR").click();
    await expect(panel(page, "The days around it").getByRole("row", { name: /2025-06-24 113/ })).toBeVisible();
    await expectAccessible(page);
    await link("Override the rate").click();
    await expect(page.getByLabel("Currency")).toHaveValue("EUR");
  });
});
