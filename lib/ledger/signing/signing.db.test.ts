import { createPublicKey, verify } from "node:crypto";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { createInstallation } from "../../operations/installation";
import { contextFor, writing } from "../../platform/context";
import { apiOf } from "../../testing/api";
import { freshDatabase } from "../../testing/database";
import { failuresOf, discrepanciesIn, keyringInMemory, verdictOn, withKey } from "../../testing/proof";
import { sandboxOf } from "../../testing/sandbox";
import { fromBase64, toBase64 } from "../tree/bytes";
import { isConsistent } from "../tree/proofs";
import { readKeptCheckpoint } from "../../assurance/kept-checkpoints";
import { keyringOf, newSecretKey } from "./keyring";
import { isSignedBy, parseCheckpoint, parseKey } from "./note";
import { listSigningKeys, readCheckpoint } from "./published";
import { ensureKey, rotateKey } from "./rotate";

describe("checkpoints", () => {
  it("can be kept and checked by anyone, across a change of key", async () => {
    const box = await withKey(await sandboxOf());
    const api = apiOf(box);
    const get = (line: string) => api("visitor", `GET /ledger/${line}`);
    const [kept, oldFile] = [(await get("checkpoint")).text, await box.closeFile("MVDA5")];

    await box.move("2021-03-27");
    const { fingerprint, retired, isHandedOver } = await rotateKey(box.visitor, box.keyring);
    const [older, newer] = [kept, (await get("checkpoint")).text].map((note) => parseCheckpoint(note)!);
    const { proof } = (await get(`consistency?from=${older!.size}&to=${newer!.size}`)).json;
    expect(isConsistent(older!, newer!, proof.map(fromBase64))).toBe(true);
    expect((await get(`checkpoint?size=${older!.size}`)).text).toBe(kept);
    expect((await get("checkpoints")).json.checkpoints).toMatchObject([{ fingerprint }, { note: kept }]);
    expect([(await get("consistency?from=9&to=3")).status, (await get("consistency?from=1&to=9999")).status]).toEqual([
      400, 404,
    ]);

    const { keys } = (await get("keys")).json;
    const [next, old] = keys.map(({ verifierKey }: { verifierKey: string }) => parseKey(verifierKey)!);
    expect([isHandedOver, isSignedBy(newer!, next), isSignedBy(newer!, old), isSignedBy(older!, next)]).toEqual([
      true,
      true,
      true,
      false,
    ]);
    const x = Buffer.from(old.publicKey).toString("base64url");
    const inOpenSsl = createPublicKey({ key: { kty: "OKP", crv: "Ed25519", x }, format: "jwk" });
    expect(verify(null, Buffer.from(older!.text), inOpenSsl, older!.signatures[0]!.bytes.subarray(4))).toBe(true);

    const newFile = await box.closeFile("MVDA5", oldFile.date);
    expect([failuresOf(oldFile, retired[0]!), failuresOf(newFile, keys[0].verifierKey)]).toEqual([{}, {}]);
    expect(Object.keys(failuresOf(newFile, retired[0]!))).toEqual(["key"]);
    expect(verdictOn(newFile, retired[0]!, fingerprint.toUpperCase())).toMatchObject({ holds: true, fingerprint });
    const checkpoint = readKeptCheckpoint(Buffer.from(`\uFEFF${kept.trim().replaceAll("\n", "\r\n")}`), "kept");
    expect(await discrepanciesIn(box.db, { kept: [{ name: "kept", checkpoint }] })).toEqual([]);
  });

  it("of a live installation are signed by its one key, from a file or a setting, and never by a stray one", async () => {
    const home = mkdtempSync(path.join(tmpdir(), "plumbline-"));
    onTestFinished(() => rmSync(home, { recursive: true }));
    const [context, file, stray] = [contextFor((await freshDatabase()).db, "live"), keyringOf(home), keyringInMemory()];
    await writing(context, async (scope) => {
      await createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, []);
      for (const keyring of [file, stray]) await ensureKey(scope, keyring);
    });
    expect(statSync(path.join(home, "signing-key")).mode & 0o777).toBe(0o600);
    await expect(readCheckpoint(context, stray)).rejects.toThrow("does not hold the key that signs this ledger");
    await expect(rotateKey(context, stray)).rejects.toThrow("add --lost");

    const secret = toBase64(file.read()[0]!);
    expect(await readCheckpoint(context, keyringOf("elsewhere", secret))).toBe(await readCheckpoint(context, file));
    expect(
      JSON.stringify([await context.db.ledgerEntry.findMany(), await context.db.signedCheckpoint.findMany()]),
    ).not.toContain(secret);
    await expect(rotateKey(context, keyringOf("elsewhere", secret))).rejects.toThrow("holds no new key");
    const both = keyringOf("elsewhere", `${secret},${toBase64(newSecretKey())}`);
    await rotateKey(context, both);
    await expect(readCheckpoint(context, file)).rejects.toThrow("does not hold the key");
    expect(await rotateKey(context, stray, { lost: true })).toMatchObject({ isHandedOver: false });
    expect((await listSigningKeys(context)).map(({ retiredAt }) => retiredAt !== undefined)).toEqual([
      false,
      true,
      true,
    ]);
  });
});
