"use client";

import { Download, ShieldCheck } from "lucide-react";
import { useCallback, type ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button-style";
import { Link } from "@/components/ui/link";
import { Sheet } from "@/components/ui/sheet";
import type { Instant } from "@/lib/core/time/instant";
import type { Shown } from "./check";
import { VerdictOf, type Checking } from "./verdict";

/** A close as the page shows it, or else a review by its id. */
interface Props extends Omit<Shown, "index"> {
  readonly ticker: string;
  /** The moment as of which the close is shown, if not now. */
  readonly at?: Instant;
  /** Which of a restated close's versions, from 1. */
  readonly version?: number;
  readonly small?: boolean;
}

/** Checks a close, or a review, in the reader's own browser. */
export function VerifyButton({ ticker, date, level, at, version, review, small }: Props): ReactNode {
  const which = version ? `&version=${version}` : at === undefined ? "" : `&knownAt=${new Date(at).toISOString()}`;
  const path = review ? `reviews/${review}/evidence` : `evidence?date=${date}${which}`;
  const address = `/api/v1/indices/${ticker}/${path}`;
  const checking = useCallback<Checking>(
    ({ checkPublished }) => checkPublished(address, { index: ticker, date, level, review }),
    [address, ticker, date, level, review],
  );
  return (
    <Sheet
      className={buttonStyle({ small })}
      trigger={
        <>
          <ShieldCheck aria-hidden />
          Verify
        </>
      }
      title={review ? `Verify the ${review} review of ${ticker}` : `Verify the close of ${ticker} on ${date}`}
      description={`Your browser recomputes ${review ? "the selection and the weights" : "the level"} from the evidence file, and checks it against the signed ledger.`}
    >
      <VerdictOf checking={checking} />
      <div className="space-y-3 border-t pt-4">
        <p className="text-xs text-muted">
          This page and its code come from the provider. To depend on neither, keep the file and run{" "}
          <code className="whitespace-nowrap text-ink">plumbline verify FILE --key KEY</code>. The keys are under{" "}
          <Link href="/proof" className="link">
            Proof
          </Link>
          .
        </p>
        <a href={address} download className={buttonStyle({ small: true })}>
          <Download aria-hidden />
          Evidence file
        </a>
      </div>
    </Sheet>
  );
}
