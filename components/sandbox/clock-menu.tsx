"use client";

import { ChevronDown, Clock } from "lucide-react";
import { useRouter } from "next/navigation";
import { Popover } from "radix-ui";
import { useEffect, useState, type ReactNode } from "react";
import { moveClockAction } from "@/components/sandbox/actions";
import { Button } from "@/components/ui/button";
import { Checkbox, InputField } from "@/components/ui/field";
import { Moment } from "@/components/ui/figure";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";
import { addDays } from "@/lib/core/time/day";
import { utcDay, type Instant } from "@/lib/core/time/instant";
import type { ClockState } from "@/lib/sandbox/clock";

const POLL_MS = 400;

type LiveClock = ClockState & { readonly next?: { readonly at: Instant; readonly text?: string } };

/** Follows the clock while it moves, and redraws the page when it arrives. */
function useLiveClock(rendered: ClockState, isOpen: boolean): LiveClock {
  const router = useRouter();
  const [seen, setSeen] = useState<{ since: ClockState; clock: LiveClock }>();
  const isMoving = rendered.progress !== undefined;
  useEffect(() => {
    if (!isMoving && !isOpen) return;
    let isWanted = true;
    const look = async (): Promise<void> => {
      const clock = await fetch("/sandbox/clock")
        .then((response) => response.json() as Promise<LiveClock>)
        .catch(() => undefined);
      if (!isWanted) return;
      if (!clock || clock.progress !== undefined) setTimeout(look, POLL_MS);
      // The new time is shown together with the page that belongs to it.
      else if (isMoving || clock.now !== rendered.now) return router.refresh();
      if (clock) setSeen({ since: rendered, clock });
    };
    void look();
    return () => void (isWanted = false);
  }, [rendered, isMoving, isOpen, router]);
  return seen?.since === rendered ? seen.clock : rendered;
}

export function ClockMenu({ clock: rendered, mayMove }: { clock: ClockState; mayMove: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [autoApprove, setAutoApprove] = useState(rendered.autoApprove);
  const { run, error, isPending } = useAction();
  const { now, next, progress, problem, dataEnd } = useLiveClock(rendered, isOpen);
  const isBusy = isPending || progress !== undefined;
  const move = (to: string): void => run(() => moveClockAction({ to, autoApprove }));

  return (
    <Popover.Root open={isOpen} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button small aria-busy={isBusy}>
          <Clock aria-hidden className={isBusy ? "motion-safe:animate-spin" : undefined} />
          <span className="sr-only">Clock:</span>
          <Moment at={now} />
          <ChevronDown aria-hidden className="text-muted" />
        </Button>
      </Popover.Trigger>
      <Popover.Content
        aria-label="Move the clock"
        align="end"
        sideOffset={6}
        collisionPadding={8}
        className="floating w-80 space-y-3 p-4 text-sm"
      >
        <p className="text-muted">
          The clock only moves forward, and data dated after it is unknown. {dataEnd && `The data ends on ${dataEnd}.`}
        </p>
        {mayMove ? (
          <>
            <Checkbox checked={autoApprove} onChange={(event) => setAutoApprove(event.target.checked)}>
              Let the sample accounts approve reviews on the way
            </Checkbox>
            <div className="grid grid-cols-2 gap-2">
              <Button disabled={isBusy} onClick={() => move("next-day")}>
                One day on
              </Button>
              <Button disabled={isBusy} onClick={() => move("next-event")}>
                To the next event
              </Button>
            </div>
            <p className="min-h-8 text-xs text-muted">
              {next && (
                <>
                  Next: <Moment at={next.at} />
                  {next.text && <span className="block">{next.text}</span>}
                </>
              )}
            </p>
            <form className="flex items-end gap-2" onSubmit={(event) => move(fieldsOf(event)("date"))}>
              <InputField
                label="To noon UTC on"
                className="grow"
                type="date"
                name="date"
                required
                min={utcDay(now)}
                defaultValue={addDays(utcDay(now), 7)}
              />
              <Button type="submit" disabled={isBusy}>
                Move
              </Button>
            </form>
          </>
        ) : (
          <p>To move it, act as any sample account but the auditor.</p>
        )}
        {isBusy && (
          <progress aria-label="The clock is moving" value={progress || undefined} className="block h-2 w-full" />
        )}
        <ErrorMessage error={error ?? (problem && `The clock stopped short: ${problem}`)} />
      </Popover.Content>
    </Popover.Root>
  );
}
