import Form from "next/form";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button-style";
import { InputField, Options, SelectField } from "@/components/ui/field";
import { ButtonLink } from "@/components/ui/link";
import { groupBy } from "@/lib/core/collections";
import type { Person } from "@/lib/governance/registers/form";
import { BY_RULE, type LedgerSearch } from "@/lib/assurance/ledger-entries";

interface LedgerSearchProps {
  readonly search: LedgerSearch;
  readonly people: readonly Person[];
  readonly types: readonly string[];
}

export function LedgerSearchForm({ search, people, types }: LedgerSearchProps): ReactNode {
  return (
    <Form
      key={JSON.stringify(search)}
      action="/console/ledger"
      role="search"
      aria-label="Ledger"
      className="grid grid-cols-2 items-end gap-3 md:grid-cols-4 xl:grid-cols-[2fr_repeat(5,1fr)_auto]"
    >
      <InputField
        label="Text"
        className="max-xl:col-span-2"
        type="search"
        name="text"
        placeholder="Words, or a hash"
        defaultValue={search.text}
      />
      <SelectField label="Person" name="person" defaultValue={search.person} blank="Anyone">
        <option value={BY_RULE}>Plumbline</option>
        <Options of={people.map(({ id, name }) => [id, name])} />
      </SelectField>
      <SelectField label="Type" name="type" defaultValue={search.type} blank="Any">
        {[...groupBy(types, (type) => type.split(".")[0]!)].map(([family, members]) => (
          <optgroup key={family} label={family}>
            {members.length > 1 && <option value={family}>{family}, any</option>}
            <Options of={members} />
          </optgroup>
        ))}
      </SelectField>
      <InputField label="From" type="date" name="from" defaultValue={search.from} />
      <InputField label="Through" type="date" name="through" defaultValue={search.through} />
      <InputField label="About" name="subject" placeholder="An id or a ticker" defaultValue={search.subject} />
      <div className="flex gap-2">
        <button className={buttonStyle({ look: "primary" })}>Search</button>
        {Object.values(search).some(Boolean) && (
          <ButtonLink look="quiet" href="/console/ledger">
            Clear
          </ButtonLink>
        )}
      </div>
    </Form>
  );
}
