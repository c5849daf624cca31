import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { Callout } from "@/components/ui/status";

export function ShownOnce({ secret, children }: { secret: string; children: ReactNode }): ReactNode {
  return (
    <Callout tone="good" role="status">
      <p>{children}</p>
      <div className="mt-1 [&_button]:text-left [&_button]:text-ink [&_svg]:shrink-0">
        <Copyable text={secret} />
      </div>
    </Callout>
  );
}
