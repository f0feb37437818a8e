// What the source's types say, for names that have no list at run time.
import { fileURLToPath } from "node:url";
import ts from "typescript";

const pathOf = (file) => fileURLToPath(new URL(`../../src/${file}`, import.meta.url));
const OPTIONS = { lib: ["lib.es5.d.ts"], types: [], strict: true, module: ts.ModuleKind.NodeNext };

function open(file, options) {
  const program = ts.createProgram([pathOf(file)], { ...OPTIONS, ...options });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(file))));
  return { checker, exported };
}

/** The strings of an exported union; with `field`, those of that field in a union of objects. */
export function membersOf(file, name, field) {
  const { checker, exported } = open(file);
  const union = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
  return (field ? checker.getTypeOfSymbol(union.getProperty(field)) : union).types.map(({ value }) => value);
}

/** Each export of a file that re-exports nothing, and each member of its interfaces. */
export function exportsOf(file) {
  const { checker, exported } = open(file, { noResolve: true });
  return exported.flatMap((symbol) => {
    const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    return [symbol.name, ...members.map(({ name }) => `${symbol.name}.${name}`)];
  });
}
