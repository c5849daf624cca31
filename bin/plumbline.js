#!/usr/bin/env node
import { BUNDLED_COMMANDS, bundleOf } from "./bundle.js";
import { followStarter } from "./follow-starter.js";
import { importTypeScript, prepare } from "./launch.js";

followStarter();
prepare();
const [, , command = ""] = process.argv;
// Where no bundle can be made, as in a folder that is read-only, the sources run all the same and only start later.
const bundle = BUNDLED_COMMANDS.includes(command) && (await bundleOf(command).catch(() => undefined));
await (bundle ? import(bundle) : importTypeScript("lib/cli/main.ts"));
