import { expect, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

const SITTING = "/console/sittings/mvis-digital-assets-2025-06";
const REVIEW = "/console/proposals/MVDA10-2025-06";

test("a review goes from its preview to the client's chart", async ({ page, browser, baseURL }) => {
  const client = await (await browser.newContext({ baseURL })).newPage();

  await test.step("the operator previews MVDA10's rebalance, and submits it", async () => {
    await page.goto("/sign-in");
    await page.getByRole("button", { name: "Sample operator" }).click();
    await panel(page, "Waiting for you").getByRole("link", { name: "MVDA10, June 2025 review" }).click();
    const moves = panel(page, "Additions and deletions");
    await expect(moves.getByRole("row", { name: "GARNET" })).toContainText("Added");
    await expect(moves.getByRole("row", { name: "FENNEL" })).toContainText("Rank 15 is outside the buffer");
    await expect(panel(page, "Weights").getByRole("row", { name: "BTC" })).toContainText("30.00%");
    await expect(panel(page, "Near misses")).toContainText("below the minimum of USD 1,000,000");
    await expect(panel(page, "Divisor")).toContainText("New divisor");
    await expect(page.getByText("CEDAR has no supply on 2025-06-24")).toBeVisible();

    await page.getByLabel("Find an asset").fill("quartz");
    await panel(page, "Every asset considered").getByRole("button", { name: "QUARTZ" }).click();
    await expect(page.getByRole("dialog")).toContainText("Not on the selection list");
    await expectAccessible(page);
    await page.keyboard.press("Escape");

    await button(page, "Submit").click();
    await expect(page.getByText("Submitted by Sample operator")).toBeVisible();
    await expect(button(page, "Approve")).toHaveCount(0);
  });

  await test.step("the supervisor cannot approve it ahead of its parent", async () => {
    await actAs(page, "Sample supervisor");
    await expect(panel(page, "Decision")).toContainText("built on MVDA-2025-06");
    await expect(button(page, "Approve")).toBeDisabled();
  });

  await test.step("the family is submitted and approved in one review cycle", async () => {
    await page.getByRole("link", { name: "Open its review cycle" }).click();
    await expect(page).toHaveURL(SITTING);
    await actAs(page, "Sample operator");
    await button(page, "Submit 22").click();
    await expect(page.getByText("None of these is waiting for you.")).toBeVisible();
    await actAs(page, "Sample supervisor");
    await button(page, "Approve 23").click();
    await expect(page.getByRole("cell", { name: "Approved" })).toHaveCount(23);
  });

  await test.step("a client sees nothing before the announcement, and the result after it", async () => {
    await client.goto("/indices/MVDA10");
    await expect(panel(client, "Constituents")).toContainText("FENNEL");
    expect(await client.content()).not.toContain("Garnet");

    await moveClock(page, "To the next event", { arrival: "2025-06-25 21:00 UTC" });
    await client.reload();
    await expect(panel(client, "Coming up")).toContainText("1 addition and 1 deletion");
    await expect(panel(client, "Coming up")).toContainText("GARNET");
    await expect(panel(client, "Constituents")).toContainText("FENNEL");
    await expectAccessible(client);
  });

  await test.step("after the rebalance the client sees the new constituents, and the chart marks it", async () => {
    await moveClock(page, "2025-07-01");
    await client.goto("/indices/MVDA10?range=1M");
    await expect(panel(client, "Constituents")).toContainText("after the close of 2025-06-30");
    await expect(panel(client, "Constituents")).toContainText("GARNET");
    await expect(panel(client, "Constituents")).not.toContainText("FENNEL");
    await expect(client.locator(".rebalance-mark")).toHaveCount(2);
    await client.getByRole("link", { name: "At the close" }).click();
    await expect(panel(client, "Constituents")).toContainText("FENNEL");

    await page.goto(REVIEW);
    await expect(panel(page, "Timeline")).toContainText("put it into effect");
    await page.goto("/console/ledger");
    await expect(page.getByText("the chain holds")).toBeVisible();
  });
});

test("a review is sent back, is not approved by its proposer, escalates, holds its close and is approved late or skipped", async ({
  page,
}) => {
  await page.goto("/console/proposals/MVDA-2025-06");
  await expect(page.getByRole("heading", { name: "This page needs an account" })).toBeVisible();
  await page.getByRole("link", { name: "Go to sign-in" }).click();
  await page.getByRole("button", { name: "Sample supervisor" }).click();
  await button(page, "Submit").click();
  await expect(page.getByText("is your own proposal")).toBeVisible();
  await expect(button(page, "Approve")).toHaveCount(0);

  await actAs(page, "Second supervisor");
  await button(page, "Send back").click();
  await expect(alert(page)).toHaveText("Say why, in a comment.");
  await page.getByRole("textbox", { name: "Comment" }).fill("Check <b>EGRET</b>'s supply.");
  await button(page, "Send back").click();
  await expect(panel(page, "Timeline")).toContainText("Check <b>EGRET</b>'s supply.");
  await expect(page.getByText("Sent back by Second supervisor")).toBeVisible();

  await moveClock(page, "One day on", { arrival: "2025-06-26 12:00 UTC" });
  await expect(page.getByText("Escalated", { exact: true })).toBeVisible();
  await expectAccessible(page);
  await actAs(page, "Sample oversight");
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Inbox" }).click();
  await expect(panel(page, "Waiting for you")).toContainText("23 reviews");
  await expect(panel(page, "Waiting for you")).toContainText("Sent back by Second supervisor: Check <b>EGRET</b>");

  await moveClock(page, "2025-07-02");
  await expect(page.getByText("The closes from 2025-06-30 wait for the June 2025 review")).toBeVisible();
  await expectAccessible(page);
  await page.goto("/indices/MVDA10");
  await expect(panel(page, "Constituents")).toContainText("at the close of 2025-06-29");

  await test.step("one index skips the review, as material discretion", async () => {
    await actAs(page, "Sample operator");
    await page.goto("/console/proposals/MVDA5-2025-06");
    await expect(panel(page, "Decision")).toContainText("wait until it is approved or skipped");
    await page.getByRole("link", { name: "Propose to skip it" }).click();
    await page.getByLabel("Reason", { exact: true }).fill("Its funds could not trade on the result.");
    await page.getByLabel("Plausibility check").fill("Both licensees confirm it.");
    await button(page, "Save and see the effect").click();
    await expect(page.getByRole("heading", { name: "Skip the June 2025 review" })).toBeVisible();
    await expectAccessible(page);
    await button(page, "Submit").click();
    await expect(page.getByText("Submitted by Sample operator")).toBeVisible();
    for (const name of ["Sample supervisor", "Sample oversight"]) {
      await actAs(page, name);
      await button(page, "Approve").click();
      await expect(page.getByText(`Approved by ${name}`)).toBeVisible();
    }
  });

  await test.step("the others are approved late, and clients are told of both", async () => {
    await actAs(page, "Sample operator");
    await page.goto("/console/sittings/mvis-digital-assets-2025-06");
    await button(page, "Submit 22").click();
    await expect(page.getByText("None of these is waiting for you.")).toBeVisible();
    await actAs(page, "Second supervisor");
    await button(page, "Approve 22").click();
    await expect(page.getByRole("cell", { name: "In effect" })).toHaveCount(22);
    await expect(page.getByRole("cell", { name: "Skipped" })).toHaveCount(1);
    await page.goto("/indices/MVDA10");
    await expect(panel(page, "Constituents")).toContainText("at the close of 2025-07-01");
    await expect(panel(page, "Constituents")).toContainText("GARNET");
    await page.goto("/announcements");
    await expect(panel(page, "All announcements")).toContainText("approved after that close");
    await expect(panel(page, "All announcements")).toContainText("The June 2025 review is skipped");
  });
});

test("the quarterly indices are previewed with their scores, approved and published", async ({ page }) => {
  await actAs(page, "Sample operator");
  await moveClock(page, "2025-07-25", { approving: true });
  await page.getByRole("link", { name: "MOON, July 2025 review" }).click();
  await expect(panel(page, "Scores").getByRole("columnheader")).toContainText([
    "Market cap",
    "Traded value",
    "Public interest",
    "Developers",
  ]);

  await page.goto("/console/proposals/SOSCRYEN-2025-08");
  await expect(panel(page, "Additions and deletions").getByRole("row", { name: "TICKHAVEN" })).toContainText("Added");
  await expect(panel(page, "Input from the selection party")).toContainText("TICKHAVEN");
  await expectAccessible(page);
  await button(page, "Submit").click();
  await expect(page.getByText("Submitted by")).toBeVisible();
  await actAs(page, "Sample supervisor");
  await button(page, "Approve").click();
  await expect(page.getByText("Clients are told at 2025-07-31 21:00 UTC")).toBeVisible();

  await moveClock(page, "2025-08-08", { approving: true });
  await page.goto("/indices/SOSCRYEN");
  await expect(panel(page, "Constituents")).toContainText("TICKHAVEN");
  await page.goto("/console/proposals/MOON-2025-07");
  await expect(page.getByText("In effect", { exact: true })).toBeVisible();
});
