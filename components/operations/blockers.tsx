import type { ReactNode } from "react";
import { Row, Rows } from "@/components/accounts/rows";
import { ButtonLink } from "@/components/ui/link";
import { groupBy } from "@/lib/core/collections";
import { plural } from "@/lib/core/numbers/format";
import type { CloseReport } from "@/lib/operations/monitoring/closes";
import { resolutionLink } from "@/lib/operations/monitoring/resolution-link";
import { CloseBadge } from "./close-badge";

const TICKERS_SHOWN = 30;

/** One cause often stops many indices, so each is said once. */
export function Blockers({ closes }: { closes: readonly CloseReport[] }): ReactNode {
  return (
    <Rows>
      {[...groupBy(closes, ({ status, reason }) => status + reason)].map(([key, alike]) => {
        const first = alike[0]!;
        const [{ label, link }, owed] = [resolutionLink(first), alike.reduce((sum, one) => sum + one.owed, 0)];
        const tickers = alike.slice(0, TICKERS_SHOWN).map(({ ticker }) => ticker);
        return (
          <Row
            key={key}
            title={first.reason}
            badges={<CloseBadge status={first.status} />}
            action={
              <ButtonLink small href={link}>
                {label}
              </ButtonLink>
            }
          >
            <span>
              {tickers.join(", ")}
              {alike.length > tickers.length && ` and ${alike.length - tickers.length} more`}
            </span>
            {owed > 0 && <span>{plural(owed, "missed close")}</span>}
          </Row>
        );
      })}
    </Rows>
  );
}
