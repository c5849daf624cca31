import { z } from "zod";
import { Refusal } from "@/lib/core/errors";
import { findInstallation } from "@/lib/platform/installation";
import { routesOf, simulated, type Operation } from "../_api";
import type { OpenApi } from "../_api/openapi";
import { describeApi } from "./description";

const route = routesOf("Service", { isOpen: true });
const health = route(
  "GET /health",
  {
    id: "health",
    summary: "Whether the data is loaded and the app is ready. It answers 503 until then.",
    isProbe: true,
    reply: z.object({ status: z.literal("ready"), kind: z.enum(["sandbox", "live"]), simulated }),
  },
  async ({ context }) => {
    const installation = await findInstallation(context.db).catch(() => undefined);
    if (!installation) throw new Refusal("unavailable", "The database cannot be reached.");
    return { status: "ready" as const, ...installation };
  },
);

export function serviceOperations(all: () => readonly Operation[]): Operation[] {
  let document: OpenApi | undefined;
  const openapi = route(
    "GET /openapi.json",
    { id: "openapi", summary: "This description.", reply: z.looseObject({}) },
    async ({ context, origin }) => {
      const { kind } = (await findInstallation(context.db))!;
      return (document ??= describeApi(all(), kind, origin));
    },
  );
  return [health, openapi];
}
