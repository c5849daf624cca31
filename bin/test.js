import { importTypeScript, prepare } from "./launch.js";

prepare();
await importTypeScript("lib/testing/all-tests.ts");
