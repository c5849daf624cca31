import { oneClickSignIn } from "@/lib/sandbox/sample-accounts";

export const sandboxPlugins = [oneClickSignIn];
