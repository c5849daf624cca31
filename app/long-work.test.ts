import path from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { getOrAdd } from "@/lib/core/collections";
import { ROOT } from "@/lib/platform/root";

// Reads the sources as a graph of top-level declarations, each named "file#name", and follows it from the app.

const LONG_WORK = /#(calculate|reviewerFor|loadWholeMarket|dailyRun|readWorkbook)$/;
/** The first runs in the browser. The second takes a schema from a table that holds work too. */
const HARMLESS = [
  "lib/assurance/verifier/verify.ts#verifyEvidence",
  "lib/operations/decisions/incident-steps.ts#schemaOfStep",
];

const files = ts.sys.readDirectory(
  ROOT,
  [".ts", ".tsx"],
  ["**/*.test.ts", "**/generated", "**/testing"],
  ["app", "components", "lib"],
);
const { options } = ts.convertCompilerOptionsFromJson(
  ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile).config.compilerOptions,
  ROOT,
);
const program = ts.createProgram(files, { ...options, baseUrl: ROOT, noResolve: true, noLib: true, types: [] });
const checker = program.getTypeChecker();
const uses = new Map<string, Set<string>>();
const marked: { declared: string; named: string; isExported: boolean }[] = [];

function nameOf(node: ts.Node): string {
  const top = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))!;
  const { name } = ts.isVariableStatement(top) ? top.declarationList.declarations[0]! : (top as ts.NamedDeclaration);
  return `${path.relative(ROOT, top.getSourceFile().fileName).replaceAll("\\", "/")}#${name?.getText()}`;
}

function declarationOf(name: ts.Identifier): ts.Node | undefined {
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  const found = (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.valueDeclaration;
  const statement = found && ts.isVariableDeclaration(found) ? found.parent.parent : found;
  return statement?.parent && ts.isSourceFile(statement.parent) ? statement : undefined;
}

/** Such as `KINDS[kind].canBeWithdrawn`, or `.notice &&`: it looks at a kind of proposal, and runs nothing of it. */
function onlyLooks({ parent }: ts.Identifier): boolean {
  if (!ts.isElementAccessExpression(parent) || !ts.isPropertyAccessExpression(parent.parent)) return false;
  return parent.expression.getText() === "KINDS" && !ts.isCallExpression(parent.parent.parent);
}

const RUNNERS = "lib/engine/models/models.ts#runner";
const usedBy = (user: string): Set<string> => getOrAdd(uses, user, () => new Set());

function visit(node: ts.Node, user?: string): void {
  if (ts.isImportDeclaration(node) || ts.isTypeNode(node)) return;
  if (ts.isCallExpression(node) && node.expression.getText() === "offThread") {
    const named = node.arguments.slice(0, 2).map((text) => (text as ts.StringLiteral).text);
    const isExported = node.parent.parent.parent.getText().startsWith("export ");
    return void marked.push({ declared: nameOf(node), named: named.join("#"), isExported });
  }
  // Looking a model up runs nothing. It is whoever asks for its `runner` that reaches the work.
  if (ts.isPropertyAssignment(node) && node.name.getText() === "runner")
    return void node.forEachChild((child) => visit(child, RUNNERS));
  if (ts.isPropertyAccessExpression(node) && node.name.text === "runner") usedBy(user ?? nameOf(node)).add(RUNNERS);
  const used = ts.isIdentifier(node) && !onlyLooks(node) && declarationOf(node);
  if (used) usedBy(user ?? nameOf(node)).add(nameOf(used));
  node.forEachChild((child) => visit(child, user));
}
program.getSourceFiles().forEach((file) => visit(file));

function wayToLongWork(start: string): string | undefined {
  const ways = new Map([[start, start]]);
  for (const [at, way] of ways) {
    if (LONG_WORK.test(at)) return way;
    for (const next of uses.get(at) ?? []) if (!ways.has(next)) ways.set(next, `${way} > ${next.split("#")[1]}`);
  }
  return undefined;
}

it("lets no page, action or route reach the engine or the daily run but through offThread", () => {
  const called = new Set([...uses].flatMap(([user, used]) => (user.startsWith("lib/") ? [] : [...used])));
  const entries = [...called].filter((name) => name.startsWith("lib/") && !HARMLESS.includes(name));
  expect(entries).toContain("lib/operations/decisions/decide.ts#decide");
  expect(wayToLongWork("lib/operations/installation.ts#catchUp")).toBeDefined();
  expect(wayToLongWork(RUNNERS)).toContain("reviewerFor");
  expect(entries.flatMap((entry) => wayToLongWork(entry) ?? [])).toEqual([]);
});

it("names each such use case as its file exports it", () => {
  expect(marked.length).toBeGreaterThan(0);
  expect(marked.filter(({ declared, named, isExported }) => declared !== named || !isExported)).toEqual([]);
});
