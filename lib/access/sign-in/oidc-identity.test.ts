import { expect, it, onTestFinished } from "vitest";
import { startProvider } from "../../testing/identity-provider";
import { discover, identityOf } from "./oidc-identity";

const tokenOf = (claims: object) => ({ idToken: `h.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.s` });

it("trusts only the issuer that it is set to", async () => {
  const provider = await startProvider("http://127.0.0.1/callback");
  onTestFinished(provider.stop);
  const issuer = provider.settings.PLUMBLINE_OIDC_ISSUER;
  expect((await discover(`${issuer}/`)).issuer).toBe(issuer);
  await expect(discover(`${issuer}/.`)).rejects.toThrow(`the provider calls itself ${issuer}`);
  const claims = { sub: "1", email: "a@example.com", email_verified: true };
  expect(await identityOf(issuer, tokenOf({ ...claims, iss: `${issuer}/other` }))).toBeNull();
  expect(await identityOf(issuer, tokenOf({ ...claims, iss: issuer }))).toMatchObject({ emailVerified: true });
});

it.each([
  [{ xms_edov: true }, true],
  [{ xms_edov: "1" }, true],
  [{ xms_edov: "false" }, false],
  [{ email_verified: false, xms_edov: true }, false],
])("reads %j as %s", async (said, emailVerified) => {
  const iss = "http://127.0.0.1:9";
  expect(await identityOf(iss, tokenOf({ iss, sub: "1", email: "a@example.com", ...said }))).toMatchObject({
    emailVerified,
  });
});
