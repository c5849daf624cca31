import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { Tabs } from "@/components/ui/tabs";
import { may } from "@/lib/access/roles";
import { REGISTERS } from "@/lib/governance/registers/registers";

const TABS = [
  { label: "Overview", href: "/console/oversight" },
  ...REGISTERS.map(({ label, name }) => ({ label, href: `/console/oversight/${name}` })),
  { label: "Meeting pack", href: "/console/oversight/meeting-pack" },
  { label: "Ledger", href: "/console/ledger" },
];

export default async function OversightLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { actor } = await currentContext();
  return (
    <>
      {may(actor, "read unpublished work") && (
        <Tabs label="Oversight" tabs={TABS} className="-mt-3 flex-wrap gap-y-0! border-b sm:-mt-5" />
      )}
      {children}
    </>
  );
}
