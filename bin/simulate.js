import { importTypeScript, prepare } from "./launch.js";

prepare();
await importTypeScript("lib/testing/simulation/main.ts");
