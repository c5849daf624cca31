import { readFileSync } from "node:fs";
import path from "node:path";
import { ENGINE_VERSION } from "../engine/version";
import { ROOT } from "./root";

const { version } = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8")) as { version: string };

/** An installation that finds another name on record has been upgraded. */
export const RELEASE = `release ${version} (engine ${ENGINE_VERSION})`;
