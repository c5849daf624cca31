import type { ReactNode } from "react";
import { textParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { ImportList } from "@/components/imports/import-list";
import { Importer } from "@/components/imports/importer";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { listImports } from "@/lib/operations/imports/list-imports";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Imports" };

export default function ImportsPage({ searchParams }: RouteProps): Promise<ReactNode> {
  return pageFor(async (context) => {
    const { imports, next, sources } = await listImports(context, textParam((await searchParams).before));
    const older = next && (
      <ButtonLink small href={`?before=${next}`}>
        Older
      </ButtonLink>
    );
    return (
      <>
        <PageHeader title="Imports">
          Market data from files, as they were downloaded or saved. All of a file is imported, or none of it.
        </PageHeader>
        {may(context.actor, "import market data") && <Importer sources={sources} />}
        <Panel title="Past imports" note="Those that brought something new." actions={older} flush>
          {imports.length > 0 ? <ImportList imports={imports} /> : <Empty>No file has been imported yet.</Empty>}
        </Panel>
      </>
    );
  });
}
