import { importTypeScript, prepare } from "./launch.js";

prepare();
await importTypeScript("bench/main.ts");
