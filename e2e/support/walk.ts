import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import type { OpenApi, Parameter } from "../../app/api/v1/_api/openapi";
import { ROOT } from "../../lib/platform/root";
import { pagesOf } from "../../lib/testing/pdf";

/** What to try for a parameter, by its name, or by its name after the segment before it, as in "notices/id". */
export type Values = Record<string, readonly string[]>;

export interface Visit {
  readonly method: string;
  readonly url: string;
  readonly accept?: string;
}

/** The pattern with each of its `{names}` filled in every way. */
function filled(pattern: string, valuesOf: (name: string, after: string) => readonly string[]): string[] {
  const [whole, after, name] = /([\w-]*)\/\{([^}]+)\}/.exec(pattern) ?? [];
  if (!whole) return [pattern];
  return valuesOf(name!, after!).flatMap((value) => filled(pattern.replace(`{${name}}`, value), valuesOf));
}

/** Every operation of the API: plainly, with each value of each query parameter, in each format, and as a stream. */
export function apiVisits({ paths }: OpenApi, values: Values): Visit[] {
  return Object.entries(paths).flatMap(([pattern, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters, responses }]) => {
      const choices = ({ name, schema, required }: Parameter, after = ""): readonly string[] =>
        values[`${after}/${name}`] ??
        values[name] ??
        schema.enum?.filter((one) => one !== schema.default).map(String) ??
        (required ? [String(schema.example ?? 1)] : []);
      const queried = parameters.filter((one) => one.in === "query");
      const needed = Object.fromEntries(
        queried.filter((one) => one.required).map((one) => [one.name, choices(one)[0]!]),
      );
      const queries = [
        needed,
        ...queried.flatMap((one) => choices(one).map((value) => ({ ...needed, [one.name]: value }))),
      ];
      const accepts = responses[200]?.content?.["text/event-stream"] ? [undefined, "text/event-stream"] : [undefined];
      return filled(pattern, (name, after) =>
        choices(
          parameters.find((one) => one.name === name)!,
          after,
        ),
      ).flatMap((url) =>
        queries.flatMap((query) =>
          accepts.map((accept) => ({
            method: method.toUpperCase(),
            url: `${url}?${new URLSearchParams(query)}`,
            accept,
          })),
        ),
      );
    }),
  );
}

/** Every page and route in the app's folder: plainly, and with each value of the query parameters that it names. */
export function pageVisits(values: Values): Visit[] {
  const folder = path.join(ROOT, "app");
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((file) => `/${file.replaceAll("\\", "/")}`)
    .filter((file) => /\/(page\.tsx|route\.ts)$/.test(file) && !file.startsWith("/api/v1/"))
    .flatMap((file) => {
      const source = readFileSync(path.join(folder, file), "utf8");
      const queries = Object.entries(values)
        .filter(([name]) => new RegExp(`(query|searchParams\\))\\.${name}\\b`).test(source))
        .flatMap(([name, all]) => all.map((value) => `?${new URLSearchParams({ [name]: value })}`));
      const pattern = file.replace(/\/\(\w+\)|\/[^/]+$/g, "").replace(/\[+\.*(\w+)\]+/g, "{$1}") || "/";
      const urls = filled(pattern, (name, after) => values[`${after}/${name}`] ?? values[name] ?? ["1"]);
      return urls.flatMap((url) => ["", ...queries].map((query) => ({ method: "GET", url: url + query })));
    });
}

/** A stream never ends, so this takes what it sends at once. */
async function startOf(response: Response): Promise<string> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let patience = 5000; ; patience = 150) {
    const timer = setTimeout(() => void reader.cancel(), patience);
    const { done, value } = await reader.read();
    clearTimeout(timer);
    if (done) return text;
    text += value;
  }
}

async function textOf(response: Response): Promise<string> {
  const type = response.headers.get("content-type") ?? "";
  if (type.includes("event-stream")) return startOf(response);
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (type.includes("pdf")) return (await pagesOf(bytes)).join(" ");
  const parts = type.includes("spreadsheetml") ? Object.values(unzipSync(bytes)) : [bytes];
  // A calendar folds its long lines.
  return Buffer.concat(parts).toString().replaceAll("\r\n ", "");
}

/** Asks as the holder of a cookie, or as a stranger. `text` is all that can be read in the answer, unpacked. */
export function readerAt(origin: string, cookie?: string) {
  return async ({ method, url, accept = "*/*" }: Visit, body: object = {}) => {
    const response = await fetch(origin + url, {
      method,
      redirect: "manual",
      headers: { accept, origin, "content-type": "application/json", ...(cookie && { cookie }) },
      body: method === "GET" ? undefined : JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, text: await textOf(response) };
  };
}
