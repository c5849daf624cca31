import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

const TITLE = "Feed <b>down</b> for ETH";

async function takeStep(page: Page, name: string, typed: Record<string, string>) {
  await button(page, name).click();
  const form = page.getByRole("form", { name });
  for (const [label, text] of Object.entries(typed)) await form.getByLabel(label, { exact: true }).fill(text);
  await form.locator("[type=submit]").click();
  await expect(form).toBeHidden();
}

test("a disruption is reported, suspends an index, is made good and closed, and the client gets each mail", async ({
  page,
  mailbox,
}) => {
  const arrived = () => mailbox.textsTo("client@sandbox.invalid").filter((text) => text.includes(TITLE));
  await actAs(page, "Sample supervisor");
  await page.goto("/console/incidents");
  await page.getByRole("link", { name: "Report an incident" }).click();
  await expect(button(page, "Report it")).toBeEnabled();
  await page.getByLabel("Kind").selectOption("Disruption");
  await page.getByLabel("Title").fill(TITLE);
  await page.getByLabel("Reported by").selectOption("Monitoring");
  await page.getByLabel("Who exactly, and how").fill("The check of price ages");
  await page.getByLabel("What happened").fill("No price since the morning.");
  await button(page, "Report it").click();
  await expect(alert(page)).toContainText("Choose at least one index.");
  await expectAccessible(page);
  await page.getByLabel("MVETH").check();
  await button(page, "Report it").click();

  await takeStep(page, "Record that it was told", { "Who was told, and how": "The desk, by phone." });
  await takeStep(page, "Tell clients", { Cause: "The feed stopped.", "Expected to be solved": "in two days" });
  await takeStep(page, "Suspend", { Reason: "Prices are stale." });
  await expect
    .poll(arrived)
    .toEqual([
      expect.stringMatching(/^\[Sandbox\] Disruption[^]*The feed stopped[^]*in two days/),
      expect.stringContaining("Publication suspended"),
    ]);
  await expect(panel(page, "Mail").getByText(/^\d+ sent$/)).toHaveCount(2);
  const incident = page.url();
  await page.goto("/");
  await page.getByRole("link", { name: /^MVETH.*Publication suspended/ }).click();
  await expect(page.getByText("No close is published until further notice.")).toBeVisible();
  await expectAccessible(page);
  await page.goto(incident);

  await moveClock(page, "2025-06-27");
  await expect(panel(page, "Steps")).toContainText("2 closes not yet published");
  await expect(button(page, "Close it")).toBeHidden();
  await takeStep(page, "Resume", { "What was put right": "The feed is back." });
  await expect(panel(page, "Steps")).toContainText("2 closes published");
  await takeStep(page, "Record findings", { Findings: "A certificate expired." });

  await actAs(page, "Sample compliance");
  await takeStep(page, "Record the review", { Findings: "No liability." });
  await takeStep(page, "Record a report", {
    Authority: "The authority",
    "Day of the report": "2025-06-27",
    "What was reported": "The outage.",
  });
  await button(page, "Reassess").click();
  await expectAccessible(page);
  await takeStep(page, "Close it", { Outcome: "All closes are out." });
  await expect(panel(page, "Standing")).toContainText("Closed at 2025-06-27");
  await page.goto("/console/incidents");
  await expect(panel(page, "Closed")).toContainText(TITLE);
  await expectAccessible(page);

  await actAs(page, "Sample client");
  await page.goto("/mail");
  await expect(panel(page, "Messages")).toContainText("now published: MVETH 2025-06-25 to 2025-06-26");
  await expectAccessible(page);
  await expect.poll(arrived).toHaveLength(4);
});
