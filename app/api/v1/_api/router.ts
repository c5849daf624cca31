import type { Operation } from "./operation";
import { Problem } from "./respond";

export const BASE_PATH = "/api/v1";

const isParameter = (part: string): boolean => part.startsWith("{");
/** Sorts a fixed name before a parameter in the same place. */
const shapeOf = ({ path }: Operation): string =>
  path
    .split("/")
    .map((part) => Number(isParameter(part)))
    .join("");

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new Problem(400, "The path holds a % that starts no valid escape.");
  }
}

function match({ path }: Operation, given: readonly string[]): Record<string, string> | undefined {
  const parts = path.split("/");
  const fits =
    parts.length === given.length && parts.every((part, at) => (isParameter(part) ? given[at] : part === given[at]));
  if (!fits) return undefined;
  return Object.fromEntries(parts.flatMap((part, at) => (isParameter(part) ? [[part.slice(1, -1), given[at]!]] : [])));
}

export function route(
  operations: readonly Operation[],
  request: Request,
): { operation: Operation; params: Record<string, string> } {
  const given = new URL(request.url).pathname.slice(BASE_PATH.length).split("/").map(decode);
  const atPath = operations
    .filter((operation) => match(operation, given))
    .sort((a, b) => shapeOf(a).localeCompare(shapeOf(b)));
  if (atPath.length === 0) throw new Problem(404, `There is no such route. ${BASE_PATH}/openapi.json lists them all.`);
  const operation = atPath.find(({ method }) => method === (request.method === "HEAD" ? "GET" : request.method));
  if (operation) return { operation, params: match(operation, given)! };
  const allow = [...new Set(atPath.flatMap(({ method }) => (method === "GET" ? [method, "HEAD"] : [method])))].join(
    ", ",
  );
  throw new Problem(405, `This route takes ${allow}.`, { allow });
}
