// npm runs this before it packs, but also on `npm ci` and `npx plumbline`, where there is nothing to do.
import { existsSync } from "node:fs";
import { importTypeScript, IS_PACKAGE, prepare } from "./launch.js";

// To install from git, npm clones into such a folder and runs this twice there.
const isPacking = /[\\/]git-clone\w+$/.test(process.cwd())
  ? !existsSync("dist/app")
  : ["pack", "publish"].includes(process.env.npm_command ?? "");

if (isPacking && !IS_PACKAGE) {
  prepare();
  await importTypeScript("lib/platform/setup/pack.ts");
}
