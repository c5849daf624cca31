import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { ImportOutcome, Notes } from "@/components/imports/outcome";
import { Figure, Moment } from "@/components/ui/figure";
import { Columns, Facts, PageHeader, Panel, type Fact } from "@/components/ui/layout";
import { readImport } from "@/lib/operations/imports/list-imports";
import type { ImportedFile } from "@/lib/operations/imports/terms";
import { SETTINGS, TEXT_SETTINGS } from "@/lib/market/read/mapping";

export const metadata = { title: "Import" };

function factsOf({ kind, asset, rows, records, sha256, mapping }: ImportedFile): Fact[] {
  const { columns = {}, tickers = {}, ...settings } = { kind, ...mapping, asset };
  const labels: Record<string, { label: string; choices?: Record<string, string> }> = { ...SETTINGS, ...TEXT_SETTINGS };
  return [
    ["New daily rows", rows > 0 && <Figure key="rows" value={String(rows)} />],
    ["Other new records", records > 0 && <Figure key="records" value={String(records)} />],
    ...Object.entries(settings).map(([name, value]): Fact => [
      labels[name]!.label,
      labels[name]!.choices?.[value ?? ""] ?? value,
    ]),
    ...Object.entries(columns).map(([name, field]): Fact => [`Column ${name}`, field]),
    ...Object.entries(tickers).map(([name, asset]): Fact => [`Ticker ${name}`, asset]),
    [
      "SHA-256",
      <code key="hash" className="text-xs">
        {sha256}
      </code>,
    ],
  ];
}

export default function ImportPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  return pageFor(async (context) => {
    const past = await readImport(context, (await params).id);
    const facts: Fact[] = [
      ["Source", past.source],
      ["Known since", <Moment key="at" at={past.importedAt} />],
      ["Imported by", past.importedBy ?? "The command line"],
    ];
    return (
      <>
        <PageHeader title={`Import ${past.id}`} trail={[["Imports", "/console/data/imports"]]} />
        <Columns
          lead={
            <Panel title="Origin">
              <Facts facts={facts} />
            </Panel>
          }
        >
          <Panel title="What came of it">
            <ImportOutcome result={past} />
            <Notes notes={past.notes} />
          </Panel>
          {past.files.map((file, at) => (
            <Panel key={at} title={past.files.length > 1 ? `${at + 1}. ${file.name}` : file.name}>
              <Facts facts={factsOf(file)} />
            </Panel>
          ))}
        </Columns>
      </>
    );
  });
}
