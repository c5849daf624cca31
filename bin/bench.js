import { importTypeScript, prepare } from "./launch.js";

prepare({ withDevTools: true });
await importTypeScript("bench/main.ts");
