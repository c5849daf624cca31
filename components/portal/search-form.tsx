import { Search } from "lucide-react";
import Form from "next/form";
import type { ReactNode } from "react";

export function SearchForm({ text, knownAt }: { text?: string; knownAt?: string }): ReactNode {
  return (
    <Form action="/search" role="search" prefetch={false} className="relative">
      <Search aria-hidden className="absolute top-2.25 left-2.5 size-3.5 text-muted" />
      <input
        key={text}
        type="search"
        name="q"
        required
        maxLength={200}
        defaultValue={text}
        aria-label="Search indices and assets"
        placeholder="Name, ticker or ISIN"
        className="control w-52 pl-8 sm:w-64"
      />
      {knownAt && <input type="hidden" name="knownAt" value={knownAt} />}
    </Form>
  );
}
