import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { Figure, Moment } from "@/components/ui/figure";
import { Badge } from "@/components/ui/status";
import { Table, numeric } from "@/components/ui/table";
import type { PublishedCheckpoint, PublishedKey } from "@/lib/ledger/signing/published";

export function CheckpointTable({ checkpoints }: { checkpoints: readonly PublishedCheckpoint[] }): ReactNode {
  return (
    <Table
      label="Signed checkpoints"
      head={[
        "Signed",
        numeric("Entries"),
        { text: "Root", className: "max-sm:hidden" },
        { text: "Key", className: "max-sm:hidden" },
        { text: <span className="sr-only">File</span> },
      ]}
    >
      {checkpoints.map(({ size, root, fingerprint, signedAt }) => (
        <tr key={size + fingerprint}>
          <td>
            <Moment at={signedAt} />
          </td>
          <td className="text-right">
            <Figure value={String(size)} />
          </td>
          <td className="max-sm:hidden">
            <Copyable text={root} shown={root.slice(0, 16)} />
          </td>
          <td className="font-mono text-xs text-muted max-sm:hidden">{fingerprint.slice(0, 8)}</td>
          <td className="text-right">
            <a
              href={`/api/v1/ledger/checkpoint?size=${size}`}
              download={`checkpoint-${size}.txt`}
              aria-label={`Keep the checkpoint of ${size} entries`}
              className="link inline-flex min-h-6 items-center gap-1"
            >
              <Download aria-hidden className="size-3.5" />
              Keep
            </a>
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function KeyList({ keys }: { keys: readonly PublishedKey[] }): ReactNode {
  return (
    <ul className="divide-y">
      {keys.map(({ fingerprint, verifierKey, addedAt, retiredAt }) => (
        <li key={fingerprint} className="space-y-2 px-4 py-3">
          <p className="flex flex-wrap items-center justify-between gap-2 text-xs text-muted">
            <Badge tone={retiredAt ? "neutral" : "good"}>{retiredAt ? "Retired" : "In use"}</Badge>
            <span>
              {retiredAt ? "on" : "since"} <Moment at={retiredAt ?? addedAt} />
            </span>
          </p>
          <p className="max-w-[32ch] font-mono text-xs break-all">{fingerprint}</p>
          <p className="flex flex-wrap gap-x-4">
            <Copyable text={fingerprint} shown="Fingerprint" />
            <Copyable text={verifierKey} shown="Verifier key" />
          </p>
        </li>
      ))}
    </ul>
  );
}
