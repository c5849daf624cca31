import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer } from "smtp-server";
import type { Tls } from "./certificate";

export interface Received extends Email {
  /** Those of the envelope. */
  readonly recipients: string[];
}

const LOGIN = { username: "indices", password: "a password: for tests" };

/**
 * A real mail server on loopback. An address in `refusals` is turned away with that SMTP code. With `tls` it takes mail
 * only after STARTTLS and a password.
 */
export async function startMailbox(port = 0, tls?: Tls) {
  const messages: Received[] = [];
  const refusals = new Map<string, number>();
  const server = new SMTPServer({
    ...(tls ?? { disabledCommands: ["AUTH", "STARTTLS"] }),
    onAuth({ username, password }, _session, done) {
      if (username === LOGIN.username && password === LOGIN.password) done(null, { user: username });
      else done(new Error("Wrong password"));
    },
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, _session, done) {
      const responseCode = refusals.get(address);
      done(responseCode ? Object.assign(new Error("Not for this mailbox"), { responseCode }) : null);
    },
    onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      buffer(stream)
        .then((raw) => PostalMime.parse(raw))
        .then((email) => {
          messages.push({ ...email, recipients });
          done();
        }, done);
    },
  });
  // A sender that is stopped in mid-conversation resets its connection.
  server.on("error", () => {});
  const listener = server.listen(port, "127.0.0.1");
  await once(listener, "listening");
  return {
    url: `smtp://${tls ? `${LOGIN.username}:${encodeURIComponent(LOGIN.password)}@` : ""}127.0.0.1:${(listener.address() as AddressInfo).port}`,
    from: "Index operations <indices@example.com>",
    messages,
    refusals,
    /** The subject and text of each message that has arrived for an address. */
    textsTo: (address: string) =>
      messages
        .filter(({ recipients }) => recipients.includes(address))
        .map(({ subject, text }) => `${subject}\n${text}`),
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
export type Mailbox = Awaited<ReturnType<typeof startMailbox>>;
