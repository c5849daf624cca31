import { existsSync } from "node:fs";
import path from "node:path";
import { chromium, type LaunchOptions } from "playwright";
import { runTool } from "../../lib/testing/tool";

// Not chromium-browser, which on Ubuntu only asks for a snap to be installed.
const NAMES = ["chromium-headless-shell", "chromium", "google-chrome", "google-chrome-stable"];

function installedBrowser(): string | undefined {
  const { CHROME_PATH, PATH = "" } = process.env;
  const files = NAMES.flatMap((name) => PATH.split(path.delimiter).map((folder) => path.join(folder, name)));
  return CHROME_PATH || files.find((file) => existsSync(file));
}

/** An installed browser. Else on Linux x64 the Chromium of an npm package, and elsewhere Playwright's own. */
export async function prepareBrowser(): Promise<LaunchOptions> {
  const installed = installedBrowser();
  if (installed) return { executablePath: installed, args: ["--disable-gpu"] };
  if (process.platform !== "linux" || process.arch !== "x64") {
    if (!existsSync(chromium.executablePath())) runTool("playwright/cli.js", "install", "chromium");
    return {};
  }
  // Told that it runs on AWS Lambda, the package also unpacks the libraries and fonts that a bare system lacks.
  const own = process.env;
  const env = (process.env = { ...own, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs20.x" });
  const executablePath = await (await import("@sparticuz/chromium")).default.executablePath();
  process.env = own;
  return { executablePath, env, args: ["--disable-gpu"] };
}
