import type { Outcome } from "@/components/ui/use-action";

/** Calls one of better-auth's routes, which set the session's cookie. */
export async function callAuth(route: string, body: object = {}): Promise<Outcome> {
  const response = await fetch(`/api/auth/${route}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  if (response.ok) return { value: undefined };
  if (response.status === 401) return { error: "The e-mail address or the password is wrong." };
  return { error: ((await response.json()) as { message?: string }).message ?? "It did not work. Try again." };
}

/** Loads a page afresh, so that nothing of the last person's stays in the browser's memory. */
export function startAfresh(path?: string): void {
  if (path) location.assign(path);
  else location.reload();
}

export const signOut = (): void => void callAuth("sign-out").then(() => startAfresh("/"));
