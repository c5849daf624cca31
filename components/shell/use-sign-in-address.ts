import { usePathname, useSearchParams } from "next/navigation";

/** The sign-in page, set to lead back here. */
export function useSignInAddress(): string {
  const [path, query] = [usePathname(), useSearchParams().toString()];
  return `/sign-in?next=${encodeURIComponent(query ? `${path}?${query}` : path)}`;
}
