import type { ReactNode } from "react";
import { KeepFresh } from "@/components/ui/keep-fresh";

export const AwaitDelivery = (): ReactNode => <KeepFresh seconds={2} />;
