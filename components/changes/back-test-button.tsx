"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useState, useTransition, type ReactNode } from "react";
import { backTestAction } from "@/components/changes/actions";
import { StepButton } from "@/components/ui/step-button";

const PAUSE_MS = 300;
// After this long, the worker was probably stopped in the middle.
const PATIENCE_MS = 120_000;

/** Asks for a back-test, and keeps the page fresh until it has come. A new result replaces this by its key. */
export function BackTestButton({
  id,
  isAwaited,
  mayAsk,
}: {
  id: string;
  isAwaited: boolean;
  mayAsk: boolean;
}): ReactNode {
  const router = useRouter();
  const [isWaiting, setWaiting] = useState(isAwaited);
  const [isRefreshing, startRefresh] = useTransition();
  useEffect(() => {
    if (!isWaiting || isRefreshing) return undefined;
    const timer = setTimeout(() => startRefresh(() => router.refresh()), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [isWaiting, isRefreshing, router]);
  useEffect(() => {
    const timer = isWaiting ? setTimeout(() => setWaiting(false), PATIENCE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isWaiting]);

  if (isWaiting) {
    return (
      <span role="status" className="flex items-center gap-1.5 text-xs text-muted">
        <LoaderCircle aria-hidden className="size-4 motion-safe:animate-spin" /> Back-testing
      </span>
    );
  }
  return (
    mayAsk && (
      <StepButton small action={() => backTestAction(id)} onDone={() => setWaiting(true)}>
        Back-test it on today’s data
      </StepButton>
    )
  );
}
