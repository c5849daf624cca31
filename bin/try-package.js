import { importTypeScript, prepare } from "./launch.js";

prepare();
await importTypeScript("e2e/package/main.ts");
