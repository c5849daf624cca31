import { printPdf } from "../../platform/pdf/print";
import type { Pack } from "./pack";

export const printPack = (pack: Pack): Promise<Buffer> =>
  printPdf("lib/assurance/meeting-pack/render-pack.tsx", "renderPack", pack);
