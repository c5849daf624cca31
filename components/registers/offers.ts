import { takeStepAction } from "@/components/registers/actions";
import type { EntryView, FormOptions } from "@/lib/governance/registers/read-registers";
import type { Register } from "@/lib/governance/registers/register";
import type { Offer } from "./step-form";

/** The forms of the steps that the entry's reader may take. */
export function offersOn(register: Register, entry: EntryView, options: FormOptions): Offer[] {
  return entry.steps.map((step) => {
    const { label, form, amends, closes } = register.steps[step]!;
    return {
      label,
      form,
      options,
      values: amends && entry.values,
      note: closes && `This closes ${entry.id} for good. Its history stays.`,
      send: takeStepAction.bind(null, { register: register.name, id: entry.id, step, seen: entry.history.length }),
    };
  });
}
