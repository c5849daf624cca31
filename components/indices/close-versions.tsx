import type { ReactNode } from "react";
import { Figure, Moment } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import type { OpenedClose } from "@/lib/publication/constituents";
import { KnownLink } from "./point-in-time";

export function CloseVersions({ ticker, close }: { ticker: string; close: OpenedClose }): ReactNode {
  const { versions, day } = close;
  return (
    <Panel flush title="Versions" note="This close was restated. Each version opens into the prices that made it.">
      <ol className="divide-y">
        {versions.map(({ level, publishedAt, batch, correction }, at) => (
          <li
            key={batch}
            className={`flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-2 ${batch === close.batch ? "bg-accent/5" : ""}`}
          >
            <KnownLink
              className="link"
              aria-current={batch === close.batch || undefined}
              href={`/indices/${ticker}/closes/${day}?version=${at + 1}`}
            >
              Version {at + 1}
            </KnownLink>
            <Figure value={level} className="font-medium" />
            <span className="mr-auto text-muted">
              <Moment at={publishedAt} />
              {correction && `, under ${correction}`}
            </span>
            {at < versions.length - 1 ? <Badge tone="warn">Superseded</Badge> : <Badge tone="good">Stands</Badge>}
          </li>
        ))}
      </ol>
    </Panel>
  );
}
