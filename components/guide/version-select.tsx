"use client";

import { usePathname, useRouter, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/field";

interface VersionSelectProps {
  readonly label: string;
  /** The parameter of the page's address that it sets. */
  readonly name: string;
  /** What each such parameter now stands at, given or not. */
  readonly chosen: Readonly<Record<string, string>>;
  readonly options: readonly (readonly [version: string, label: string])[];
}

export function VersionSelect({ label, name, chosen, options }: VersionSelectProps): ReactNode {
  const [router, path, query] = [useRouter(), usePathname(), useSearchParams()];
  const choose = (version: string): void => {
    const next = new URLSearchParams({ ...Object.fromEntries(query), ...chosen, [name]: version });
    router.push(`${path}?${next}`, { scroll: false });
  };
  return (
    <SelectField label={label} value={chosen[name]} onChange={({ target }) => choose(target.value)} options={options} />
  );
}
