import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import type { Letter } from "@/lib/publication/mail/read-mail";
import { DeliveryBadge } from "./delivery-badge";

// Only the path is followed, so nothing that someone typed can lead off this site.
const OWN_LINK = /https?:\/\/[\w.:-]+(\/subscription\/[\w/-]+)$/;

function Paragraph({ text }: { text: string }): ReactNode {
  const link = OWN_LINK.exec(text);
  return (
    <p className="whitespace-pre-wrap wrap-anywhere">
      {text.slice(0, link?.index)}
      {link && (
        <a className="link text-ink" href={link[1]}>
          {link[0]}
        </a>
      )}
    </p>
  );
}

export function LetterList({ letters }: { letters: readonly Letter[] }): ReactNode {
  return (
    <ul className="divide-y">
      {letters.map(({ id, subject, text, queuedAt, status }) => (
        <li key={id} className="space-y-2 px-4 py-4">
          <div className="flex flex-wrap items-baseline justify-between gap-x-4 gap-y-1">
            <h3 className="font-medium wrap-anywhere">{subject}</h3>
            <span className="flex items-center gap-2 text-xs text-muted">
              <Moment at={queuedAt} />
              {status !== "held" && <DeliveryBadge status={status} />}
            </span>
          </div>
          <div className="space-y-2 text-muted">
            {text.split(/\n{2,}/).map((paragraph, at) => (
              <Paragraph key={at} text={paragraph} />
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}
