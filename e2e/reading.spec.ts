import type { Described } from "../app/api/v1/_api/openapi";
import { readFileSync } from "node:fs";
import { expect, readingTest as test } from "./support/fixtures";
import { actAs, button, expectAccessible, panel } from "./support/steps";

test("a client charts, compares, sorts and downloads, with no account", async ({ page }) => {
  await page.goto("/");
  await expect(page.getByRole("complementary", { name: "Sandbox" })).toContainText("simulated");
  await expect(page.locator("tbody tr")).toHaveCount(34);
  await page.getByRole("link", { name: /^MVDA10 / }).click();
  await expect(page.locator(".back-test")).toBeVisible();
  await expect(page.locator(".event-mark").first()).toBeVisible();

  await button(page, "1Y").click();
  await button(page, "Log").click();
  await button(page, "Compare").click();
  await page.getByRole("menuitem", { name: "MVBTC", exact: true }).click();
  await expect(page).toHaveURL("/indices/MVDA10?range=1Y&scale=log&compare=MVBTC");
  await page.reload();
  await expect(page.getByText("Each is drawn from 100 on 2024-06-24.")).toBeVisible();
  await expect(page.locator(".recharts-line")).toHaveCount(2);
  await expect(page.locator(".back-test")).toHaveCount(0);
  await button(page, "Table").click();
  await expect(page.getByRole("table", { name: "Levels by day" }).getByRole("row").nth(1)).toContainText("2025-06-24");
  const [compared] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Levels as CSV" }).click(),
  ]);
  expect(readFileSync(await compared.path(), "utf8")).toMatch(
    /^date,MVDA10,MVBTC,MVDA10_from_100,MVBTC_from_100\n2024-06-24,[\d.]+,[\d.]+,100.0000,100.0000\n[^]*\n2025-06-24(,[\d.]+){4}\n$/,
  );

  const constituents = panel(page, "Constituents");
  await page.getByLabel("Constituents on").fill("2018-03-15");
  await button(page, "Show").click();
  await expect(constituents).toContainText("at the close of 2018-03-15");
  await constituents.getByRole("button", { name: "Asset" }).click();
  const assets = await constituents.locator("tbody td:first-child .font-medium").allTextContents();
  expect(assets).toHaveLength(10);
  expect(assets).toEqual(assets.toSorted());

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Constituents as CSV" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("MVDA10-constituents-2018-03-15-simulated.csv");
  const rows = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\n")
    .slice(1);
  expect(rows.map((row) => row.split(",")[0]).sort()).toEqual(assets);
});

test("a level opens into its terms, and a price into its exchanges, by keyboard alone", async ({ page }) => {
  await page.goto("/");
  await expect(button(page, "Go to")).toBeEnabled();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Skip to content" })).toBeFocused();
  await page.keyboard.press("Control+k");
  await page.keyboard.type("mvbtc");
  await expect(page.getByRole("option", { selected: true })).toContainText("CryptoCompare Bitcoin Index");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: /see how this level came about/ }).press("Enter");
  await expect(page.getByText("÷ Divisor")).toBeVisible();

  const price = panel(page, "Terms of the sum").getByRole("cell").getByRole("button");
  await price.press("Enter");
  for (const text of ["bitstamp", "Late", "Outlier", "Unreadable"])
    await expect(page.getByRole("dialog")).toContainText(text);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(price).toBeFocused();

  await page.goto("/indices/MVBTCO/closes/2025-06-24");
  await price.click();
  await expect(page.getByRole("dialog")).toContainText("Silent genesis");
});

