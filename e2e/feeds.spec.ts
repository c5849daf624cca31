import path from "node:path";
import { marketOf } from "../lib/engine/testing/market";
import { addDays } from "../lib/core/time/day";
import { instantOf, utcDay } from "../lib/core/time/instant";
import { exchanges, type MockTrade } from "../lib/market/connectors/testing/exchanges";
import { allOf, coinGecko, ecb } from "../lib/market/connectors/testing/mocks";
import { settingsFor, startService } from "../lib/market/connectors/testing/service";
import { startServer } from "./support/command";
import { bareTest as test, expect, readingTest } from "./support/fixtures";
import { alert, button, expectAccessible, panel, signInFirst } from "./support/steps";

const KEY = "a-key-for-the-mock";

function startMocks() {
  const today = utcDay(instantOf(new Date()));
  const days = Array.from({ length: 71 }, (_, ago) => addDays(today, -ago));
  const tapes: Record<string, MockTrade[]> = {};
  const services = allOf({
    exchange: exchanges(tapes, Date.now),
    coinGecko: coinGecko({
      market: marketOf({ BTC: { [days.at(-1)!]: 200 } }, { through: today }),
      coins: [{ id: "bitcoin", asset: "BTC" }],
      now: Date.now,
      proKey: KEY,
    }),
    ecb: ecb(Object.fromEntries(days.map((day) => [day, { USD: "1.25" }])), Date.now),
  });
  const state = { isKeyRevoked: false, tapes };
  const answer: typeof services = (url, headers) =>
    services(url, state.isKeyRevoked ? { "x-cg-pro-api-key": "revoked" } : headers);
  return startService(answer).then((service) => Object.assign(state, service));
}

test("one command leads to running indices, whose feeds an operator then keeps", async ({ page, folder }) => {
  const mocks = await startMocks();
  const { url, output, stop } = await startServer(["quickstart", "--plan", "paid", "--days", "70"], {
    ...settingsFor(mocks.url),
    PLUMBLINE_COINGECKO_KEY: KEY,
    PLUMBLINE_HOME: path.join(folder, "home"),
  });
  const post = async (route: string, data: object) =>
    (await page.request.post(`${url}/api/v1${route}`, { data, headers: { origin: url } })).json();
  try {
    expect(output()).toMatch(/[1-9]\d* of 29 indices have levels/);
    await signInFirst(page, url, "administrator@plumbline.local", /password +(\S+)/.exec(output())![1]!);
    await page.getByLabel("Name").fill("Operator");
    await page.getByLabel("E-mail address").fill("operator@example.com");
    await button(page, "Create account").click();
    const password = (await page.getByRole("status").getByRole("button").getAttribute("title"))!.replace("Copy ", "");
    await page.context().clearCookies();
    await signInFirst(page, url, "operator@example.com", password);
    await expect(page.getByRole("heading", { name: "Inbox" })).toBeVisible();

    await page.goto(`${url}/console/data/feeds`);
    await expect(panel(page, "CoinGecko")).toContainText("Up to date");
    await page.getByLabel("Connector").selectOption("Pushed");
    await page.getByLabel("Name").fill("the desk");
    await button(page, "Add feed").click();
    await expect(alert(page)).toContainText("letters, digits and hyphens");
    await page.getByLabel("Name").fill("desk");
    await button(page, "Add feed").click();
    await expect(panel(page, "desk")).toContainText("Not heard yet");
    const trades = [{ time: new Date().toISOString(), asset: "BTC", exchange: "north", price: "210", size: "1" }];
    expect(await post("/feeds/desk/ticks", { trades })).toEqual({ added: 1, repeated: 0 });

    mocks.tapes.ETH = [[Date.now(), "20", "1"]];
    await page.getByLabel("Connector").selectOption("Exchange");
    await page.getByLabel("Exchange", { exact: true }).selectOption("Gemini");
    await page.getByLabel("Pairs").fill("ETH/USD");
    await button(page, "Add feed").click();
    await expect(panel(page, "gemini")).toContainText("Up to date");
    // The exchange no longer lists the trade that it gave.
    mocks.tapes.ETH = [[Date.now(), "21", "1"]];
    await button(page, "Pull now gemini").click();
    await expect(panel(page, "gemini")).toContainText(/Missed trades.*no longer listed the ETH trades/);
    await expect(panel(page, "CoinGecko")).toContainText(/Calls this month\d+ of 100,000/);

    mocks.isKeyRevoked = true;
    await button(page, "Pull now CoinGecko").click();
    await expect(panel(page, "CoinGecko")).toContainText("Check PLUMBLINE_COINGECKO_KEY");
    await expectAccessible(page);
    mocks.isKeyRevoked = false;
    await page.getByRole("link", { name: "Today" }).click();
    await button(page, "Retry now").click();
    await expect(page.getByRole("status")).toContainText("Pulling CoinGecko again");
    await expect(panel(page, "Feeds")).not.toContainText("Failing");
    await expect(panel(page, "Jobs")).toContainText("Pull the feeds that are due");
    await expectAccessible(page);

    await panel(page, "Closes").getByRole("link", { name: "MVBTC", exact: true }).click();
    await expect(panel(page, "Real-time level")).toContainText("Live10.50+5.00% since the closeIndicative");
  } finally {
    await stop();
    mocks.stop();
  }
});

readingTest("the sandbox streams simulated levels to an index's page", async ({ page }) => {
  await page.goto("/indices/MVDA10");
  const live = panel(page, "Real-time level");
  await expect(live).toContainText(/^Live.*Indicative, simulated/);
  const first = await live.locator("time").innerText();
  await expectAccessible(page);
  await expect(live.locator("time")).not.toHaveText(first);
});
