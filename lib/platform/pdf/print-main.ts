// Reads JSON, and writes the PDF that the named function of the named module makes of it.
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const [file = "", name = ""] = process.argv.slice(2);
const renderers = (await import(pathToFileURL(file).href)) as Record<string, (content: unknown) => Promise<Buffer>>;
process.stdout.write(await renderers[name]!(await json(process.stdin)));
