"use client";

import { useState, type ReactNode } from "react";
import { retryAction } from "@/components/feeds/actions";
import { Button } from "@/components/ui/button";
import { ErrorMessage } from "@/components/ui/status";
import { useAction } from "@/components/ui/use-action";
import { plural } from "@/lib/core/numbers/format";
import type { Retry } from "@/lib/operations/monitoring/operations";

function outcomeOf({ published, pulling }: Retry): string {
  const closes = published > 0 ? `Published ${plural(published, "close")}.` : "No close could go out.";
  return pulling.length > 0 ? `${closes} Pulling ${pulling.join(", ")} again.` : closes;
}

export function RetryNow(): ReactNode {
  const { run, error, isPending } = useAction();
  const [retry, setRetry] = useState<Retry>();
  return (
    <div className="flex flex-wrap items-center gap-3">
      <p role="status" className="text-muted empty:hidden">
        {retry && !isPending && outcomeOf(retry)}
      </p>
      <ErrorMessage error={error} />
      <Button disabled={isPending} onClick={() => run(retryAction, setRetry)}>
        Retry now
      </Button>
    </div>
  );
}
