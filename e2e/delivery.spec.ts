import { startMailbox } from "../lib/testing/mailbox";
import { startReceiver } from "../lib/testing/receiver";
import { expect, readingTest, test } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

const ADDRESS = "desk@example.com";
const PHONE = { width: 375, height: 800 };

test("a review reaches a subscriber and a webhook through failures, and leaving is one click", async ({
  page,
  request,
  mailbox,
}) => {
  const heading = page.getByRole("heading", { level: 1 });
  const receiver = await startReceiver();

  await test.step("a stranger subscribes and confirms", async () => {
    await page.setViewportSize(PHONE);
    await page.goto("/subscribe?index=MVDA10");
    await expect(button(page, "Subscribe")).toBeEnabled();
    await page.getByLabel("E-mail address").fill(ADDRESS);
    await page.getByLabel("MVDA10", { exact: true }).uncheck();
    await button(page, "Subscribe").click();
    await expect(alert(page)).toContainText("Choose at least one index.");
    await expectAccessible(page);
    await page.getByLabel("MVDA10", { exact: true }).check();
    await button(page, "Subscribe").click();
    await expect.poll(() => mailbox.textsTo(ADDRESS)).toHaveLength(1);
    await page.goto(/http\S+/.exec(mailbox.textsTo(ADDRESS)[0]!)![0]);
    await expect(panel(page, "Subscription")).toContainText("Every notice, for MVDA10");
    await button(page, "Confirm").click();
    await expect(heading).toHaveText("You are subscribed");
  });

  await test.step("a client adds a webhook and tests it", async () => {
    await page.setViewportSize({ width: 1360, height: 900 });
    await actAs(page, "Sample client");
    await page.goto("/account/webhooks");
    await expect(button(page, "Add webhook")).toBeEnabled();
    await page.getByLabel("URL").fill(receiver.url);
    await page.getByLabel("Only some").check();
    await page.getByLabel("MVDA10", { exact: true }).check();
    await button(page, "Add webhook").click();
    receiver.secret = (await page.getByTitle(/^Copy whsec_/).getAttribute("title"))!.slice(5);
    await button(page, "Send a test").click();
    await expect(panel(page, "Your webhooks").getByText("Sent", { exact: true })).toBeVisible();
    await expectAccessible(page);
  });

  await mailbox.stop();
  receiver.answers.push(500, 500);
  // So that only a click brings the next attempt.
  receiver.retryAfter = "3600";
  await actAs(page, "Sample operator");
  await moveClock(page, "2025-06-26", { approving: true });
  await page.goto("/console/outbox");
  await expect(page.getByRole("main").getByRole("status")).toContainText(/The mail server at .* cannot be reached/);
  const failing = panel(page, "Failing").getByRole("listitem").filter({ hasText: "Sample client" });
  for (const attempts of ["1 attempt", "2 attempts"]) {
    await expect(failing).toContainText(attempts);
    if (attempts === "1 attempt") await expectAccessible(page);
    await failing.getByRole("button", { name: /^Retry/ }).click();
  }
  await expect.poll(() => receiver.arrivals.map(({ status }) => status)).toEqual([204, 500, 500, 204]);
  expect(receiver.arrivals.at(-1)!.body).toMatchObject({ type: "notice.review", data: { tickers: ["MVDA10"] } });
  receiver.stop();

  const revived = await startMailbox(Number(new URL(mailbox.url).port));
  await expect(async () => {
    if (await button(page, "Try now").isVisible()) await button(page, "Try now").click({ timeout: 1000 });
    expect(revived.textsTo(ADDRESS)).toHaveLength(1);
  }).toPass();
  await expect(page.getByRole("row", { name: /MVDA10, June 2025 review/ }).getByText("1 sent")).toHaveCount(2);
  await revived.stop();

  await test.step("the link leaves, a mail filter's fetch does not, and a mail program's POST does", async () => {
    const link = /http\S+\/leave/.exec(revived.textsTo(ADDRESS)[0]!)![0];
    const status = async () =>
      (await (await request.get(`/api/v1/subscriptions/${link.split("/").at(-2)}`)).json()).status;
    await request.get(link);
    expect(await status()).toBe("active");
    await page.goto(link);
    await expect(heading).toHaveText("You have left");
    await expectAccessible(page);
    await button(page, "Undo").click();
    await expect(heading).toHaveText("You are subscribed");
    const answer = await request.post(link, { multipart: { "List-Unsubscribe": "One-Click" }, maxRedirects: 0 });
    expect([answer.status(), await status()]).toEqual([200, "ended"]);
  });
});

readingTest(
  "the API's reference needs no other server, has every route, and runs a request",
  async ({ page, request, baseURL }) => {
    const origins = new Set<string>();
    page.on("request", (sent) => origins.add(new URL(sent.url()).origin));
    await page.setViewportSize(PHONE);
    await page.goto("/reference");
    await expectAccessible(page);
    const topics = await page
      .getByRole("region", { name: /^For / })
      .getByRole("link")
      .evaluateAll((links) => links.map((link) => link.getAttribute("href")!));
    await expect(button(page, "Act as")).toBeEnabled();
    await page.getByLabel("Find a route").fill("closing levels");
    await page
      .getByRole("search")
      .getByRole("link", { name: /published closing levels/ })
      .click();
    const levels = page.getByRole("article", { name: "levels", exact: true });
    await levels.getByRole("textbox").fill("/api/v1/indices/MVDA10/levels?limit=1&format=csv");
    await levels.getByRole("button", { name: "Try it" }).click();
    await expect(levels.getByRole("group", { name: "The answer" })).toContainText(/date,level\s+[\d-]+,[\d.]+/);
    await expectAccessible(page);
    expect([...origins]).toEqual([baseURL]);

    const pages = await Promise.all(topics.map(async (href) => (await request.get(href)).text()));
    const described = (await (await request.get("/api/v1/openapi.json")).text()).match(/(?<="operationId":")\w+/g)!;
    expect(
      pages
        .join()
        .match(/(?<=<article id=")\w+/g)!
        .sort(),
    ).toEqual(described.sort());
  },
);
