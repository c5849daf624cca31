import path from "node:path";
import type { Page } from "@playwright/test";
import { freePort } from "../lib/platform/free-port";
import { loopbackCertificate } from "../lib/testing/certificate";
import { startProvider } from "../lib/testing/identity-provider";
import { startMailbox } from "../lib/testing/mailbox";
import { startReceiver } from "../lib/testing/receiver";
import { plumbline, startServer } from "./support/command";
import { bareTest, expect } from "./support/fixtures";
import { alert, button, chooseOwnPassword, copied, enrol, expectAccessible, panel } from "./support/steps";

const heading = (page: Page, name: string) => page.getByRole("heading", { name, exact: true });
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });

/** A live installation with an identity provider, a mail server behind STARTTLS and a password, and an https receiver. */
const test = bareTest.extend<{ site: Awaited<ReturnType<typeof startSite>> }>({
  site: async ({ folder }, use) => {
    const site = await startSite(folder);
    await use(site);
    await site.stop();
  },
  baseURL: ({ site }, use) => use(site.url),
});

async function startSite(folder: string) {
  const [{ tls, trust }, PORT] = [await loopbackCertificate(folder), String(await freePort())];
  const [mailbox, receiver] = [await startMailbox(0, tls), await startReceiver(tls)];
  const provider = await startProvider(`http://127.0.0.1:${PORT}/api/auth/callback/oidc`);
  const settings = {
    ...trust,
    ...provider.settings,
    PORT,
    PLUMBLINE_WEBHOOKS_PRIVATE: "allow",
    PLUMBLINE_HOME: path.join(folder, "home"),
    PLUMBLINE_SMTP_URL: mailbox.url,
    PLUMBLINE_MAIL_FROM: mailbox.from,
    PLUMBLINE_OIDC_NAME: "Staff Login",
  };
  const { output } = await plumbline(["init", "--email", "admin@example.com"], settings);
  const server = await startServer(["serve"], settings);
  return {
    url: server.url,
    settings,
    password: /password +(\S+)/.exec(output)![1]!,
    receiver,
    /** The address is in the ID token. As Okta does, UserInfo says if it is verified; as Entra ID does, the token. */
    async viaProvider(page: Page, email: string, isVerified = true, like: "Okta" | "Entra ID" = "Okta") {
      const [claims, inToken] =
        like === "Okta"
          ? [{ email, email_verified: isVerified }, { email }]
          : [{ email }, { email, xms_edov: isVerified }];
      Object.assign(provider.person, { email: email.toLowerCase(), claims, inToken });
      await page.goto("/sign-in");
      await link(page, "Continue with Staff Login").click();
    },
    async mailedLink(address: string, count: number) {
      await expect.poll(() => mailbox.textsTo(address)).toHaveLength(count);
      return /http\S+link=\S+/.exec(mailbox.textsTo(address).at(-1)!)![0];
    },
    stop: () => Promise.all([server.stop(), provider.stop(), mailbox.stop(), receiver.stop()]),
  };
}

async function signIn(page: Page, email: string, password: string) {
  await page.getByLabel("E-mail address").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await button(page, "Sign in").click();
}

async function invite(page: Page, name: string, email: string, role: string) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("E-mail address").fill(email);
  await page.getByLabel("Role").selectOption(role);
  await button(page, "Send invitation").click();
  await expect(page.getByRole("status")).toContainText(`on its way to ${email}`);
}

async function choosePassword(page: Page, mailed: string, password: string) {
  await page.goto(mailed);
  await page.getByLabel("New password").fill(password);
  await button(page, "Set password").click();
  await expect(page.getByRole("status")).toContainText("Your password is set");
}

