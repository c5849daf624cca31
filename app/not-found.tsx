import type { ReactNode } from "react";
import { Refused } from "@/components/shell/refused";
import { currentContext } from "@/components/request/context";

export default async function NotFound(): Promise<ReactNode> {
  const { actor } = await currentContext();
  return <Refused code="not-found" message="There is no page at this address." isVisitor={!actor} />;
}
