import { expect, it } from "vitest";
import { failureOf } from "./failure";

it.each([
  ["RCPT TO", "550 5.1.1 <relay@example.com>: User unknown in relay recipient table", "recipient"],
  ["RCPT TO", "550 <sender@example.com> is not known here", "recipient"],
  ["RCPT TO", "552 5.2.2 Mailbox full", "recipient"],
  ["DATA", "552 5.3.4 Message too big", "recipient"],
  ["RCPT TO", "450 4.2.0 Greylisted", "passing"],
  ["RCPT TO", "530 5.7.0 Authentication required", "sender"],
  ["RCPT TO", "554 5.7.1 <a@example.com>: Relay access denied", "sender"],
  ["RCPT TO", "454 4.7.1 <a@example.com>: Relay access denied", "sender"],
  ["RCPT TO", "550 relay not permitted", "sender"],
  ["RCPT TO", "553 5.1.8 <indices@example.com>: Domain not found", "sender"],
  ["DATA", "550 5.4.5 Daily user sending limit exceeded", "sender"],
  ["DATA", "554 Message rejected: the address is not verified", "sender"],
  ["MAIL FROM", "550 5.1.0 Not allowed", "sender"],
])("takes %s answered by %s for a fault of the %s", (command, response, of) => {
  const error = Object.assign(new Error(response), { command, response, responseCode: parseInt(response) });
  expect(failureOf(error, "smtp://127.0.0.1", false).of).toBe(of);
});
