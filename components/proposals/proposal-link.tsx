import clsx from "clsx";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

interface ProposalLinkProps {
  readonly id: string;
  readonly className?: string;
  readonly title?: string;
  /** By default, its id. */
  readonly children?: ReactNode;
}

export function ProposalLink({ id, className, title, children = id }: ProposalLinkProps): ReactNode {
  return (
    <Link className={clsx("link", className)} href={`/console/proposals/${id}`} title={title}>
      {children}
    </Link>
  );
}
