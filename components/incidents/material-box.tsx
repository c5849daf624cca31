import type { ReactNode } from "react";
import { Checkbox } from "@/components/ui/field";

export function MaterialBox({ isOn }: { isOn?: boolean }): ReactNode {
  return (
    <Checkbox name="material" defaultChecked={isOn}>
      It is material, so it cannot close without a legal review.
    </Checkbox>
  );
}
