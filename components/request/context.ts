import type { Auth } from "better-auth";
import { headers } from "next/headers";
import { cache } from "react";
import { sandboxPlugins } from "@/components/sandbox/plugins";
import { createAuth } from "@/lib/access/sign-in/auth";
import { configuredProvider, providerOptions } from "@/lib/access/sign-in/oidc";
import { resumeSession, type SessionUse, type Visit } from "@/lib/access/sign-in/sessions";
import { contextFor, type Context } from "@/lib/platform/context";
import { connect, type Database } from "@/lib/platform/database/client";
import { findInstallation, type Installation } from "@/lib/platform/installation";
import { readRuntime, siteOrigin } from "@/lib/platform/runtime";

// Next loads this module once for pages and once for routes, and they should share one pool.
const shared = globalThis as { plumblineDatabase?: Database };
let auth: Auth | undefined;
let providerAuth: Auth | undefined;

export function database(): Database {
  return (shared.plumblineDatabase ??= connect(readRuntime().databaseUrl));
}

function authWith(more: Parameters<typeof createAuth>[2]): Auth {
  const { kind, secret, origins } = readRuntime();
  return createAuth(database(), { secret, origins, cookiePrefix: `plumbline-${kind}` }, more);
}

export function authentication(): Auth {
  return (auth ??= authWith({ plugins: readRuntime().kind === "sandbox" ? sandboxPlugins : [] }));
}

/** Apart from the other, because it waits for the provider as it starts, and no page should. */
export function providerAuthentication(): Auth | undefined {
  const provider = configuredProvider();
  return provider && (providerAuth ??= authWith({ ...providerOptions(database(), provider), baseURL: siteOrigin() }));
}

export const installation = cache(async (): Promise<Installation> => (await findInstallation(database()))!);

export async function visitOf(request: Headers, use?: SessionUse): Promise<Visit | undefined> {
  const found = await authentication().api.getSession({ headers: request });
  return found ? resumeSession(database(), found.session.id, use) : undefined;
}

/** This request's session, which may still need a second factor. */
export const currentVisit = cache(async (): Promise<Visit | undefined> => visitOf(await headers()));

/** The context of whoever is making this request. Until they have finished signing in, they are a visitor. */
export const currentContext = cache(async (): Promise<Context> => {
  const visit = await currentVisit();
  const actor = visit?.needs ? undefined : visit?.actor;
  return { ...contextFor(database(), readRuntime().kind), actor, hasJustSignedIn: visit?.hasJustSignedIn };
});
