"use client";

import clsx from "clsx";
import { useDeferredValue, useMemo, useRef, useState, type DragEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { VerdictOf, type Checking } from "./verdict";

export function FileVerifier(): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState<File>();
  const [typed, setTyped] = useState("");
  const [isOver, setOver] = useState(false);
  const key = useDeferredValue(typed);
  const checking = useMemo<Checking | undefined>(() => file && (({ checkFile }) => checkFile(file, key)), [file, key]);
  const hover = (isOn: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setOver(isOn);
  };
  return (
    <>
      <div
        onDragOver={hover(true)}
        onDragLeave={hover(false)}
        onDrop={(event) => {
          hover(false)(event);
          setFile(event.dataTransfer.files[0]);
        }}
        className={clsx(
          "flex flex-col items-center gap-3 rounded-md border border-dashed px-4 py-7 text-center",
          isOver ? "border-accent bg-accent/5" : "border-edge",
        )}
      >
        <p className={clsx("wrap-anywhere", file ? "font-medium" : "text-muted")}>
          {file?.name ?? "Drop an evidence file here, or a checkpoint that you kept."}
        </p>
        <Button onClick={() => chooser.current?.click()}>{file ? "Choose another" : "Choose a file"}</Button>
        <input
          ref={chooser}
          type="file"
          hidden
          onChange={({ target }) => {
            setFile(target.files?.[0] ?? file);
            // So that the same file, once edited, can be chosen again.
            target.value = "";
          }}
        />
      </div>
      <Field
        label="The key that you trust"
        hint="Optional: a fingerprint or a verifier key that reached you by another way. Without one, it must be a key of this installation."
      >
        {(control) => (
          <input
            {...control}
            className={clsx(control.className, "font-mono text-xs")}
            value={typed}
            spellCheck={false}
            autoComplete="off"
            onChange={({ target }) => setTyped(target.value)}
          />
        )}
      </Field>
      {checking && <VerdictOf checking={checking} />}
    </>
  );
}
