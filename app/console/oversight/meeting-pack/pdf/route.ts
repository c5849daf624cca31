import { downloadFor } from "@/app/_server/download";
import { readPack } from "@/lib/assurance/meeting-pack/read-pack";
import { printPack } from "@/lib/assurance/meeting-pack/print-pack";

export function GET(request: Request): Promise<Response> {
  return downloadFor(async (context) => {
    const pack = await readPack(context, Object.fromEntries(new URL(request.url).searchParams));
    const name = ["meeting pack", pack.from, "to", pack.through, ...pack.labels]
      .join(" ")
      .toLowerCase()
      .replaceAll(" ", "-");
    return { name: `${name}.pdf`, type: "application/pdf", body: await printPack(pack) };
  });
}
