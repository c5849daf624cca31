import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { SuccessMessage } from "@/components/ui/status";

export function ShownOnce({ secret, children }: { secret: string; children: ReactNode }): ReactNode {
  return (
    <SuccessMessage>
      <p>{children}</p>
      <div className="mt-1 [&_button]:text-left [&_button]:text-ink [&_svg]:shrink-0">
        <Copyable text={secret} />
      </div>
    </SuccessMessage>
  );
}
