const LONGEST_ERROR = 500;

export interface Failure {
  /**
   * - `recipient`: the server refused this address or message for good.
   * - `passing`: it asked for this message to be tried later.
   * - `sender`: it will not carry our mail as things stand, which is for whoever runs Plumbline to put right.
   * - `connection`: it cannot be spoken to, so the next message would fare no better.
   */
  readonly of: "recipient" | "passing" | "sender" | "connection";
  readonly reason: string;
}

export type SmtpError = Error & { code?: string; command?: string; response?: string; responseCode?: number };

const UNREACHABLE = ["cannot be reached", "Check that it runs, and PLUMBLINE_SMTP_URL."];
export const CONNECTION_FAULTS: Record<string, readonly string[]> = {
  ECONNECTION: UNREACHABLE,
  ESOCKET: UNREACHABLE,
  ETIMEDOUT: UNREACHABLE,
  EDNS: UNREACHABLE,
  EPROTOCOL: ["does not answer as one", "Check PLUMBLINE_SMTP_URL."],
  ETLS: ["offers no encryption that works", "Mail to another machine, and any password, is sent only over TLS."],
  EAUTH: ["turned down the name or the password", "Check PLUMBLINE_SMTP_URL."],
};
const OUR_FAULT = [
  "will not carry our mail",
  "Check PLUMBLINE_SMTP_URL, PLUMBLINE_MAIL_FROM and the account's limits.",
];

// RFC 3463: x.1 is the address, but for 7 and 8, which are the sender's; x.2 the mailbox; 3.4 and x.6 the message.
const ABOUT_THIS_MAIL = /^(1\.(?![78]$)\d+|2\.\d+|3\.4|6\.\d+)$/;
// For servers that give no such code, or a general one.
const ABOUT_US = /relay|authenticat|sender|sending|daily|rate limit|throttl/i;

function sideOf({ command, response = "", responseCode = 0 }: SmtpError): Failure["of"] {
  if (responseCode === 0) return "passing";
  if (command === "MAIL FROM" || [421, 454, 530].includes(responseCode)) return "sender";
  const ofThisMail = responseCode >= 500 ? "recipient" : "passing";
  const detail = /^\d{3}[ -][45]\.([1-7]\.\d{1,3})\b/.exec(response)?.[1];
  if (detail && ABOUT_THIS_MAIL.test(detail)) return ofThisMail;
  // The answer may quote the address, which could hold any word.
  if (ABOUT_US.test(response.replace(/\S+@\S+/g, ""))) return "sender";
  if (responseCode < 500) return "passing";
  const codes = command === "RCPT TO" ? [501, 550, 551, 552, 553] : [552];
  return !detail && codes.includes(responseCode) ? "recipient" : "sender";
}

/** `isDown` says whether a second connection failed too: one message can break a connection by itself. */
export function failureOf(error: SmtpError, url: string, isDown: boolean): Failure {
  const said = error.message.replaceAll("\0", "").slice(0, LONGEST_ERROR);
  const of = isDown ? "connection" : sideOf(error);
  const [what, advice] = CONNECTION_FAULTS[error.code ?? ""] ?? (of === "sender" ? OUR_FAULT : []);
  return { of, reason: what ? `The mail server at ${new URL(url).host} ${what} (${said}). ${advice}` : said };
}