test("the API gives what is published, and nothing later", async ({ request }) => {
  const get = (path: string) => request.get(`/api/v1/${path}`);
  expect(await (await get("health")).json()).toEqual({ status: "ready", kind: "sandbox", simulated: true });
  expect(await (await get("indices/MVDA10/levels?to=2014-12-31&format=csv")).text()).toBe(
    "date,level\n2014-12-31,1000.00\n",
  );
  const { levels } = await (await get("indices/mvda10/levels?from=2025-06-24&to=2030-01-01")).json();
  expect(levels).toEqual([{ date: "2025-06-24", level: expect.stringMatching(/^\d+\.\d\d$/) }]);

  const [header, ...rows] = (await (await get("indices/MVDA10/constituents?date=2025-06-24&format=csv")).text())
    .trim()
    .split("\n");
  expect(header).toBe("asset,weight");
  expect(rows.reduce((sum, row) => sum + Number(row.split(",")[1]), 0)).toBeCloseTo(1, 12);

  for (const [path, status, detail] of [
    ["indices/MVDA10/constituents?date=2025-06-25", 404, "Its closes run from 2014-12-31 to 2025-06-24"],
    ["indices/MVDA10/levels?from=2025-02-30", 400, "from must be a date"],
    ["indices/MVDA10/levels?format=xml", 400, "format must be json or csv"],
    ["indices/NONE/levels", 404, 'There is no index "NONE"'],
    ["nothing", 404, "There is no such route"],
  ] as const) {
    const response = await get(path);
    expect([response.status(), response.headers()["content-type"]]).toEqual([status, "application/problem+json"]);
    expect((await response.json()).detail).toContain(detail);
  }

  const { openapi, paths } = await (await get("openapi.json")).json();
  expect(openapi).toMatch(/^3\.1/);
  expect(paths["/api/v1/indices/{ticker}/levels"].get.parameters.map(({ name }: { name: string }) => name)).toEqual([
    "ticker",
    "from",
    "to",
    "knownAt",
    "format",
    "limit",
    "cursor",
  ]);
  // Whatever a visitor can ask with no more than a ticker is answered, and the rest asks for an account.
  for (const [path, { get }] of Object.entries<Record<string, Described>>(paths)) {
    if (!get || get.parameters.some(({ name, required }) => required && name !== "ticker")) continue;
    const isOpen = get.security.some((scheme) => Object.keys(scheme).length === 0);
    expect((await request.head(path.replace("{ticker}", "MOON"))).status(), path).toBe(isOpen ? 200 : 401);
  }
  expect((await request.get("/", { headers: { host: "example.com" } })).status()).toBe(403);
  expect((await request.post("/api/auth/update-user", { data: { name: "x" } })).status()).toBe(404);
});

test("the auditor reads everything, and is offered nothing to change", async ({ page }) => {
  await actAs(page, "Sample auditor");
  await page.goto("/console/proposals/MVDA10-2025-06");
  await expect(panel(page, "Weights")).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Comment" })).toHaveCount(0);
  await page.goto("/indices/MVDA25/changes");
  await page.getByRole("link", { name: "See the reasons" }).first().click();
  await expect(page.getByRole("heading", { name: "MVDA25, May 2025 review" })).toBeVisible();
  await page.goto("/console/accounts");
  await expect(page.getByRole("cell", { name: "Second supervisor" })).toBeVisible();
  await expect(button(page, "Create account")).toHaveCount(0);

  await actAs(page, "Sample client");
  await page.goto("/console/proposals/MVDA10-2025-06");
  await expect(page.getByRole("heading", { name: "This page is not for your role" })).toBeVisible();
  expect(await page.content()).not.toContain("GARNET");
});

const PAGES = [
  "/",
  "/indices/MVDA10?compare=MOON",
  "/indices/SOSCRYEN/closes/2025-06-20",
  "/indices/MVDA10/changes",
  "/indices/MOON/methodology",
  "/indices/MVDA10/announcements",
  "/indices/NONE",
  "/announcements",
  "/sign-in",
  "/account",
  "/console",
  "/console/calendar",
  "/console/preview?index=MOON&date=2024-02-29",
  "/console/sittings/mvis-digital-assets-2025-06",
  "/console/proposals/MVDA25-2025-06",
  "/console/events",
  "/console/reviews/MVLEADV/2025-02",
  "/console/data/findings",
  "/console/data/assets/CEDAR",
  "/console/discretion",
  "/console/discretion/trends",
  "/console/discretion/counterfactual?index=MVDA25",
  "/console/proposals/OV-0004",
  "/console/proposals/COR-0001",
];

for (const [colorScheme, width] of [
  ["light", 1360],
  ["dark", 390],
] as const) {
  test(`every page passes axe, ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await actAs(page, "Sample operator");
    for (const path of PAGES) {
      await page.goto(path);
      await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
      await expect(button(page, "Act as")).toBeEnabled();
      await expect(page.getByText("could not be shown")).toHaveCount(0);
      await expectAccessible(page);
    }
  });
}

test("a page runs only its own scripts, a download none, and signing in takes no large body", async ({
  page,
  request,
}) => {
  const nonces = new Set<string>();
  for (const headers of [{ "x-middleware-prefetch": "1" }, {}] as Record<string, string>[]) {
    const answer = await request.get("/announcements?first-read", { headers });
    const [, nonce] = /script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(
      answer.headers()["content-security-policy"]!,
    )!;
    expect([...new Set((await answer.text()).match(/(?<=<script[^>]* nonce=")[^"]+/g))]).toEqual([nonce]);
    nonces.add(nonce!);
  }
  expect(nonces.size).toBe(2);
  const large = await request.post("/api/auth/sign-in/email", { data: { password: "x".repeat(17_000) } });
  expect(large.status()).toBe(413);

  await page.goto("/");
  await actAs(page, "Sample auditor");
  expect((await page.request.get("/console/discretion/export")).headers()).toMatchObject({
    "content-security-policy": expect.stringMatching(/^default-src 'none';/),
    "content-disposition": expect.stringMatching(/^attachment;/),
    "x-content-type-options": "nosniff",
  });
});
