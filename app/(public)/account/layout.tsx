import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { PageHeader } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { Tabs } from "@/components/ui/tabs";
import { readOwnAccount } from "@/lib/access/accounts/accounts";
import { ROLE_NAMES } from "@/lib/platform/actor";

const TABS = [
  { label: "Signing in", href: "/account" },
  { label: "API keys", href: "/account/keys" },
  { label: "Webhooks", href: "/account/webhooks" },
];
const LICENCES = { label: "Licences", href: "/account/licences" };

export default async function AccountLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const context = await currentContext();
  if (!context.actor) return children;
  const { name, email, role, organisation } = await readOwnAccount(context);
  return (
    <div className="mx-auto max-w-4xl space-y-6">
      <PageHeader title={name} badges={<Badge>{ROLE_NAMES[role]}</Badge>}>
        <span className="wrap-anywhere">{[email, organisation?.name].filter(Boolean).join(" · ")}</span>
      </PageHeader>
      <Tabs label="Your account" tabs={role === "client" ? [...TABS, LICENCES] : TABS} className="border-b" />
      {children}
    </div>
  );
}