test("staff come in through a provider and a second factor, and a client through a licence", async ({
  page,
  browser,
  site,
}) => {
  const other = await (
    await browser.newContext({ baseURL: site.url, viewport: { width: 375, height: 800 } })
  ).newPage();
  const statusOf = async (route: string, key?: string) =>
    (await fetch(`${site.url}/api/v1/${route}`, { headers: key ? { authorization: `Bearer ${key}` } : {} })).status;

  await test.step("a password alone is not enough for staff", async () => {
    await page.goto("/sign-in");
    await signIn(page, "admin@example.com", site.password);
    await expect(heading(page, "Choose your password")).toBeVisible();
    await expectAccessible(page);
    await chooseOwnPassword(page);
    await expect(heading(page, "Protect your account")).toBeVisible();
    expect((await page.request.get("/api/v1/accounts")).status()).toBe(401);
    await enrol(page);
    await invite(page, "First operator", "operator@example.com", "Operator");
    await invite(page, "First supervisor", "supervisor@example.com", "Supervisor");
    await page.getByLabel("Name").fill("Twice");
    await page.getByLabel("E-mail address").fill("supervisor@example.com");
    await button(page, "Send invitation").click();
    await expect(alert(page)).toContainText("already an account");
    await expect(page.getByText("on its way")).toHaveCount(0);
    await invite(page, "Fund desk", "desk@example.com", "Client");
  });

  await test.step("the provider admits only invited staff with a verified address", async () => {
    for (const [email, isVerified] of [
      ["stranger@example.com", true],
      ["desk@example.com", true],
      ["operator@example.com", false],
    ] as const) {
      await site.viaProvider(other, email, isVerified);
      await expect(alert(other)).toContainText("did not vouch for the address");
    }
    await site.viaProvider(other, "Operator@example.com");
    const [backup] = await enrol(other);
    await expect(heading(other, "Inbox")).toBeVisible();
    await button(other, "Sections: Inbox").click();
    await other.getByRole("menuitem", { name: "Incidents" }).click();
    await expect(button(other, "Sections: Incidents")).toBeVisible();

    await other.context().clearCookies();
    await site.viaProvider(other, "operator@example.com", false, "Entra ID");
    await expect(alert(other)).toContainText("did not vouch for the address");
    await site.viaProvider(other, "operator@example.com", true, "Entra ID");
    await expect(heading(other, "One more step")).toBeVisible();
    expect((await other.request.get("/api/v1/account")).status()).toBe(401);
    await other.getByLabel("Code", { exact: true }).fill(backup!);
    await button(other, "Continue").click();
    await expect(heading(other, "Inbox")).toBeVisible();
    await other.goto("/account");
    await expect(other.getByText("9 backup codes left")).toBeVisible();
    await expect(panel(other, "Sessions").getByRole("listitem")).toHaveCount(2);
    await expectAccessible(other);

    await page.reload();
    await button(page, "Change First operator").click();
    await page.getByRole("menuitem", { name: "Reset the second factor" }).click();
    await expect(page.getByRole("status")).toContainText("is signed out");
    expect((await other.request.get("/api/v1/account")).status()).toBe(401);
  });

  await test.step("an account that an administrator reset counts only once a colleague confirms it", async () => {
    await site.viaProvider(other, "operator@example.com");
    await enrol(other);
    await expect(heading(other, "Ask a colleague")).toBeVisible();
    await expectAccessible(other);
    expect((await (await other.request.get("/api/v1/account")).json()).detail).toContain("have a colleague confirm");

    const colleague = await (await browser.newContext({ baseURL: site.url })).newPage();
    await site.viaProvider(colleague, "supervisor@example.com");
    await enrol(colleague);
    await expect(heading(colleague, "Inbox")).toBeVisible();
    await colleague.goto("/account");
    await expectAccessible(colleague);
    await button(colleague, "Confirm First operator").click();
    await button(colleague, "Confirm").click();
    await expect(panel(colleague, "Colleagues who await confirmation")).toHaveCount(0);
    await link(other, "They have confirmed it").click();
    await expect(heading(other, "Inbox")).toBeVisible();
    await other.context().clearCookies();
  });

  await test.step("an index is licensed to an organisation", async () => {
    await link(page, "Visibility").click();
    await page.getByLabel("Choose MVBTC", { exact: true }).check();
    await page.getByLabel("Make them").selectOption("licensed");
    await page.getByLabel("Reason").fill("It is now sold under licence.");
    await button(page, "Change visibility").click();
    await expect(page.getByRole("row", { name: /MVBTC\b/ })).toContainText("For licensed clients");
    expect(await statusOf("indices/MVBTC/levels")).toBe(404);

    await link(page, "Organisations").click();
    await page.getByLabel("Name").fill("A fund");
    await button(page, "Add organisation").click();
    await link(page, "A fund").click();
    await page.getByLabel("A client with no organisation").selectOption({ index: 1 });
    await button(page, "Add member").click();
    await button(page, "Add a new licence").click();
    await page.getByLabel("Product").fill("a note");
    await page.getByLabel("Contact").fill("legal@example.com");
    await page.getByLabel("Owner").selectOption("First operator");
    await page.getByLabel("First day").fill("2021-01-01");
    await page.getByLabel("MVBTC", { exact: true }).check();
    await button(page, "Add a new licence").click();
    await expect(panel(page, "Entitlements").getByText("In force")).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("its member takes up the invitation, forgets the password, and makes a key", async () => {
    await choosePassword(other, await site.mailedLink("desk@example.com", 1), "soon to be forgotten");
    await link(other, "Forgotten it?").click();
    await expect(heading(other, "Forgotten password")).toBeVisible();
    await other.getByLabel("E-mail address").fill("desk@example.com");
    await button(other, "Send the link").click();
    await choosePassword(other, await site.mailedLink("desk@example.com", 2), "a password of my own");
    const wanted = "/indices/MVBTC/methodology?from=a+link&to=2";
    await other.goto(wanted);
    await link(other, "sign in first").click();
    await signIn(other, "desk@example.com", "a password of my own");
    await expect(other).toHaveURL(wanted);
    await other.goto("/");
    await expect(link(other, "MVBTC")).toBeVisible();
    expect((await other.request.get("/api/v1/indices/MVBTC/levels")).headers()["cache-control"]).toContain("no-store");
    expect(await (await other.request.get("/api/auth/get-session")).text()).not.toContain('"token"');

    await other.goto("/account/webhooks");
    await expect(button(other, "Add webhook")).toBeEnabled();
    await other.getByLabel("URL").fill(site.receiver.url);
    await button(other, "Add webhook").click();
    site.receiver.secret = (await other.getByTitle(/^Copy whsec_/).getAttribute("title"))!.slice(5);
    await button(other, "Send a test").click();
    await expect.poll(() => site.receiver.arrivals).toMatchObject([{ status: 204, body: { type: "webhook.test" } }]);

    await other.goto("/account/keys");
    await other.getByLabel("What will use it").fill("Nightly");
    await button(other, "Make a key").click();
    const key = await copied(other.getByRole("status"));
    await expectAccessible(other);
    expect(await statusOf("indices/MVBTC/levels", key)).toBe(200);
    const headers = { authorization: `Bearer ${key}` };
    const another = await other.request.post("/api/v1/keys", { headers, data: { name: "From a key" } });
    expect([another.status(), (await another.json()).detail]).toEqual([403, expect.stringContaining("Sign in again")]);
    await page.reload();
    await button(page, "Revoke Nightly").click();
    await button(page, "Revoke").click();
    await expect(page.getByText("Revoked", { exact: true })).toBeVisible();
    expect(await statusOf("indices/MVBTC/levels", key)).toBe(401);
  });

  await test.step("a lone administrator who has lost everything is let back in from the command line", async () => {
    const { output } = await plumbline(["reset-password", "admin@example.com", "--second-factor"], site.settings);
    await page.goto("/sign-in");
    await signIn(page, "admin@example.com", /password of \S+ is (\S+)/.exec(output)![1]!);
    await chooseOwnPassword(page);
    await expect(button(page, "Set up a second factor")).toBeVisible();
  });
});
