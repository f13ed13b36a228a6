import ts from "typescript";
import type { Shape } from "./shape";

const { TypeFlags, SymbolFlags, ModifierFlags } = ts;

/** Turns the compiler's types into shapes, which name no file and so outlast any move of the source. */
export class TypeDescriber {
  /** What each `$ref` leads to. */
  readonly shapes: Record<string, Shape> = {};
  private readonly refs = new Map<ts.Type, Shape>();

  constructor(private readonly checker: ts.TypeChecker) {}

  describe(type: ts.Type): Shape {
    if (!type.isUnionOrIntersection() && !(type.flags & TypeFlags.Object)) return this.primitive(type);
    const known = this.refs.get(type);
    if (known) return known;
    const id = `t${this.refs.size}`;
    const ref = { $ref: `#/shapes/${id}` };
    this.refs.set(type, ref);
    this.shapes[id] = this.compound(type);
    return ref;
  }

  private primitive(type: ts.Type): Shape {
    const name = this.checker.typeToString(type);
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.TypeVariable)) return {};
    if (type.isStringLiteral() || type.isNumberLiteral()) return { const: type.value };
    if (type.flags & TypeFlags.BooleanLiteral) return { const: name === "true" };
    if (type.flags & TypeFlags.TemplateLiteral) return { type: "string", format: name };
    return { type: name };
  }

  private compound(type: ts.Type): Shape {
    const { checker } = this;
    if (type.isUnion()) return this.union(type.types);
    const typeArguments = (): Shape[] =>
      checker.getTypeArguments(type as ts.TypeReference).map((it) => this.describe(it));
    if (checker.isTupleType(type)) return { type: "array", prefixItems: typeArguments() };
    if (checker.isArrayType(type)) return { type: "array", items: typeArguments()[0] };

    const parts = type.isIntersection() ? type.types : [type];
    const owner = parts.map(packageOf).find((name) => name !== undefined);
    if (owner === "typescript") {
      // Those after the first say how an iterator ends, which no caller sees.
      return {
        type: type.symbol?.name ?? owner,
        prefixItems: type.isIntersection() ? [] : typeArguments().slice(0, 1),
      };
    }
    if (owner) return { type: `a type of ${owner}` };

    const signatures = [
      ...type.getCallSignatures().map((it) => ({ type: "function", ...this.signature(it) })),
      ...type.getConstructSignatures().map((it) => ({ type: "constructor", ...this.signature(it) })),
    ];
    const members = this.members(type);
    if (signatures.length === 0) return { type: "object", ...members };
    return { anyOf: signatures.map((signature) => ({ ...signature, ...members })) };
  }

  private union(types: ts.Type[]): Shape {
    const members = types.map((member) => this.describe(member));
    if (members.length === 1) return members[0] as Shape;
    return members.every((it) => "const" in it)
      ? { enum: members.map((it) => it.const) }
      : { anyOf: members };
  }

  private members(type: ts.Type): Shape {
    const fields = this.checker.getPropertiesOfType(type).filter(isPublic);
    const [index] = this.checker.getIndexInfosOfType(type);
    return {
      ...this.object(
        fields.map((symbol) => ({
          name: symbol.name,
          symbol,
          optional: (symbol.flags & SymbolFlags.Optional) !== 0,
        })),
      ),
      ...(index && { additionalProperties: this.describe(index.type) }),
    };
  }

  private signature(signature: ts.Signature): Shape {
    const parameters = signature.parameters.map((symbol, index) => {
      const declaration = symbol.valueDeclaration as ts.ParameterDeclaration;
      const optional = Boolean(declaration.dotDotDotToken) || this.checker.isOptionalParameter(declaration);
      return { name: `argument${index + 1}`, symbol, optional };
    });
    return {
      parameters: { type: "object", ...this.object(parameters) },
      returns: this.describe(signature.getReturnType()),
    };
  }

  private object(fields: { name: string; symbol: ts.Symbol; optional: boolean }[]): Shape {
    const shapeOf = (symbol: ts.Symbol, optional: boolean): Shape => {
      const type = this.checker.getTypeOfSymbol(symbol);
      // `required` says that already.
      return optional && type.isUnion()
        ? this.union(type.types.filter((it) => !(it.flags & TypeFlags.Undefined)))
        : this.describe(type);
    };
    return {
      properties: Object.fromEntries(
        fields.map(({ name, symbol, optional }) => [name, shapeOf(symbol, optional)]),
      ),
      required: fields.filter(({ optional }) => !optional).map(({ name }) => name),
    };
  }
}

/** The package whose type this is. Zod's and TypeScript's helpers, such as Pick, only assemble our own. */
function packageOf(type: ts.Type): string | undefined {
  const name = packageOfSymbol(type.symbol);
  const isNamed = (type.symbol?.flags ?? 0) & (SymbolFlags.Class | SymbolFlags.Interface);
  return name === "zod" || (name === "typescript" && !isNamed) ? undefined : name;
}

function packageOfSymbol(symbol?: ts.Symbol): string | undefined {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  return file?.match(/.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1];
}

/** What a class inherits from the language, such as an error's `stack`, is not ours to promise. */
function isPublic(symbol: ts.Symbol): boolean {
  const modifiers = symbol.valueDeclaration ? ts.getCombinedModifierFlags(symbol.valueDeclaration) : 0;
  const isInherited = ["typescript", "@types/node"].includes(packageOfSymbol(symbol) ?? "");
  return (
    !(modifiers & ModifierFlags.NonPublicAccessibilityModifier) &&
    !isInherited &&
    !/^(#|__[@#]|prototype$)/.test(symbol.name)
  );
}
