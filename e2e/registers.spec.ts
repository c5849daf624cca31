import { readFileSync } from "node:fs";
import { expect, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, panel } from "./support/steps";

test("a complaint is answered by someone with no conflict, acted on, and found in the pack and the ledger", async ({
  page,
  mailbox,
}) => {
  const link = (name: string) => page.getByRole("link", { name, exact: true });
  const tab = (name: string) => page.getByRole("navigation", { name: "Oversight" }).getByRole("link", { name });
  const heading = (name: string) => page.getByRole("heading", { name, level: 1 });

  await page.goto("/complaints");
  await expect(button(page, "Send the complaint")).toBeEnabled();
  await page.getByLabel("Name").fill("Sample holder");
  await page.getByLabel("E-mail address").fill("holder@example");
  await page.getByLabel("Complaint", { exact: true }).fill("The close looks <b>wrong</b>.");
  await page.getByLabel("MVXMR").check();
  await button(page, "Send the complaint").click();
  await expect(alert(page)).toContainText("must be an address");
  await expectAccessible(page);
  await page.getByLabel("E-mail address").fill("holder@example.com");
  await button(page, "Send the complaint").click();
  const id = await page.getByRole("main").getByRole("status").getByText(/^CP-/).innerText();

  await actAs(page, "Sample index owner");
  await page.goto("/console/oversight");
  await expectAccessible(page);
  await link("Declare a conflict").click();
  await expect(button(page, "Declare a conflict")).toBeEnabled();
  await page.getByLabel("Your interest").fill("I hold some.");
  await page.getByLabel("Assets").fill("xmr");
  await expectAccessible(page);
  await button(page, "Declare a conflict").click();
  await expect(heading("Interest in XMR")).toBeVisible();
  await expect(button(page, "End")).toHaveCount(0);

  await actAs(page, "Sample compliance");
  await tab("Complaints").click();
  await expect(heading("Complaints")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("row", { name: id }).getByRole("link").click();
  await expect(panel(page, id)).toContainText("The close looks <b>wrong</b>.");
  await button(page, "Assign").click();
  await expect(page.getByLabel("Investigator")).toBeFocused();
  await page.getByLabel("Investigator").selectOption("Sample index owner");
  await button(page, "Assign").click();
  await expect(alert(page)).toContainText("conflict of interest in XMR");
  await page.getByLabel("Investigator").selectOption("Sample compliance");
  await button(page, "Assign").click();

  await button(page, "Add an action").click();
  await page.getByLabel("What is to be done").fill("Check the source of that close");
  await page.getByLabel("Owner").selectOption("Sample operator");
  await page.getByLabel("Due").fill("2025-07-04");
  await button(page, "Add an action").click();
  await expect(panel(page, "Actions")).toContainText("Sample operator, by 2025-07-04");

  await button(page, "Send the outcome").click();
  await page.getByRole("combobox", { name: "Outcome" }).selectOption("Not upheld");
  await page.getByLabel("Findings").fill("Each price agrees with its source.");
  await page.getByLabel("Answer", { exact: true }).fill("The level stands.");
  await expectAccessible(page);
  await button(page, "Send the outcome").click();
  await expect(panel(page, "Timeline")).toContainText("answered the complaint");
  await expect
    .poll(() => mailbox.textsTo("holder@example.com").join(), { timeout: 30_000 })
    .toContain("The level stands.");

  await actAs(page, "Sample operator");
  await expect(page.getByRole("main")).not.toContainText("Sample holder");
  await button(page, "Complete").click();
  await page.getByLabel("What was done").fill("The source confirmed it.");
  await button(page, "Complete").click();
  await expect(panel(page, "Actions").getByText("Done", { exact: true })).toBeVisible();

  await actAs(page, "Sample auditor");
  await tab("Methodology reviews").click();
  await expect(panel(page, "Annual reviews by index")).toContainText("MVXMR");
  await expectAccessible(page);
  await tab("Meeting pack").click();
  const [download] = await Promise.all([page.waitForEvent("download"), link("Download the PDF").click()]);
  expect(download.suggestedFilename()).toMatch(/^meeting-pack-.*-sandbox-simulated-data\.pdf$/);
  expect(readFileSync(await download.path(), "latin1")).toMatch(/^%PDF[^]*\+Inter/);
  await expectAccessible(page);

  await tab("Ledger").click();
  await page.getByLabel("Text").fill(`${id} answered`);
  await page.getByLabel("Person").selectOption("Sample compliance");
  await button(page, "Search").click();
  const found = panel(page, "Entries").getByRole("link", { name: /^Entry/ });
  await expect(found).toHaveCount(1);
  await expectAccessible(page);
  await found.click();
  await expect(panel(page, "The whole entry")).toContainText('"type": "register.closed"');
  await expectAccessible(page);
});
