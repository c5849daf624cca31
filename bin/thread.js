// A thread does not inherit the loader of TypeScript. Its one argument names the source that it runs.
import { importTypeScript } from "./launch.js";

await importTypeScript(String(process.argv[2]));
