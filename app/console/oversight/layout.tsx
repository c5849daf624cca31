import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { OversightTabs } from "@/components/registers/oversight-tabs";
import { may } from "@/lib/access/roles";

export default async function OversightLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { actor } = await currentContext();
  return (
    <>
      {may(actor, "read unpublished work") && <OversightTabs />}
      {children}
    </>
  );
}
