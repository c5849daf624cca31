import type { ReactNode } from "react";
import { ClockMenu } from "@/components/sandbox/clock-menu";
import { SampleButtons, SampleMenu, type Sample } from "@/components/sandbox/sample-accounts";
import { may } from "@/lib/access/roles";
import type { Context } from "@/lib/platform/context";
import { readClock } from "@/lib/sandbox/clock";
import { sampleActors } from "@/lib/sandbox/sample-accounts";

async function samples({ db, actor }: Context): Promise<Sample[]> {
  return (await sampleActors(db)).map(({ id, name, email, role }) => ({
    name,
    email,
    role,
    isCurrent: id === actor?.id,
  }));
}

export async function SandboxBar({ context, simulated }: { context: Context; simulated: boolean }): Promise<ReactNode> {
  return (
    <aside aria-label="Sandbox" className="border-b border-amber/40 bg-amber/15">
      <div className="mx-auto flex max-w-7xl flex-wrap items-center gap-x-3 gap-y-1 px-4 py-1.5 text-xs sm:px-6">
        <p className="mr-auto text-warn">
          <strong className="font-semibold">Sandbox.</strong>{" "}
          {simulated ? "All assets, prices and levels are simulated." : "These are not official index values."}
        </p>
        <div className="flex gap-2">
          <ClockMenu clock={await readClock(context.db)} mayMove={may(context.actor, "move the sandbox's clock")} />
          <SampleMenu samples={await samples(context)} />
        </div>
      </div>
    </aside>
  );
}

export async function SampleSignIn({ context, next }: { context: Context; next?: string }): Promise<ReactNode> {
  return <SampleButtons samples={await samples(context)} next={next} />;
}
