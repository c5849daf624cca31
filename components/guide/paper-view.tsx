import type { ReactNode } from "react";
import { Table } from "@/components/ui/table";
import type { Equation, Term } from "@/lib/engine/models/guide-text";
import { clausesBefore, splitSubscripts, type Block, type Paper } from "@/lib/methodology/guide/paper";

const notation = (source: string): ReactNode =>
  splitSubscripts(source).map((part, at) => (at % 2 ? <sub key={at}>{part}</sub> : part));

function EquationView({ left, right, over }: Equation): ReactNode {
  return (
    <p className="flex items-center gap-2 whitespace-nowrap sm:text-base">
      <span>{notation(left)} = </span>
      <span className="text-center">
        <span className="block px-1 py-0.5">{notation(right)}</span>
        {over && <span className="sr-only"> divided by </span>}
        {over && <span className="block border-t border-ink px-1 py-0.5">{notation(over)}</span>}
      </span>
    </p>
  );
}

function Terms({ terms, areSymbols }: { terms: readonly Term[]; areSymbols?: boolean }): ReactNode {
  return (
    <dl>
      {terms.map(([term, meaning], at) => (
        <div key={at} className="grid grid-cols-[min(12rem,36%)_minmax(0,1fr)] gap-x-4 border-t py-1.5">
          <dt className="text-muted">{areSymbols ? notation(term) : term}</dt>
          <dd className="whitespace-pre-line">{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

interface BlockProps {
  readonly block: Block;
  readonly title: string;
  readonly numberOf: (clause: number) => string;
}

function BlockView({ block, title, numberOf }: BlockProps): ReactNode {
  switch (block.kind) {
    case "text":
      return <p className="max-w-3xl whitespace-pre-line">{block.text}</p>;
    case "terms":
      return <Terms terms={block.terms} />;
    case "clauses":
      return (
        <ol className="space-y-2.5">
          {block.clauses.map(({ text, cites }, at) => (
            <li key={at} className="grid grid-cols-[2.5rem_minmax(0,1fr)] md:grid-cols-[2.5rem_minmax(0,1fr)_9rem]">
              <span className="text-muted tabular-nums">{numberOf(at)}</span>
              <span className="whitespace-pre-line">{text}</span>
              {cites && (
                <span className="text-xs leading-5.5 text-muted max-md:col-start-2 md:pl-3 md:text-right">
                  § {cites}
                </span>
              )}
            </li>
          ))}
        </ol>
      );
    case "table":
      return (
        <div className="rounded-md border wrap-normal">
          <Table label={`${title}, as a table`} head={block.columns}>
            {block.rows.map((row, line) => (
              <tr key={line} className="align-baseline">
                {row.map((cell, at) => (
                  <td key={at} className={cell.length > 20 ? "min-w-64" : "whitespace-nowrap tabular-nums"}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </Table>
        </div>
      );
    case "formula":
      return (
        <figure className="space-y-2 not-first-of-type:pt-2">
          <figcaption className="font-medium">{block.caption}</figcaption>
          <div className="flex flex-wrap items-center justify-center gap-x-12 gap-y-2 rounded-md bg-wash p-3">
            {block.equations.map((equation, at) => (
              <EquationView key={at} {...equation} />
            ))}
          </div>
          <Terms areSymbols terms={block.symbols} />
        </figure>
      );
  }
}

/** A guide or a statement, beside its contents. */
export function PaperView({ paper: { title, sections } }: { paper: Paper }): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[14rem_minmax(0,1fr)]">
      <nav aria-label="Contents" className="max-lg:hidden lg:sticky lg:top-6">
        <ol>
          {sections.map((section, at) => (
            <li key={at}>
              <a href={`#section-${at + 1}`} className="flex py-1 text-muted hover:text-ink">
                <span className="w-6 shrink-0 tabular-nums">{at + 1}</span>
                {section.title}
              </a>
            </li>
          ))}
        </ol>
      </nav>
      <article aria-label={title} className="divide-y rounded-lg border bg-surface leading-relaxed wrap-anywhere">
        {sections.map((section, at) => (
          <section key={at} id={`section-${at + 1}`} aria-label={section.title} className="space-y-3 p-4 sm:p-6">
            <div className="flex flex-wrap items-baseline justify-between gap-x-4">
              <h3 className="text-base font-semibold">
                <span className="mr-2.5 text-muted tabular-nums">{at + 1}</span> {section.title}
              </h3>
              {section.basis && <p className="text-xs text-muted">{section.basis}</p>}
            </div>
            {section.blocks.map((block, place) => (
              <BlockView
                key={place}
                block={block}
                title={section.title}
                numberOf={(clause) => `${at + 1}.${clausesBefore(section, place) + clause + 1}`}
              />
            ))}
          </section>
        ))}
      </article>
    </div>
  );
}
