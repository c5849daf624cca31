import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { Offer } from "@/lib/governance/exceptions/suggested-fixes";

const FORMS = { override: "/console/discretion/new", event: "/console/events/new" };

/** Each opens the form of a proposal, filled in. */
export function OfferLinks({ offers, className }: { offers: readonly Offer[]; className: string }): ReactNode {
  return offers.map(({ label, form, fields }) => (
    <Link key={label} className={className} href={`${FORMS[form]}?${new URLSearchParams(fields)}`}>
      <span className="truncate">{label}</span>
    </Link>
  ));
}
