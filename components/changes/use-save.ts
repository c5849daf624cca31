import { useRouter } from "next/navigation";
import type { FormEvent } from "react";
import { useAction, type ActionState, type Outcome } from "@/components/ui/use-action";

/** The proposal being amended, with the hash that it had when the form was opened. */
export type Amends = { readonly id: string; readonly hash: string } | undefined;

/** Saves a draft when its form is sent, and goes to its page. */
export function useSave(
  save: () => Promise<Outcome<string>>,
  onSaved?: () => void,
): Omit<ActionState, "run"> & { onSubmit(event: FormEvent): void } {
  const router = useRouter();
  const { run, ...state } = useAction();
  return {
    ...state,
    onSubmit(event) {
      event.preventDefault();
      run(save, (id) => {
        onSaved?.();
        router.push(`/console/proposals/${id}`);
      });
    },
  };
}
