import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { OPERATIONS } from "../_operations";
import type { Operation } from "./operation";
import { openApiOf } from "./openapi";

const V1 = path.join(import.meta.dirname, "..");
const files = readdirSync(V1, { recursive: true, encoding: "utf8" });
const document = openApiOf(OPERATIONS, "session");
const described = Object.entries(document.paths).flatMap(([where, methods]) =>
  Object.values(methods).map((one) => ({ ...one, where })),
);

it("has no route beside the one that serves the described operations", () => {
  expect(files.filter((name) => /(^|[\\/])(route|page)\.\w+$/.test(name))).toEqual([
    path.join("[[...path]]", "route.ts"),
  ]);
});

it("describes every operation that is declared, once and under a name of its own", async () => {
  const areas = files.filter((name) => name.startsWith("_operations") && /(?<!\.test)\.ts$/.test(name));
  const exported = (await Promise.all(areas.map((name) => import(path.join(V1, name))))).flatMap((area) =>
    Object.values(area).flat(),
  );
  const declared = new Set((exported as Operation[]).filter((one) => one?.handle));
  expect(described.map(({ operationId }) => operationId).sort()).toEqual([...declared].map(({ id }) => id).sort());
  expect(new Set(described.map(({ operationId }) => operationId)).size).toBe(described.length);
  // OpenAPI forbids two paths that differ only in their parameters' names.
  const shapes = Object.keys(document.paths).map((where) => where.replace(/\{\w+\}/g, "{}"));
  expect(shapes.filter((shape, at) => shapes.indexOf(shape) !== at)).toEqual([]);
});

it("declares each path's parameters, and refers to nothing that is not in the document", () => {
  for (const { where, parameters } of described) {
    const inPath = parameters.filter((one) => one.in === "path").map(({ name }) => `{${name}}`);
    expect(inPath.sort(), where).toEqual((where.match(/\{\w+\}/g) ?? []).sort());
  }
  expect([...new Set(JSON.stringify(document).match(/(?<="\$ref":")[^"]*/g))]).toEqual([
    "#/components/responses/Problem",
  ]);
});
