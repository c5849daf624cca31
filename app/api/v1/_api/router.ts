import { addRoute, createRouter, findRoute } from "rou3";
import type { Operation } from "./operation";
import { Problem } from "./respond";

export const BASE_PATH = "/api/v1";
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new Problem(400, "The path holds a % that starts no valid escape.");
  }
}

export function routerOf(
  operations: readonly Operation[],
): (request: Request) => { operation: Operation; params: Record<string, string> } {
  const router = createRouter<Operation>();
  const methodsOf = ({ method }: Operation): string[] => (method === "GET" ? [method, "HEAD"] : [method]);
  for (const one of operations)
    for (const method of methodsOf(one)) addRoute(router, method, one.path.replace(/\{(\w+)\}/g, ":$1"), one);
  return (request) => {
    const path = new URL(request.url).pathname.slice(BASE_PATH.length);
    const found = findRoute(router, request.method, path);
    const params = Object.entries(found?.params ?? {}).map(([name, value]) => [name, decode(value)] as const);
    if (found) return { operation: found.data, params: Object.fromEntries(params) };
    const allow = METHODS.filter((method) => findRoute(router, method, path)).join(", ");
    if (allow) throw new Problem(405, `This route takes ${allow}.`, { allow });
    throw new Problem(404, `There is no such route. ${BASE_PATH}/openapi.json lists them all.`);
  };
}
