import { getOrAdd } from "@/lib/core/collections";
import type { Queries } from "@/lib/platform/database/client";
import type { Cache } from "@/lib/platform/remember";
import { rememberingAnswers } from "@/lib/platform/remember-answers";
import { FileReply } from "./file-reply";
import type { Operation } from "./operation";
import { asFile } from "./write-reply";

type WholeFile = FileReply["file"] & { readonly body: string | Uint8Array };

const stores = new WeakMap<Queries, Cache<WholeFile>>();

/** For an operation that reads only what is published: a caller gets the same answer until something changes. */
export function remembered(operation: Operation): Operation {
  return {
    ...operation,
    async handle(call) {
      const { db, actor } = call.context;
      const remember = getOrAdd(stores, db, () => rememberingAnswers<WholeFile>(db));
      const make = async (): Promise<WholeFile> => asFile(operation, await operation.handle(call)) as WholeFile;
      return new FileReply(await remember([actor, call.request.url], make));
    },
  };
}
