"use client";

import clsx from "clsx";
import { CircleCheck, CircleX, LoaderCircle, TriangleAlert } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { Callout, ErrorMessage } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import type { Verdict } from "@/lib/assurance/verifier/verify";

export type Checking = (checks: typeof import("./check")) => Promise<Verdict>;

const UNFINISHED = "The check could not be run. See that you are online, and try again.";

const LOOKS = {
  good: { heading: "Verified.", label: "Holds", Icon: CircleCheck, colour: "text-good" },
  warn: { heading: "Verified in part.", label: "Not proved", Icon: TriangleAlert, colour: "text-warn" },
  bad: { heading: "Not verified.", label: "Fails", Icon: CircleX, colour: "text-bad" },
};
const toneOf = (holds: boolean, isUnproved?: boolean): keyof typeof LOOKS =>
  !holds ? "bad" : isUnproved ? "warn" : "good";

function Checks({ verdict: { holds, claim, checks } }: { verdict: Verdict }): ReactNode {
  const tone = toneOf(
    holds,
    checks.some(({ unproved }) => unproved),
  );
  return (
    <>
      <Callout tone={tone}>
        <strong className="font-semibold">{LOOKS[tone].heading}</strong>{" "}
        {tone === "good" ? claim : `What is claimed: ${claim}`}
      </Callout>
      <ul aria-label="Checks" className="divide-y">
        {checks.map(({ name, holds: isSound, detail, unproved }) => {
          const { Icon, label, colour } = LOOKS[toneOf(isSound, unproved)];
          return (
            <li key={name} className="flex gap-2.5 px-3 py-2">
              <Icon role="img" aria-label={label} className={clsx("mt-0.5 size-4 shrink-0", colour)} />
              <div className="min-w-0">
                <p className="font-medium first-letter:uppercase">{name}</p>
                <p className={clsx("text-xs wrap-anywhere", isSound ? "text-muted" : "text-bad")}>{detail}</p>
              </div>
            </li>
          );
        })}
      </ul>
    </>
  );
}

/** Runs a check as it appears, and again whenever it is given another. */
export function VerdictOf({ checking }: { checking: Checking }): ReactNode {
  const [done, setDone] = useState<{ checking: Checking; verdict?: Verdict; error?: string }>();
  useEffect(() => {
    let isWanted = true;
    void import("./check")
      .then(checking)
      .then(
        (verdict) => ({ verdict }),
        (error: unknown) => ({ error: error instanceof Refusal ? error.message : UNFINISHED }),
      )
      .then((result) => isWanted && setDone({ checking, ...result }));
    return () => void (isWanted = false);
  }, [checking]);
  const { verdict, error } = done?.checking === checking ? done : {};
  return (
    <div role="status" className="space-y-2">
      {!verdict && !error && (
        <p className="flex items-center gap-2 text-muted">
          <LoaderCircle aria-hidden className="size-4 motion-safe:animate-spin" />
          Recomputing in your browser…
        </p>
      )}
      <ErrorMessage error={error} />
      {verdict && <Checks verdict={verdict} />}
    </div>
  );
}
