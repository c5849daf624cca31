import { createTransport } from "nodemailer";
import { unsealLinks } from "../../platform/accounts/link-seal";
import type { Mail } from "../../platform/database/generated/client";
import { readSettings } from "../../platform/settings";
import { withLinks, type Links } from "./footing";

const CONNECT_MS = 15_000;
const SILENCE_MS = 60_000;
const LONGEST_ERROR = 500;

export interface MailServer {
  readonly url: string;
  readonly from: string;
}

export function configuredMailServer(): MailServer | undefined {
  const { PLUMBLINE_SMTP_URL: url, PLUMBLINE_MAIL_FROM: from } = readSettings();
  return url && from ? { url, from } : undefined;
}

export interface Failure {
  /** The server refused this address or message for good. Any other fault, a wrong password too, may pass. */
  readonly isFinal: boolean;
  /** It is not about this message, so the next would fare no better. */
  readonly isOutage: boolean;
  readonly reason: string;
}

type SmtpError = Error & { code?: string; command?: string; responseCode?: number };

const UNREACHABLE = ["cannot be reached", "Check that it runs, and PLUMBLINE_SMTP_URL."];
const OUTAGES: Record<string, readonly string[]> = {
  ECONNECTION: UNREACHABLE,
  ESOCKET: UNREACHABLE,
  ETIMEDOUT: UNREACHABLE,
  EDNS: UNREACHABLE,
  EPROTOCOL: ["does not answer as one", "Check PLUMBLINE_SMTP_URL."],
  ETLS: ["offers no encryption that works", "A password is sent only over TLS."],
  EAUTH: ["turned down the name or the password", "Check PLUMBLINE_SMTP_URL."],
};

function failureOf(
  { message, code = "", command, responseCode = 0 }: SmtpError,
  url: string,
  isOutage: boolean,
): Failure {
  const said = message.replaceAll("\0", "").slice(0, LONGEST_ERROR);
  const [what, advice] = OUTAGES[code] ?? [];
  return {
    isFinal: responseCode >= 500 && (command === "RCPT TO" || command === "DATA"),
    isOutage,
    reason: what ? `The mail server at ${new URL(url).host} ${what} (${said}). ${advice}` : said,
  };
}

/** Hands one message to the server, and returns why not if that fails. */
export async function send({ url, from }: MailServer, mail: Mail, links: Links): Promise<Failure | undefined> {
  const { leaveUrl } = links;
  const transport = createTransport({
    url,
    // A password never travels in the clear.
    requireTLS: new URL(url).password !== "",
    connectionTimeout: CONNECT_MS,
    greetingTimeout: CONNECT_MS,
    socketTimeout: SILENCE_MS,
  });
  try {
    await transport.sendMail({
      from,
      // As an object, so that it is never read as a list.
      to: { name: "", address: mail.recipient },
      subject: mail.subject,
      text: withLinks(unsealLinks(mail.text, mail.recipient), links),
      messageId: `<${mail.key}@${/@([^@>]+)>?$/.exec(from)![1]}>`,
      headers: {
        "Auto-Submitted": "auto-generated",
        // RFC 8058. It is marked as prepared, so that it stays on one line.
        ...(leaveUrl && {
          "List-Unsubscribe": { prepared: true, value: `<${leaveUrl}>` },
          "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
        }),
      },
    });
    return undefined;
  } catch (error) {
    // One message can break a connection too, and must not hold up those behind it.
    const isOutage = ((error as SmtpError).code ?? "") in OUTAGES && !(await transport.verify().catch(() => false));
    return failureOf(error as Error, url, isOutage);
  } finally {
    transport.close();
  }
}
