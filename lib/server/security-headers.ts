import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";

const POLICY = "content-security-policy";
const ALWAYS = "frame-ancestors 'none'; base-uri 'none'; object-src 'none'";
const INERT = `default-src 'none'; ${ALWAYS}`;

/** Only scripts that carry this answer's nonce run. Styles may be inline, as charts and menus position themselves so. */
function pagePolicy(): string {
  const scripts = `script-src 'nonce-${randomBytes(16).toString("base64")}' 'strict-dynamic'`;
  return `default-src 'self'; ${scripts}; style-src 'self' 'unsafe-inline'; img-src 'self' data:; form-action 'self'; ${ALWAYS}`;
}

export function setSecurityHeaders(request: IncomingMessage, response: ServerResponse, isHttps: boolean): void {
  const policy = request.url?.startsWith("/api/") ? INERT : pagePolicy();
  // Next takes the nonce for its scripts from the request.
  request.headers[POLICY] = policy;
  response.setHeader(POLICY, policy);
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("referrer-policy", "same-origin");
  response.setHeader("cross-origin-opener-policy", "same-origin");
  if (isHttps) response.setHeader("strict-transport-security", "max-age=31536000; includeSubDomains");
  // Next keeps a header that is already set, so a download cannot set its own policy.
  const { writeHead } = response;
  response.writeHead = (...given: unknown[]) => {
    if (response.hasHeader("content-disposition")) response.setHeader(POLICY, INERT);
    return Reflect.apply(writeHead, response, given);
  };
}
