import { event, text } from "./event";

const email = text;

export const ACCESS_EVENTS = {
  "visibility.set": event(
    { visibility: text, reason: text },
    ({ visibility, reason }) => `made it ${visibility}: ${reason}`,
  ),
  "account.invited": event({ email }, ({ email }) => `invited ${email}`),
  "account.second-factor-added": event({ email }, ({ email }) => `set up a second factor for ${email}`),
  "account.second-factor-removed": event({ email }, ({ email }) => `removed the second factor of ${email}`),
  "account.backup-codes-renewed": event({ email }, ({ email }) => `made new backup codes for ${email}`),
  "account.confirmed": event({ email }, ({ email }) => `confirmed that ${email} is in its holder’s hands`),
  "account.signed-out": event({ email }, ({ email }) => `ended every session of ${email}`),
  "key.issued": event({ email, key: text, name: text }, ({ email, name }) => `issued the key “${name}” to ${email}`),
  "key.revoked": event({ email, key: text, name: text }, ({ email, name }) => `revoked the key “${name}” of ${email}`),
  "organisation.created": event({ name: text }, ({ name }) => `added the client organisation ${name}`),
  "organisation.renamed": event({ name: text }, ({ name }) => `renamed it ${name}`),
  "organisation.joined": event({ email }, ({ email }) => `made ${email} a member`),
  "organisation.left": event({ email }, ({ email }) => `ended the membership of ${email}`),
  "entitlement.granted": event({ licence: text }, ({ licence }) => `entitled its members under the licence ${licence}`),
  "entitlement.withdrawn": event(
    { licence: text },
    ({ licence }) => `withdrew its entitlement under the licence ${licence}`,
  ),
  // Only the host, as the rest of a URL may be a secret of its owner's.
  "webhook.added": event({ host: text }, ({ host }) => `added a webhook at ${host}`),
  "webhook.removed": event({ host: text }, ({ host }) => `removed the webhook at ${host}`),
  "webhook.gone": event({ host: text }, ({ host }) => `stopped the webhook at ${host}, whose receiver wants no more`),
};
