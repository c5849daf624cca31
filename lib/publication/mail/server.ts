import { createTransport } from "nodemailer";
import { unsealLinks } from "../../platform/accounts/link-seal";
import type { Mail } from "../../platform/database/generated/client";
import { readSettings } from "../../platform/settings";
import { withLeaveLink } from "../delivery/subscriptions/store";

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
  readonly reason: string;
}

function failureOf({
  message,
  command,
  responseCode = 0,
}: Error & { command?: string; responseCode?: number }): Failure {
  return {
    isFinal: responseCode >= 500 && (command === "RCPT TO" || command === "DATA"),
    reason: message.replaceAll("\0", "").slice(0, LONGEST_ERROR),
  };
}

/** Hands one message to the server, and returns why not if that fails. */
export async function send({ url, from }: MailServer, mail: Mail, leaveUrl?: string): Promise<Failure | undefined> {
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
      text: withLeaveLink(unsealLinks(mail.text, mail.recipient), leaveUrl),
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
    return failureOf(error as Error);
  } finally {
    transport.close();
  }
}
