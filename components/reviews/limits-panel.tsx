import type { ReactNode } from "react";
import { Figure } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { numeric, Table } from "@/components/ui/table";
import { Decimal } from "@/lib/core/numbers/decimal";
import type { LimitCheck } from "@/lib/engine/weighting/limit-check";

function Headroom({ headroom }: Pick<LimitCheck, "headroom">): ReactNode {
  const room = new Decimal(headroom);
  if (room.isZero()) return <Badge tone="accent">Binding</Badge>;
  return (
    <>
      {room.isNegative() && <Badge tone="bad">Broken</Badge>}{" "}
      <Figure value={headroom} percent places={room.abs().lessThan("0.0001") ? 4 : 2} />
    </>
  );
}

export function LimitsPanel({ limits }: { limits: readonly LimitCheck[] }): ReactNode {
  return (
    <Panel flush title="Limits" note="Each bound in the rules, against the new weights.">
      <Table label="Limits" head={["Applies to", ...["Bound", "New weight", "Headroom"].map(numeric)]}>
        {limits.map(({ subject, side, bound, value, headroom, nearest }, at) => (
          <tr key={at}>
            <th scope="row">
              {subject}
              {nearest && <span className="block text-xs text-muted">Nearest: {nearest}</span>}
            </th>
            <td className="text-right">
              <span className="text-xs whitespace-nowrap text-muted">{side === "max" ? "at most" : "at least"}</span>{" "}
              <Figure value={bound} percent />
            </td>
            <td className="text-right">
              <Figure value={value} percent />
            </td>
            <td className="text-right">
              <Headroom headroom={headroom} />
            </td>
          </tr>
        ))}
      </Table>
    </Panel>
  );
}
