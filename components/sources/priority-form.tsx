"use client";

import { ArrowDown, ArrowUp, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { proposePriorityAction } from "@/components/sources/actions";
import { DraftForm } from "@/components/proposals/draft-form";
import { Button } from "@/components/ui/button";
import { InputField, Suggestions, TextAreaField } from "@/components/ui/field";
import { isSameSource } from "@/lib/engine/market/sources";

interface PriorityFormProps {
  readonly known: readonly string[];
  readonly start: readonly string[];
  readonly from: string;
}

export function PriorityForm({ known, start, from }: PriorityFormProps): ReactNode {
  const [order, setOrder] = useState(start);
  const [typed, setTyped] = useState("");
  const isListed = (name: string): boolean => order.some((one) => isSameSource(one, name));
  const withTyped = typed.trim() && !isListed(typed.trim()) ? [...order, typed.trim()] : [...order];
  const add = (): void => {
    setOrder(withTyped);
    setTyped("");
  };
  const move = (at: number, to: number): void => {
    if (to >= 0 && to < order.length) setOrder(order.toSpliced(at, 1).toSpliced(to, 0, order[at]!));
  };
  return (
    <DraftForm
      open={(field) => proposePriorityAction({ order: withTyped, from: field("from"), reason: field("reason") })}
    >
      <ol aria-label="Sources, best first" className="divide-y rounded-md border empty:hidden">
        {order.map((name, at) => (
          <li key={name} className="flex items-center gap-1 py-1.5 pr-1.5 pl-3">
            <span className="w-5 shrink-0 text-muted tabular-nums">{at + 1}</span>
            <span className="mr-auto min-w-0 font-medium wrap-anywhere">{name}</span>
            <Button small look="quiet" aria-label={`Move ${name} up`} onClick={() => move(at, at - 1)}>
              <ArrowUp aria-hidden />
            </Button>
            <Button small look="quiet" aria-label={`Move ${name} down`} onClick={() => move(at, at + 1)}>
              <ArrowDown aria-hidden />
            </Button>
            <Button
              small
              look="quiet"
              aria-label={`Leave out ${name}`}
              onClick={() => setOrder(order.toSpliced(at, 1))}
            >
              <X aria-hidden />
            </Button>
          </li>
        ))}
      </ol>
      <div className="flex items-end gap-2">
        <InputField
          label="Another source"
          className="grow"
          list="sources"
          autoComplete="off"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Suggestions id="sources" values={known.filter((name) => !isListed(name))} />
        <Button onClick={add}>Add</Button>
      </div>
      <InputField
        label="From"
        hint="It holds for the values dated from this day on."
        className="sm:max-w-72"
        type="date"
        name="from"
        required
        defaultValue={from}
      />
      <TextAreaField label="Reason" hint="It is published with the order." name="reason" rows={3} required />
    </DraftForm>
  );
}
