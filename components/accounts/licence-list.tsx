import type { ReactNode } from "react";
import { Badge } from "@/components/ui/status";
import type { LicenceListing } from "@/lib/governance/licences/organisations";
import { Row, Rows } from "./rows";

export function LicenceList({
  licences,
  actionOn,
}: {
  licences: readonly LicenceListing[];
  actionOn?: (licence: LicenceListing) => ReactNode;
}): ReactNode {
  return (
    <Rows>
      {licences.map((licence) => {
        const { id, product, status, from, through, indices } = licence;
        return (
          <Row
            key={id}
            title={`${id}, for ${product}`}
            badges={<Badge tone={status === "In force" ? "good" : "warn"}>{status}</Badge>}
            action={actionOn?.(licence)}
          >
            <span>{through ? `${from} to ${through}` : `From ${from}, with no end`}</span>
            <span className="basis-full">{indices.join(", ")}</span>
          </Row>
        );
      })}
    </Rows>
  );
}
