/** JSON Schema, with functions and generic types added, so that routes and TypeScript share one comparer. */
export interface Shape {
  /** A JSON type, `function`, `constructor`, or the name of a type from outside, such as `Promise`. Without it, anything. */
  type?: string | string[];
  format?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Shape[];
  oneOf?: Shape[];
  allOf?: Shape[];
  $ref?: string;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: Shape | boolean;
  items?: Shape | boolean;
  /** A tuple's items, or a generic type's arguments. */
  prefixItems?: Shape[];
  /** An object with a property for each argument. */
  parameters?: Shape;
  returns?: Shape;
  /** Programs get such a value from Sealstone, and only pass it back. So it may gain required fields. */
  handedOut?: boolean;
}

/** Whether Sealstone gives the value to a program, or takes it from one. */
export type Direction = "gives" | "takes";

export function opposite(direction: Direction): Direction {
  return direction === "gives" ? "takes" : "gives";
}

/** Follows `$ref`, a JSON pointer into the document. */
export function resolve(shape: Shape, document: object): Shape {
  if (!shape.$ref) return shape;
  const names = shape.$ref.split("/").slice(1);
  const target = names.reduce<unknown>((node, name) => (node as Record<string, unknown>)?.[name], document);
  if (!target) throw new Error(`${shape.$ref} leads nowhere.`);
  return resolve(target, document);
}
