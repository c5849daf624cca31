import { createTransport } from "nodemailer";
import { unsealLinks } from "./link-seal";
import type { Mail } from "../database/generated/client";
import { isLoopback } from "../loopback";
import { readSettings } from "../settings";
import { CONNECTION_FAULTS, failureOf, type Failure, type SmtpError } from "./failure";
import { withLinks, type Links } from "./footer";

const CONNECT_MS = 15_000;
const SILENCE_MS = 60_000;

export interface MailServer {
  readonly url: string;
  readonly from: string;
}

export function configuredMailServer(): MailServer | undefined {
  const { PLUMBLINE_SMTP_URL: url, PLUMBLINE_MAIL_FROM: from } = readSettings();
  return url && from ? { url, from } : undefined;
}

/** Hands one message to the server, and returns why not if that fails. */
export async function send({ url, from }: MailServer, mail: Mail, links: Links): Promise<Failure | undefined> {
  const { leaveUrl } = links;
  const { password, hostname } = new URL(url);
  const transport = createTransport({
    url,
    // Mail carries password links and unannounced decisions, so only this machine may have it in the clear.
    requireTLS: password !== "" || !isLoopback(hostname),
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
    const isDown =
      ((error as SmtpError).code ?? "") in CONNECTION_FAULTS && !(await transport.verify().catch(() => false));
    return failureOf(error as Error, url, isDown);
  } finally {
    transport.close();
  }
}
