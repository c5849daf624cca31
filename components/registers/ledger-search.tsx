import Form from "next/form";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button-style";
import { Field } from "@/components/ui/field";
import { Link } from "@/components/ui/link";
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
      <Field label="Text" className="max-xl:col-span-2">
        {(control) => (
          <input {...control} type="search" name="text" placeholder="Words, or a hash" defaultValue={search.text} />
        )}
      </Field>
      <Field label="Person">
        {(control) => (
          <select {...control} name="person" defaultValue={search.person}>
            <option value="">Anyone</option>
            <option value={BY_RULE}>Plumbline</option>
            {people.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        )}
      </Field>
      <Field label="Type">
        {(control) => (
          <select {...control} name="type" defaultValue={search.type}>
            <option value="">Any</option>
            {[...groupBy(types, (type) => type.split(".")[0]!)].map(([family, members]) => (
              <optgroup key={family} label={family}>
                {members.length > 1 && <option value={family}>{family}, any</option>}
                {members.map((type) => (
                  <option key={type}>{type}</option>
                ))}
              </optgroup>
            ))}
          </select>
        )}
      </Field>
      <Field label="From">
        {(control) => <input {...control} type="date" name="from" defaultValue={search.from} />}
      </Field>
      <Field label="Through">
        {(control) => <input {...control} type="date" name="through" defaultValue={search.through} />}
      </Field>
      <Field label="About">
        {(control) => (
          <input {...control} name="subject" placeholder="An id or a ticker" defaultValue={search.subject} />
        )}
      </Field>
      <div className="flex gap-2">
        <button className={buttonStyle({ look: "primary" })}>Search</button>
        {Object.values(search).some(Boolean) && (
          <Link className={buttonStyle({ look: "quiet" })} href="/console/ledger">
            Clear
          </Link>
        )}
      </div>
    </Form>
  );
}
