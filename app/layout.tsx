import "@fontsource-variable/inter";
import "./globals.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DraftAuthor } from "@/components/changes/kept-draft";
import { OverridePermission } from "@/components/overrides/override-link";
import { Header } from "@/components/shell/header";
import { DataOrigin } from "@/components/ui/download";
import { Link } from "@/components/ui/link";
import { may } from "@/lib/access/roles";
import { readableIndices } from "@/lib/publication/audience";
import { currentContext, installation } from "@/components/request/context";
import { SandboxBar } from "./sandbox/parts";

export const dynamic = "force-dynamic";
export const metadata: Metadata = {
  title: { default: "Plumbline", template: "%s · Plumbline" },
  description: "Financial indices: exact, explained, approved and reproducible.",
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const context = await currentContext();
  const { kind, simulated } = await installation();
  const indices = (await readableIndices(context)).map(({ ticker, name, identifiers }) => ({
    ticker,
    name,
    isin: identifiers.isin,
  }));
  return (
    <html lang="en">
      <body className="flex min-h-dvh flex-col">
        <a href="#main" className="floating fixed top-2 left-2 px-3 py-2 not-focus:sr-only">
          Skip to content
        </a>
        {kind === "sandbox" && <SandboxBar context={context} simulated={simulated} />}
        <Header actor={context.actor} indices={indices} />
        <main id="main" className="mx-auto w-full max-w-7xl grow space-y-6 px-4 py-6 sm:px-6 sm:py-8">
          <OverridePermission isGiven={may(context.actor, "make proposals")}>
            <DataOrigin isSimulated={simulated}>
              <DraftAuthor id={context.actor?.id}>{children}</DraftAuthor>
            </DataOrigin>
          </OverridePermission>
        </main>
        <footer className="mx-auto flex w-full max-w-7xl flex-wrap justify-between gap-x-6 gap-y-1 px-4 py-6 text-xs text-muted sm:px-6">
          <p>
            Calculated by Plumbline from the providers’ public guides. It is not affiliated with them, and these are not
            their official values.
          </p>
          <p className="flex flex-wrap gap-x-4 gap-y-2">
            <Link className="link" href="/sources">
              Data sources
            </Link>
            <Link className="link" href="/complaints">
              Make a complaint
            </Link>
            <Link className="link" href="/subscribe">
              Subscribe
            </Link>
            <Link className="link" href="/reference">
              API reference
            </Link>
          </p>
        </footer>
      </body>
    </html>
  );
}
