import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import { appCode } from "../../lib/testing/authenticator";

export const panel = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const alert = (page: Page) => page.getByRole("main").getByRole("alert");
export const copied = async (place: Locator) => (await place.getByTitle(/^Copy /).getAttribute("title"))!.slice(5);

export async function signIn(page: Page, url: string, email: string, password: string) {
  await page.goto(`${url}/sign-in`);
  await page.getByLabel("E-mail address").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await button(page, "Sign in").click();
}

export const OWN_PASSWORD = "a password of my own";

export async function chooseOwnPassword(page: Page) {
  await page.getByLabel("New password").fill(OWN_PASSWORD);
  await button(page, "Set password").click();
}

/** Sets up a second factor, and returns the backup codes. */
export async function enrol(page: Page) {
  await button(page, "Set up a second factor").click();
  await page.getByLabel("Code", { exact: true }).fill(appCode(await copied(panel(page, "Second factor"))));
  await button(page, "Turn it on").click();
  await expect(button(page, "I have kept them")).toBeVisible();
  const codes = await page.getByRole("list", { name: "Backup codes" }).getByRole("listitem").allTextContents();
  await button(page, "I have kept them").click();
  return codes;
}

/** A member of staff's first time on a live installation, with the password that was generated for them. */
export async function signInFirst(page: Page, url: string, email: string, password: string) {
  await signIn(page, url, email, password);
  await chooseOwnPassword(page);
  await enrol(page);
  await expect(page).not.toHaveURL(/sign-in/);
}

/** Changes account in the sandbox's bar. */
export async function actAs(page: Page, name: string) {
  if (page.url() === "about:blank") await page.goto("/");
  await button(page, "Act as").click();
  await page.getByRole("menuitem", { name }).click();
  await expect(page.getByRole("banner").getByRole("button", { name })).toBeEnabled();
}

/** `to` is a button's name or a date. It waits until the clock has stopped at `arrival`. */
export async function moveClock(page: Page, to: string, { arrival = `${to} 12:00 UTC`, approving = false } = {}) {
  const clock = page.getByRole("button", { name: /^Clock:/ });
  await clock.click();
  await page.getByLabel("Let the sample accounts approve").setChecked(approving);
  if (/^\d/.test(to)) await page.getByLabel("To noon UTC on").fill(to);
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^\d/.test(to) ? "Move" : to })
    .click();
  await expect(clock).toContainText(arrival, { timeout: 120_000 });
  await expect(clock).toHaveAttribute("aria-busy", "false");
  await page.keyboard.press("Escape");
}

/** The page as it stands passes axe, and does not scroll sideways. */
export async function expectAccessible(page: Page) {
  // Not the skeleton that stands in while it loads.
  await expect(page.locator("h1")).toBeVisible();
  // No page has a frame, so axe needs no second tab. Describing what passed would take most of its time.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await axe.analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
  expect.soft(found, page.url()).toEqual([]);
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), page.url())
    .toBeLessThanOrEqual(0);
}
