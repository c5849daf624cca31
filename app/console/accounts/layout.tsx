import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { Tabs } from "@/components/ui/tabs";
import { may } from "@/lib/access/roles";

const TABS = [
  { label: "People", href: "/console/accounts" },
  { label: "Organisations", href: "/console/accounts/organisations" },
  { label: "Keys", href: "/console/accounts/keys" },
  { label: "Visibility", href: "/console/accounts/visibility" },
];

export default async function AccountsLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { actor } = await currentContext();
  return (
    <>
      {may(actor, "read the accounts") && <Tabs label="Access" tabs={TABS} className="-mt-3 border-b sm:-mt-5" />}
      {children}
    </>
  );
}
