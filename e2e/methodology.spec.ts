import type { Page } from "@playwright/test";
import { expect, readingTest, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

async function approve(page: Page, ...roles: string[]) {
  for (const role of roles) {
    await actAs(page, `Sample ${role}`);
    await button(page, "Approve").click();
    await expect(panel(page, "Decision")).toContainText(`Approved by Sample ${role}`);
  }
}

async function saveAndSubmit(page: Page) {
  await button(page, "Save the draft").click();
  await button(page, "Submit").click();
  await expect(panel(page, "Decision")).toContainText("Submitted by Sample operator");
}

const keptDrafts = (page: Page) =>
  page.evaluate(() => Object.keys(sessionStorage).filter((key) => /^draft /.test(key)));

async function comment(client: Page, name: string, text: string, how: "Openly" | "In confidence") {
  await client.getByLabel("Your name or firm").fill(name);
  await client.getByLabel("E-mail address").fill("comments@example.com");
  await client.getByLabel("Your comment").fill(text);
  await client.getByRole("radio", { name: how }).check();
  await button(client, "Send the comment").click();
  await expect(client.getByText(`Your ${how === "Openly" ? "open" : "confidential"} comment is on`)).toBeVisible();
}

test("MVDA10's cap is lowered to 25%, with notice", async ({ page, browser, baseURL, request }) => {
  const client = await (await browser.newContext({ baseURL })).newPage();
  const levelsTo = async (day: string) =>
    (await request.get(`/api/v1/indices/MVDA10/levels?to=${day}&format=csv`)).text();
  const before = await levelsTo("2025-06-24");

  await test.step("the operator drafts it in the form, and is refused day 59", async () => {
    await actAs(page, "Sample operator");
    await page.goto("/console/methodologies");
    await page.getByRole("link", { name: "Change MVDA10" }).click();
    await page.getByRole("textbox", { name: "Cap", exact: true }).fill("25%");
    await expect(panel(page, "What changes")).toContainText("cap falls from 30% to 25%");
    await expect(panel(page, "What changes")).toContainText("Material");
    await expect(panel(page, "The proposal")).toContainText(/earliest lawful date is 2025-08-24.*August 2025/);
    await page.getByLabel("Reason").fill("No asset should weigh more than a quarter.");
    await page.getByLabel("Takes effect on").fill("2025-08-23");
    await page.getByRole("main").getByRole("link", { name: "Methodologies" }).click();
    await page.getByRole("link", { name: "Change MVDA10" }).click();
    await expect(page.getByText("They are not saved yet")).toBeVisible();
    await page.reload();
    await expect(page.getByRole("textbox", { name: "Cap", exact: true })).toHaveValue("25%");
    await button(page, "Save the draft").click();
    await expect(alert(page)).toContainText("2025-08-23 is 59 days after a notice today, and the period is 60 days");
    await expectAccessible(page);
    await page.getByLabel("Takes effect on").fill("2025-08-24");
    await saveAndSubmit(page);
    expect(await keptDrafts(page)).toEqual([]);
  });
  const [proposal, id] = [page.url(), page.url().split("/").at(-1)!];

  await test.step("its impact covers MVLEADV, and clients hear of it only once it is approved", async () => {
    await expect(panel(page, "Impact")).toContainText(/Tracking difference.*Annualised volatility/);
    await expect(panel(page, "The next review").getByRole("row", { name: "BTC" })).toContainText(/30.00%.*25.00%/);
    await expect(panel(page, "Indices built on it")).toContainText("MVLEADV");
    await expectAccessible(page);
    await approve(page, "compliance");
    await client.goto(`/consultations/${id}`);
    expect(await client.content()).not.toContain("a quarter");
    await approve(page, "oversight");
    await client.goto("/indices/MVDA10");
    await expect(client.getByText("The methodology changes on 2025-08-24.")).toBeVisible();
  });

  await test.step("clients comment, openly and in confidence, and get responses", async () => {
    await client.getByRole("link", { name: "Read it, and comment" }).click();
    await comment(client, "A fund", "Turnover will rise.", "Openly");
    await comment(client, "A discreet bank", "We would have to sell.", "In confidence");
    await expectAccessible(client);
    await page.reload();
    for (const [name, response] of [
      ["A fund", "By about a point a year."],
      ["A discreet bank", "The notice leaves you time."],
    ] as const) {
      const one = panel(page, "Clients’ comments").getByRole("listitem").filter({ hasText: name });
      await one.getByRole("button", { name: "Respond" }).click();
      await one.getByLabel("Response", { exact: true }).fill(response);
      await one.getByRole("button", { name: "Save the response" }).click();
      await expect(one.getByRole("blockquote")).toContainText(response);
    }
  });

  await test.step("on day 59 the old rule still runs, and only the open comment is published", async () => {
    await moveClock(page, "2025-08-23", { approving: true });
    await client.reload();
    await expect(client.getByText("Announced", { exact: true })).toBeVisible();
    await expect(panel(client, "Comments and responses")).toContainText(/Turnover will rise.*about a point a year/);
    expect(await client.content()).not.toMatch(/discreet|have to sell|leaves you time/);
  });
  const underTheOldRule = await levelsTo("2025-08-22");

  await test.step("August's review is the first under the new rule, and no earlier level has changed", async () => {
    await moveClock(page, "2025-09-01", { approving: true });
    await page.goto(proposal);
    await expect(panel(page, "Decision")).toContainText("It took effect at 2025-08-24");
    for (const [month, weight] of [
      ["07", "30.00%"],
      ["08", "25.00%"],
    ] as const) {
      await page.goto(`/console/proposals/MVDA10-2025-${month}`);
      await expect(panel(page, "Weights").getByRole("row", { name: "BTC" })).toContainText(weight);
    }
    expect(before).toContain("2025-06-24,");
    expect([await levelsTo("2025-06-24"), await levelsTo("2025-08-22")]).toEqual([before, underTheOldRule]);
  });
});

readingTest("the form takes a measure's own settings, and limits on several groupings", async ({ page }) => {
  await actAs(page, "Sample operator");
  await page.goto("/console/methodologies/launch");
  await page.getByRole("button", { name: "Fixed Basket" }).click();
  const yaml = page.getByRole("group", { name: "Methodology" }).getByRole("textbox");
  const steps = "[{ step: proportional, to: price }, { step: limits, groups: { by: country, max: 90% } }]";
  await page.getByText("YAML", { exact: true }).click();
  await yaml.fill((await yaml.inputValue()).replace(/^ {4}weighting:.*\n( {6}.*\n)*/m, `    weighting: ${steps}\n`));
  await page.getByText("Form", { exact: true }).click();
  await page.getByRole("group", { name: "Go to" }).getByRole("button", { name: "Proportional" }).click();

  const proportional = page.getByRole("group", { name: "Step 1: Proportional" });
  await proportional.getByLabel("Measure").selectOption("volatility");
  await proportional.getByLabel("Number of daily returns").fill("1");
  await expect(proportional).toContainText("Expected at least 2 days.");
  await proportional.getByLabel("Number of daily returns").fill("60");
  await proportional.getByLabel("Take the inverse").check();
  await expect(proportional).toContainText("weighted by the inverse of their 60-day volatility");

  // One grouping becomes a list as soon as a second is added.
  const limits = page.getByRole("group", { name: "Step 2: Limits" });
  await expect(limits.getByRole("group", { name: "Grouping 1" }).getByLabel("Cap", { exact: true })).toHaveValue("90%");
  await limits.getByRole("button", { name: "Add grouping" }).click();
  const issuers = limits.getByRole("group", { name: "Grouping 2" });
  await issuers.getByRole("combobox", { name: "Grouping" }).selectOption("fact");
  await issuers.getByLabel("Name of the fact").fill("issuer");
  await issuers.getByLabel("Threshold of a large group").fill("5%");
  await expect(issuers).toContainText("Expected it together with above.");
  await issuers.getByLabel("Cap on the large groups together").fill("40%");
  await expect(limits).toContainText("each country at most 90%; the issuers above 5% together at most 40%.");
  await expectAccessible(page);
});

test("an index is launched, and later ceases", async ({ page, browser, baseURL, request }) => {
  const client = await (await browser.newContext({ baseURL })).newPage();
  const levels = () => request.get("/api/v1/indices/BASKET/levels?format=csv");

  await test.step("an equity template's variants, limits and corporate actions are in the form", async () => {
    await actAs(page, "Sample operator");
    await page.goto("/console/methodologies/launch");
    await page.getByRole("button", { name: "Float-Weighted Equity 150" }).click();
    await expect(page.getByLabel("Cap on the large groups together").first()).toHaveValue("40%");
    const section = (name: string) => page.locator(`details[aria-label="${name}"]`);
    await section("Variants").locator("summary").click();
    await expect(section("Variants").getByLabel("Ticker", { exact: true }).first()).toHaveValue("FLOAT150N");
    await section("Between reviews").locator("summary").click();
    await page.getByRole("checkbox", { name: /^Rights/ }).check();
    await expect.poll(() => keptDrafts(page)).toHaveLength(1);
    await page.reload();
    await button(page, "Discard them").click();
  });

  await test.step("unsaved edits outlast a reload, but not discarding them or signing out", async () => {
    await page.goto("/console/methodologies/launch");
    await page.getByRole("button", { name: "Fixed Basket" }).click();
    await page.getByLabel("Reason").fill("Half a thought");
    await page.reload();
    await expect(page.getByLabel("Reason")).toHaveValue("Half a thought");
    await button(page, "Discard them").click();
    await page.getByRole("button", { name: "Fixed Basket" }).click();
    await expect(page.getByLabel("Reason")).toHaveValue("");
    await expect.poll(() => keptDrafts(page)).toHaveLength(1);
    await page.getByRole("banner").getByRole("button", { name: "Sample operator" }).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await page.waitForURL("/");
    await expect.poll(() => keptDrafts(page)).toEqual([]);
  });

  await test.step("it starts from a template, and is hidden until the board approves", async () => {
    await actAs(page, "Sample operator");
    await page.goto("/console/methodologies/launch");
    await page.getByRole("button", { name: "Fixed Basket" }).click();
    await page.locator("summary", { hasText: "Variants" }).click();
    await button(page, "Add: variants").click();
    const variant = page.getByRole("group", { name: "Variant 1" });
    await variant.getByLabel("Ticker", { exact: true }).fill("PAIREUR");
    await variant.getByLabel("Currency").fill("EUR");
    await expectAccessible(page);
    await page.getByText("YAML", { exact: true }).click();
    const yaml = page.getByRole("group", { name: "Methodology" }).getByRole("textbox");
    // The sample board holds ether, and could not approve an index of it.
    await yaml.fill(
      (await yaml.inputValue())
        .replaceAll("ETH", "LTC")
        .replace(/^ {4}formula:/m, "    policy: { change: { noticeDays: 3 } }\n$&"),
    );
    await page.getByLabel("Reason").fill("Clients asked for these two coins alone.");
    await saveAndSubmit(page);
    await expect(panel(page, "Impact")).toContainText("Back-tested from 2023-12-29");
    await approve(page, "supervisor", "oversight");
    expect((await levels()).status()).toBe(404);
    await approve(page, "board");
    await client.goto("/");
    await client.getByRole("link", { name: /^BASKET/ }).click();
    await expect(panel(client, "Constituents")).toContainText(/BTC.*LTC/);
  });

  await test.step("a client switches to its variant, and stays on the same page", async () => {
    await client.getByRole("link", { name: "Weights" }).click();
    await client.waitForURL("/indices/BASKET/weights");
    const variants = client.getByRole("navigation", { name: "Variants" });
    await variants.getByRole("link", { name: "Price return, EUR" }).press("Enter");
    await client.waitForURL("/indices/PAIREUR/weights");
    await expect(variants.locator("[aria-current]")).toContainText("PAIREUR");
    await expect(client.getByText(/Close of .* EUR/)).toBeVisible();
    await expectAccessible(client);
  });

  await test.step("oversight approves its cessation only after the consultation", async () => {
    await actAs(page, "Sample operator");
    await page.goto("/console/methodologies/BASKET/cease");
    await page.getByLabel("Reason").fill("No product tracks it.");
    await page.getByLabel("Successor").selectOption("MVDA5");
    await page.getByLabel("Days for comments").fill("1");
    await expectAccessible(page);
    await saveAndSubmit(page);
    await approve(page, "compliance");
    await actAs(page, "Sample oversight");
    await expect(panel(page, "Decision")).toContainText("The consultation runs to the end of 2025-06-26");
    await expect(button(page, "Approve")).toBeDisabled();
    await moveClock(page, "2025-06-27");
    await button(page, "Approve").click();
    await expect(panel(page, "Timetable")).toContainText(/Last level\s*2025-06-30/);
  });

  await test.step("it stops at its last level, and its history stays readable", async () => {
    await moveClock(page, "2025-07-03", { approving: true });
    await client.reload();
    await expect(client.getByText("This index has ceased: its last level is that of 2025-06-30.")).toBeVisible();
    await expect(client.getByRole("link", { name: "Its successor is MVDA5." })).toBeVisible();
    await expectAccessible(client);
    const rows = (await (await levels()).text()).trim().split(/\r?\n/);
    expect([rows[1], rows.at(-1)!.slice(0, 10)]).toEqual(["2023-12-29,1000.00", "2025-06-30"]);
  });
});
