import { runTypeScript } from "./launch.js";

await runTypeScript("lib/testing/simulation/main.ts", { withDevTools: true });
