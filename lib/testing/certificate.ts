import { writeFileSync } from "node:fs";
import path from "node:path";
import { generate } from "selfsigned";

/** A certificate for 127.0.0.1, with the setting that makes a process trust it. */
export async function loopbackCertificate(folder: string) {
  const { private: key, cert } = await generate([{ name: "commonName", value: "127.0.0.1" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }],
  });
  const file = path.join(folder, `${crypto.randomUUID()}.pem`);
  writeFileSync(file, cert);
  return { tls: { key, cert }, trust: { NODE_EXTRA_CA_CERTS: file } };
}
export type Tls = Awaited<ReturnType<typeof loopbackCertificate>>["tls"];
