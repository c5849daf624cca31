import clsx from "clsx";
import { FileSpreadsheet, Upload } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useIsLive } from "@/components/ui/button";
import { LIMITS } from "@/lib/market/read/limits";

/** The input lies unseen over the whole zone, so the browser itself takes a drop, a click and the keyboard. */
export function DropZone({
  name,
  label = "File of market data",
  onFile,
}: {
  name?: string;
  label?: string;
  onFile: (file: File) => void;
}): ReactNode {
  const [isOver, setIsOver] = useState(false);
  const Icon = name ? FileSpreadsheet : Upload;
  return (
    <div
      className={clsx(
        "relative flex min-w-0 items-center justify-center gap-3 rounded-md border border-dashed px-4 outline-offset-2 outline-accent hover:bg-wash has-focus-visible:outline-2",
        name ? "py-3" : "py-9",
        isOver ? "border-accent bg-accent/5" : "border-edge",
      )}
    >
      <Icon aria-hidden className="size-5 shrink-0 text-muted" />
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">{name ?? "Drop a file here, or choose one"}</p>
        <p className="text-xs text-muted">
          {name ? "Drop or choose another to replace it." : `CSV, TSV or xlsx, up to ${LIMITS.uploadBytes / 1e6} MB`}
        </p>
      </div>
      <input
        type="file"
        aria-label={label}
        title=""
        disabled={!useIsLive()}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onDragEnter={() => setIsOver(true)}
        onDragLeave={() => setIsOver(false)}
        onDrop={() => setIsOver(false)}
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) onFile(file);
          // So that the same file can be chosen again once it has been amended.
          target.value = "";
        }}
      />
    </div>
  );
}
