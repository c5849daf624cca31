import { once } from "node:events";
import net from "node:net";

export type WireFault = "disk full" | "cut before" | "cut after";
export type OnWrite = (write: { readonly sql: string; readonly isCommit: boolean }) => WireFault | undefined;

// The job queue's own statements are in lower case, and so are passed over.
const WRITE = /\b(INSERT INTO|DELETE FROM|UPDATE\s+"|COPY |graphile_worker\.add_job\()/;
const [QUERY, PARSE, SYNC] = ["Q", "P", "S"];

function simpleQuery(sql: string): Buffer {
  const message = Buffer.from(`${QUERY}\0\0\0\0${sql}\0`);
  message.writeInt32BE(message.length - 1, 1);
  return message;
}

// The server raises it, so the transaction is spoilt just as it is by a real one.
const DISK_FULL = simpleQuery(
  "DO $$ BEGIN RAISE disk_full USING MESSAGE = 'could not extend file: No space left on device'; END $$",
);

/** Cuts what a client sends into PostgreSQL's messages. Only the first has no letter before its length. */
function onMessages(client: net.Socket, take: (type: string, message: Buffer) => void): void {
  let [held, letter] = [Buffer.alloc(0), 0];
  client.on("data", (chunk) => {
    held = Buffer.concat([held, chunk]);
    while (held.length >= letter + 4 && held.length >= letter + held.readInt32BE(letter)) {
      const message = held.subarray(0, letter + held.readInt32BE(letter));
      held = held.subarray(message.length);
      take(message.toString("latin1", 0, letter), message);
      letter = 1;
    }
  });
}

function relay(client: net.Socket, server: net.Socket, onWrite: OnWrite): void {
  const cut = () => [client, server].forEach((socket) => socket.destroy());
  let fault: WireFault | undefined;
  let hasWritten = false;
  for (const socket of [client, server]) socket.setNoDelay().on("error", () => {});
  client.on("close", cut);
  server.on("close", () => client.end());
  server.on("data", (chunk) => (fault === "cut after" ? cut() : client.write(chunk)));

  onMessages(client, (type, message) => {
    if (type === QUERY || type === PARSE) {
      const sql = message.toString("latin1", 5);
      const [isCommit, isWrite] = [sql.startsWith("COMMIT"), WRITE.test(sql)];
      if (isWrite || (isCommit && hasWritten)) fault ??= onWrite({ sql, isCommit });
      hasWritten = !/^(BEGIN|COMMIT|ROLLBACK)\0/.test(sql) && (hasWritten || isWrite);
    }
    if (fault === "cut before") cut();
    else if (fault !== "disk full") {
      // One packet for a statement's several messages.
      server.cork();
      server.write(message);
      process.nextTick(() => server.uncork());
    } else if (type === QUERY || type === SYNC) {
      server.write(DISK_FULL);
      fault = undefined;
    }
  });
}

/** A way to a database on this machine, on which a test can make any write fail, or take the database away. */
export async function wireTo(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const [port, clients] = [Number(url.port), new Set<net.Socket>()];
  let [onWrite, isDown]: [OnWrite | undefined, boolean] = [undefined, false];
  const listener = net.createServer((client) => {
    if (isDown) return void client.destroy();
    clients.add(client.on("close", () => clients.delete(client)));
    relay(client, net.connect(port, "127.0.0.1"), (write) => onWrite?.(write));
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  url.port = String((listener.address() as net.AddressInfo).port);
  const takeDown = () => {
    isDown = true;
    for (const client of clients) client.destroy();
  };
  return {
    url: url.href,
    /** Is asked before each write and each commit of one. */
    watch: (hook?: OnWrite) => void (onWrite = hook),
    takeDown,
    bringBack: () => void (isDown = false),
    close() {
      takeDown();
      listener.close();
    },
  };
}
export type Wire = Awaited<ReturnType<typeof wireTo>>;
