import type { ReactNode } from "react";
import { textParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { NewEntryForm } from "@/components/registers/step-form";
import { PageHeader } from "@/components/ui/layout";
import { permissionToAdd } from "@/lib/governance/registers/keep";
import { formOptions } from "@/lib/governance/registers/read-registers";
import { registerNamed } from "@/lib/governance/registers/registers";
import { authorise } from "@/lib/access/roles";
import { addEntryAction } from "@/components/registers/actions";

export const metadata = { title: "New entry" };

export default async function NewEntryPage({ params, searchParams }: RouteProps<"register">): Promise<ReactNode> {
  const { register: name } = await params;
  const indices = textParam((await searchParams).indices)?.split(",");
  return pageFor(async (context) => {
    const register = registerNamed(name);
    authorise(context, permissionToAdd(register));
    const { label, form } = register.opening;
    const folder = `/console/oversight/${name}`;
    const send = addEntryAction.bind(null, name, {});
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader title={label} trail={[[register.label, folder]]}>
          {register.purpose}
        </PageHeader>
        <NewEntryForm
          folder={folder}
          offer={{ label, form, send, values: { indices }, options: await formOptions(context) }}
        />
      </div>
    );
  });
}
