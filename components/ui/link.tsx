import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { buttonStyle, type ButtonLook } from "./button-style";

/** Every page is made on request, so fetching ahead would have the server work for each link in view. */
export function Link(props: Omit<ComponentProps<typeof NextLink>, "prefetch">): ReactNode {
  return <NextLink {...props} prefetch={false} />;
}

export function ButtonLink({ look, small, ...link }: ComponentProps<typeof Link> & ButtonLook): ReactNode {
  return <Link {...link} className={buttonStyle({ look, small })} />;
}
