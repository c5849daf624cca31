import { importTypeScript, prepare } from "./launch.js";

prepare({ withDevTools: true });
await importTypeScript("lib/testing/all-tests.ts");
