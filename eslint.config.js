import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, includeIgnoreFile } from "eslint/config";
import path from "node:path";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.ts", "**/testing/**", "e2e/**"];

// Imports run one way: each room, and the rooms that it may import.
const MAY_IMPORT = {
  engine: [],
  methodology: ["engine"],
  platform: ["engine"],
  market: ["engine", "methodology", "platform"],
  ledger: ["engine", "methodology", "platform"],
  library: ["engine", "methodology", "market", "ledger"],
  publication: ["engine", "methodology", "platform", "market", "ledger"],
  governance: ["engine", "methodology", "platform", "market", "ledger", "publication"],
  jobs: ["engine", "methodology", "platform", "market", "ledger", "publication", "governance"],
};
const ROOMS = [...Object.keys(MAY_IMPORT), "sandbox", "cli"];

/** Resolves each import, because a folder's name alone is not enough: the engine has a `market` too. */
const oneWay = {
  create(context) {
    const roomOf = (file) => /^lib\/([^/]+)/.exec(path.relative(import.meta.dirname, file).replaceAll("\\", "/"))?.[1];
    const from = roomOf(context.filename);
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !/^(\.|@\/)/.test(source.value)) return;
      const target = source.value.startsWith("@/")
        ? path.join(import.meta.dirname, source.value.slice(2))
        : path.resolve(path.dirname(context.filename), source.value);
      const to = roomOf(target);
      if (to === from || !ROOMS.includes(to)) return;
      const allowed =
        to === "sandbox"
          ? /sandbox|demo/.test(path.relative(import.meta.dirname, context.filename))
          : (MAY_IMPORT[from]?.includes(to) ?? to !== "cli");
      if (!allowed) context.report({ node: source, message: `${from ?? "This file"} may not import lib/${to}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default defineConfig(
  includeIgnoreFile(path.join(import.meta.dirname, ".gitignore")),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
    rules: { eqeqeq: ["error", "smart"], "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  { files: ["app/**", "components/**"], ...reactHooks.configs.flat.recommended },
  {
    files: ["app/**/*.{ts,tsx}", "components/**/*.{ts,tsx}", "lib/**/*.ts"],
    ignores: TESTS,
    plugins: { rooms: { rules: { "one-way": oneWay } } },
    rules: {
      "rooms/one-way": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["lib/engine/**/*.ts"],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!\\.|(zod|decimal\\.js|temporal-polyfill)$)", message: "The engine is pure." }] },
      ],
      "no-restricted-globals": ["error", "process", "fetch", "performance"],
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: "Time is an argument." },
        { selector: "MemberExpression[property.name=/^(now|Now|random)$/]", message: "The engine is pure." },
      ],
    },
  },
);
