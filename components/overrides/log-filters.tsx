import Form from "next/form";
import type { ReactNode } from "react";
import { sentenceCase } from "@/components/indices/labels";
import { Button } from "@/components/ui/button";
import { InputField, SelectField } from "@/components/ui/field";
import { ButtonLink } from "@/components/ui/link";
import type { LogEntry, LogFilters } from "@/lib/governance/overrides/log";
import { CATEGORIES, CLASSES, LOG_STATUSES, VERDICTS } from "@/lib/governance/overrides/terms";

export function LogFilterForm({ filters, entries }: { filters: LogFilters; entries: readonly LogEntry[] }): ReactNode {
  const among = (values: (entry: LogEntry) => readonly (string | undefined)[]): Record<string, string> =>
    Object.fromEntries(
      entries
        .flatMap(values)
        .flatMap((value) => value ?? [])
        .sort()
        .map((value) => [value, value]),
    );
  const choices: readonly [keyof LogFilters, string, Record<string, string>][] = [
    ["index", "Index", among(({ tickers }) => tickers)],
    ["asset", "Asset", among(({ about }) => [about])],
    ["person", "Person", among(({ proposer, approvers }) => [proposer, ...approvers])],
    ["category", "Category", CATEGORIES],
    ["class", "Class", Object.fromEntries(CLASSES.map((name) => [name, sentenceCase(name)]))],
    ["status", "Status", LOG_STATUSES],
    ["verdict", "Oversight", { awaited: "Awaits review", unanswered: "Awaits an answer", ...VERDICTS }],
  ];
  return (
    <Form
      action="/console/discretion"
      role="search"
      className="grid grid-cols-2 items-end gap-3 sm:grid-cols-4 lg:grid-cols-6"
    >
      <InputField label="Search" className="col-span-2" type="search" name="search" defaultValue={filters.search} />
      {choices.map(([name, label, options]) => (
        <SelectField
          key={name}
          label={label}
          name={name}
          defaultValue={filters[name]}
          blank="Any"
          options={Object.entries(options)}
        />
      ))}
      <InputField label="Proposed from" type="date" name="from" defaultValue={filters.from} />
      <InputField label="Proposed until" type="date" name="through" defaultValue={filters.through} />
      <div className="flex gap-2">
        <Button type="submit">Filter</Button>
        <ButtonLink look="quiet" href="/console/discretion">
          Clear
        </ButtonLink>
      </div>
    </Form>
  );
}
