import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { PastImport } from "@/lib/operations/imports/list-imports";
import { newsIn } from "./outcome";

export function ImportList({ imports }: { imports: readonly PastImport[] }): ReactNode {
  return (
    <ul className="divide-y">
      {imports.map((past) => {
        const { id, files, source, importedAt, importedBy = "the command line", correction } = past;
        return (
          <li key={id} className="flex flex-wrap items-center justify-between gap-x-6 gap-y-1 px-4 py-3">
            <div className="min-w-0 wrap-anywhere">
              <Link className="link font-medium" href={`/console/data/imports/${id}`}>
                {files.length === 1 ? files[0]!.name : plural(files.length, "file")}
              </Link>
              <p className="mt-1 text-xs text-muted">
                {id} · from {source} · by {importedBy} · <Moment at={importedAt} />
              </p>
            </div>
            <div className="flex flex-wrap items-center gap-2 tabular-nums">
              {correction && <Badge tone="warn">Correction {correction}</Badge>}
              {newsIn(past)}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
