"use client";

import { Download } from "lucide-react";
import { createContext, useContext, type ReactNode } from "react";
import { useKeepingKnownAt } from "@/components/indices/point-in-time";
import { toCsv, type Row } from "@/lib/market/csv";
import { buttonStyle } from "./button-style";

/** The address of a file made from what is already on the page. */
export const csvAddress = (columns: readonly string[], rows: readonly Row[]): string =>
  `data:text/csv;charset=utf-8,${encodeURIComponent(toCsv(columns, rows))}`;

const Simulated = createContext(false);

/** Files made on the page say in their names when their data is simulated. */
export function DataOrigin({ isSimulated, children }: { isSimulated: boolean; children: ReactNode }): ReactNode {
  return <Simulated value={isSimulated}>{children}</Simulated>;
}

interface DownloadLinkProps {
  readonly label: string;
  readonly href: string;
  readonly file?: string;
  readonly format?: string;
}

export function DownloadLink({ label, href, file = "", format = "CSV" }: DownloadLinkProps): ReactNode {
  const keep = useKeepingKnownAt();
  const name = useContext(Simulated) ? file.replace(/\.csv$/, "-simulated.csv") : file;
  return (
    <a
      href={href.startsWith("/api/") && !href.includes("knownAt=") ? keep(href) : href}
      download={name}
      aria-label={`${label} as ${format}`}
      className={buttonStyle({ small: true })}
    >
      <Download aria-hidden />
      {format}
    </a>
  );
}

/** A table of the API in both of its formats. */
export function TableDownloads({ label, href }: Pick<DownloadLinkProps, "label" | "href">): ReactNode {
  return ["CSV", "xlsx"].map((format) => (
    <DownloadLink
      key={format}
      {...{ label, format }}
      href={`${href}${href.includes("?") ? "&" : "?"}format=${format.toLowerCase()}`}
    />
  ));
}
