import { prepareBrowser } from "../support/browser";

export default async function setUp() {
  process.env.E2E = JSON.stringify({ browser: await prepareBrowser() });
}
