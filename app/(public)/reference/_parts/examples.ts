import { sampleOf } from "./schema";
import type { Entry } from "./entry";

/** Its path with each required parameter filled in. One with no example stays as its name in capitals. */
export function examplePath({ path = "", parameters }: Entry, ticker: string | undefined): string {
  const required = parameters.filter(({ required }) => required);
  const valueOf = (name: string): string => {
    const sample =
      name === "ticker" || name === "index" ? ticker : sampleOf(required.find((one) => one.name === name)!.schema);
    return sample === undefined || sample === "…" ? name.toUpperCase() : encodeURIComponent(String(sample));
  };
  const query = required.filter((one) => one.in === "query").map(({ name }) => `${name}=${valueOf(name)}`);
  return (
    path.replace(/\{(\w+)\}/g, (_, name: string) => valueOf(name)) + (query.length > 0 ? `?${query.join("&")}` : "")
  );
}

export function curlOf({ method, isOpen, requestBody }: Entry, url: string): string {
  const json = requestBody?.content["application/json"];
  return [
    `curl ${method === "GET" ? "" : `-X ${method} `}'${url}'`,
    !isOpen && '-H "Authorization: Bearer $KEY"',
    json && "-H 'Content-Type: application/json'",
    json && `-d '${JSON.stringify(sampleOf(json.schema), null, 2).replaceAll("\n", "\n  ")}'`,
    requestBody && !json && "-F file=@FILE",
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}
