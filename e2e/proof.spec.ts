import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Locator, Page } from "@playwright/test";
import { ROOT } from "../lib/platform/root";
import { plumbline } from "./support/command";
import { expect, readingTest as test } from "./support/fixtures";
import { button, expectAccessible, panel } from "./support/steps";

async function save(page: Page, link: Locator, folder: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
  const file = path.join(folder, download.suggestedFilename());
  await download.saveAs(file);
  return file;
}

test("a client verifies a close and keeps a checkpoint, and the sandbox passes its audit", async ({
  page,
  folder,
  shared,
}) => {
  await page.goto("/indices/MVDA10");
  await button(page, "Verify").click();
  const sheet = page.getByRole("dialog");
  await expect(sheet).toContainText(/Verified\. MVDA10 closed at [\d.]+ on 2025-06-24\. The data is simulated\./);
  await expect(sheet).toContainText("MVDA10-2025-05: submitted by operator, approved by supervisor.");
  await expectAccessible(page);
  const evidence = await save(page, sheet.getByRole("link", { name: "Evidence file" }), folder);
  expect(path.basename(evidence)).toBe("MVDA10-2025-06-24-evidence-simulated.json");

  await page.goto("/indices/SOSCRYET/closes/2025-03-14");
  await button(page, "Verify").click();
  await expect(sheet).toContainText(/Verified\. SOSCRYET closed at [\d.]+ on 2025-03-14/);

  await sheet.getByRole("link", { name: "Proof" }).click();
  const [verifier, forged] = [panel(page, "Verify a file"), path.join(folder, "forged.json")];
  const fingerprint = (await panel(page, "Signing keys")
    .getByText(/^[0-9a-f]{64}$/)
    .textContent())!;
  const choose = async (file: string) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, /^Choose/).click()]);
    await chooser.setFiles(file);
  };
  writeFileSync(forged, JSON.stringify({ ...JSON.parse(readFileSync(evidence, "utf8")), level: "1.00" }));
  await choose(forged);
  await expect(verifier).toContainText(/Not verified\..*The inputs give [\d.]+, and the file says 1\.00\./);
  await expectAccessible(page);
  await choose(path.join(ROOT, "lib/testing/fixtures/evidence-1-close.json"));
  await expect(verifier).toContainText(/Not verified\..*which is not a key that this provider publishes/);
  await choose(evidence);
  await expect(verifier).toContainText(/Verified\..*which is a key that this provider publishes/);
  await page.getByLabel("The key that you trust").fill("0".repeat(64));
  await expect(verifier).toContainText("which is not the key that you pinned");
  await page.getByLabel("The key that you trust").fill(fingerprint);
  await expect(verifier).toContainText("Verified.");
  const kept = await save(page, page.getByRole("link", { name: /^Keep/ }).last(), folder);
  await choose(kept);
  await expect(verifier).toContainText(/Verified\. The first \d+ entries of the ledger are unchanged\./);

  const sound = await plumbline(["verify", evidence, "--key", fingerprint]);
  expect(sound).toEqual({ status: 0, output: expect.stringContaining(fingerprint) });
  expect(await plumbline(["verify", forged])).toEqual({ status: 1, output: expect.stringContaining("does not hold") });
  const audit = await plumbline(["audit", "--checkpoint", kept], shared.settings);
  expect(audit).toEqual({ status: 0, output: expect.stringMatching(/replay,holds,,"?[\d,]+ closes of 34 indices/) });
});
