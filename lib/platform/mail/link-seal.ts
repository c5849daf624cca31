import { createHmac } from "node:crypto";
import { readRuntime } from "../runtime";

// Mail is kept for ever, and staff can read it. So a link is stored without its proof, which is added as it is sent.
const SEAL = "[sealed]";
const SEALED = /(?<=\?link=)([\w-]{22})\.\[sealed\]/g;

/** It covers the address, so a sealed link that is pasted into somebody else's mail opens nothing. */
export function proofOf(id: string, email: string): string {
  return createHmac("sha256", readRuntime().secret).update(`password link ${id} ${email}`).digest("base64url");
}

export const sealedLink = (origin: string, id: string): string => `${origin}/sign-in/password?link=${id}.${SEAL}`;

export function unsealLinks(text: string, recipient: string): string {
  return text.replace(SEALED, (_, id: string) => `${id}.${proofOf(id, recipient)}`);
}
