import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { Tabs } from "@/components/ui/tabs";
import { may } from "@/lib/access/roles";

const TABS = [
  { label: "Today", href: "/console/data" },
  { label: "Imports", href: "/console/data/imports" },
  { label: "Data exceptions", href: "/console/data/findings" },
  { label: "Sources", href: "/console/data/sources" },
  { label: "Feeds", href: "/console/data/feeds" },
  { label: "Assets", href: "/console/data/assets" },
];

export default async function DataLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { actor } = await currentContext();
  return (
    <>
      {may(actor, "read unpublished work") && (
        <Tabs label="Data" tabs={TABS} className="-mt-3 border-b max-sm:gap-2.5 sm:-mt-5" />
      )}
      {children}
    </>
  );
}
