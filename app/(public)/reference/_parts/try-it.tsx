"use client";

import { useState, useTransition, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { fieldsOf } from "@/components/ui/use-action";
import { CodeBlock } from "./parts";

const LONGEST = 6000;

interface Answer {
  readonly status: string;
  readonly text: string;
}

async function textOf(response: Response): Promise<string> {
  const type = response.headers.get("content-type") ?? "";
  if (type.includes("json")) return JSON.stringify(await response.json(), null, 2);
  if (/^text\/(?!event-stream)|\+xml/.test(type)) return response.text();
  await response.body?.cancel();
  return `It answers with ${type || "nothing"}, which is not shown here.`;
}

async function ask(path: string): Promise<Answer> {
  try {
    const url = new URL(path, location.origin);
    if (!url.href.startsWith(`${location.origin}/api/v1/`))
      return { status: "Not sent", text: "The path must start with /api/v1/." };
    const response = await fetch(url);
    const text = await textOf(response);
    return {
      status: `${response.status} ${response.statusText}`,
      text: text.length > LONGEST ? `${text.slice(0, LONGEST)}\n… and more` : text,
    };
  } catch {
    return { status: "No answer", text: "The server did not answer." };
  }
}

/** Runs a GET on this server, as whoever is signed in. */
export function TryIt({ id, path }: { id: string; path: string }): ReactNode {
  const [answer, setAnswer] = useState<Answer>();
  const [isPending, startTransition] = useTransition();
  return (
    <>
      <form
        className="flex gap-2"
        onSubmit={(event) => {
          const typed = fieldsOf(event)("path");
          startTransition(async () => setAnswer(await ask(typed)));
        }}
      >
        <input
          name="path"
          aria-label={`The path for ${id}`}
          defaultValue={path}
          spellCheck={false}
          autoCapitalize="none"
          className="control grow font-mono text-xs"
        />
        <Button type="submit" disabled={isPending}>
          Try it
        </Button>
      </form>
      <p role="status" className="font-mono text-xs font-semibold empty:sr-only">
        {answer?.status}
      </p>
      {answer && <CodeBlock label="The answer">{answer.text}</CodeBlock>}
    </>
  );
}
