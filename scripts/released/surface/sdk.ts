import path from "node:path";
import ts from "typescript";
import { readJson } from "../releases";
import { shapeComparer } from "./compare-shapes";
import { TypeDescriber } from "./describe-types";
import { type Direction, opposite, resolve, type Shape } from "./shape";

export interface SdkSurface {
  /** Functions, classes and constants, by names such as `sealstone/verify hashFile`. */
  values: Record<string, Shape>;
  types: Record<string, Shape>;
  shapes: Record<string, Shape>;
}

export function describeSdk(root: string): SdkSurface {
  const { name, exports } = readJson<{ name: string; exports: Record<string, { default: string }> }>(
    root,
    "package.json",
  );
  const entries = Object.entries(exports).map(([subpath, built]) => [
    path.posix.join(name, subpath),
    path.join(root, "lib/sdk", `${path.basename(built.default, ".js")}.ts`),
  ]);
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  return describeModules(Object.fromEntries(entries), { ...options, baseUrl: root, types: [] });
}

/** Describes the exports of source files, given by the names that programs import. */
export function describeModules(files: Record<string, string>, options: ts.CompilerOptions): SdkSurface {
  const host = ts.createCompilerHost(options);
  // Any dependency can pull Node's types in, and the same source would then be described differently.
  host.fileExists = (file) => !file.includes("/@types/node/") && ts.sys.fileExists(file);
  const program = ts.createProgram(Object.values(files), options, host);
  const checker = program.getTypeChecker();
  const describer = new TypeDescriber(checker);
  const surface: SdkSurface = { values: {}, types: {}, shapes: describer.shapes };

  for (const [entry, file] of Object.entries(files)) {
    const source = program.getSourceFile(file);
    const moduleSymbol = source && checker.getSymbolAtLocation(source);
    if (!moduleSymbol) throw new Error(`The source of ${entry} is not at ${file}.`);
    for (const exported of checker.getExportsOfModule(moduleSymbol)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      const name = `${entry} ${exported.name}`;
      if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly)
        surface.values[name] = describer.describe(checker.getTypeOfSymbol(symbol));
      else surface.types[name] = describer.describe(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  markHandedOut(surface);
  return surface;
}

/** Marks the objects that functions return, and the exported types that no function takes. */
function markHandedOut(surface: SdkSurface): void {
  const seen = { gives: new Set<Shape>(), takes: new Set<Shape>() };
  const instances = Object.values(surface.shapes)
    .flatMap(({ anyOf = [] }) => anyOf)
    .flatMap(({ type, returns }) => (type === "constructor" && returns ? [resolve(returns, surface)] : []));

  function visit(given: Shape | boolean | undefined, direction: Direction, isClass = false): void {
    if (typeof given !== "object") return;
    const shape = resolve(given, surface);
    // A program passes an instance on as it is, so its methods stay ours.
    if (seen[direction].has(shape) || (direction === "takes" && instances.includes(shape))) return;
    seen[direction].add(shape);
    const fields = Object.values(shape.properties ?? {});
    // An instance's fields, such as its options, hold what the program gave it.
    const inner = isClass ? fields.filter((field) => resolve(field, surface).anyOf?.[0]?.returns) : fields;
    const parts = [
      ...inner,
      ...(shape.anyOf ?? []),
      ...(shape.prefixItems ?? []),
      shape.items,
      shape.additionalProperties,
    ];
    for (const part of parts) visit(part, direction);
    for (const parameter of Object.values(shape.parameters?.properties ?? {}))
      visit(parameter, opposite(direction));
    visit(shape.returns, direction, shape.type === "constructor");
  }

  for (const value of Object.values(surface.values)) visit(value, "gives");
  for (const type of Object.values(surface.types))
    if (!seen.takes.has(resolve(type, surface))) visit(type, "gives");
  for (const shape of seen.gives) if (shape.type === "object") shape.handedOut = true;
}

export function compareSdk(released: SdkSurface, today: SdkSurface): string[] {
  const compare = shapeComparer(released, today);
  const compareAll = (
    old: Record<string, Shape>,
    now: Record<string, Shape>,
    direction: Direction,
  ): string[] =>
    Object.entries(old).flatMap(([name, shape]) =>
      now[name] ? compare(shape, now[name], direction, name) : [`${name} is gone`],
    );
  return [
    ...compareAll(released.values, today.values, "gives"),
    ...compareAll(released.types, today.types, "takes"),
  ];
}
