import { type Direction, opposite, resolve, type Shape } from "./shape";

export type Compare = (released: Shape, today: Shape, direction: Direction, at: string) => string[];

const UPPER_LIMITS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];
const LOWER_LIMITS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];

const isLiteral = (shape: Shape): boolean => "const" in shape;
const isAbsence = ({ type }: Shape): boolean => type === "null" || type === "undefined";
const labelOf = (shape: Shape): string =>
  isLiteral(shape) ? JSON.stringify(shape.const) : (shape.format ?? String(shape.type ?? "anything"));
const labelsOf = (shapes: Shape[]): string => [...new Set(shapes.map(labelOf))].join(" or ");

/** A shape as the choice between shapes that each have one type. */
function choicesOf(given: Shape, document: object): Shape[] {
  const shape = resolve(given, document);
  const union = shape.anyOf ?? shape.oneOf;
  if (union) return union.flatMap((member) => choicesOf(member, document));
  if (shape.allOf) return shape.allOf.map((part) => choicesOf(part, document)).reduce(intersect);
  const values = shape.enum ?? (isLiteral(shape) ? [shape.const] : undefined);
  if (values) return values.map((value) => ({ type: value === null ? "null" : typeof value, const: value }));
  return Array.isArray(shape.type) ? shape.type.map((type) => ({ ...shape, type })) : [shape];
}

function intersect(left: Shape[], right: Shape[]): Shape[] {
  return left.flatMap((a) =>
    right.map((b) => ({
      ...{ ...a, ...b },
      properties: { ...a.properties, ...b.properties },
      required: [...(a.required ?? []), ...(b.required ?? [])],
    })),
  );
}

/** Whether a value of the narrow shape has the wide one's type, whatever is inside it. */
function fitsType(narrow: Shape, wide: Shape): boolean {
  if (!wide.type) return true;
  if (wide.format && wide.format !== narrow.format && !isLiteral(narrow)) return false;
  if (wide.type === "integer" && isLiteral(narrow)) return Number.isInteger(narrow.const);
  return narrow.type === wide.type || (narrow.type === "integer" && wide.type === "number");
}

function tightenedLimits(released: Shape, today: Shape, at: string): string[] {
  const limit = (shape: Shape, name: string): number | undefined => (shape as Record<string, number>)[name];
  const tightened = (names: string[], sign: number): string[] =>
    names.filter(
      (name) =>
        sign * (limit(today, name) ?? sign * Infinity) < sign * (limit(released, name) ?? sign * Infinity),
    );
  return [...tightened(UPPER_LIMITS, 1), ...tightened(LOWER_LIMITS, -1)].map(
    (name) => `${at} has a tighter ${name}: ${limit(today, name)}`,
  );
}

/** Returns the function that lists how a change of shape breaks a program. The documents resolve `$ref`. */
export function shapeComparer(releasedDocument: object, todayDocument: object): Compare {
  // A recursive type comes back to a pair that is being compared.
  const open = new Set<string>();

  function compare(released: Shape, today: Shape, direction: Direction, at: string): string[] {
    const pair = released.$ref && today.$ref && `${released.$ref} ${today.$ref} ${direction}`;
    if (pair && open.has(pair)) return [];
    if (pair) open.add(pair);
    const breaks = compareChoices(
      choicesOf(released, releasedDocument),
      choicesOf(today, todayDocument),
      direction,
      at,
    );
    if (pair) open.delete(pair);
    return [...new Set(breaks)];
  }

  function compareChoices(released: Shape[], today: Shape[], direction: Direction, at: string): string[] {
    const changed = [`${at} was ${labelsOf(released)}, and is ${labelsOf(today)}`];
    const gives = direction === "gives";
    // A new value of a known type is an addition, such as an error code. A new type, such as null, is not.
    if (gives && !today.every((now) => released.some((old) => fitsType(now, old)))) return changed;

    return released.flatMap((old) => {
      if (gives && (!old.type || isAbsence(old))) return [];
      const heirs = today
        .filter((now) => (gives ? fitsType(now, old) : fitsType(old, now)))
        .filter((now) => !isLiteral(now) || (isLiteral(old) ? now.const === old.const : gives));
      if (heirs.length === 0) return isLiteral(old) ? [`${at} can no longer be ${labelOf(old)}`] : changed;
      const [closest = []] = heirs
        .map((now) => compareInsides(old, now, old.handedOut ? "gives" : direction, at))
        .sort((a, b) => a.length - b.length);
      return closest;
    });
  }

  function compareInsides(old: Shape, now: Shape, direction: Direction, at: string): string[] {
    if (!now.type || isLiteral(old)) return [];
    const inner = (
      a: Shape | boolean | undefined,
      b: Shape | boolean | undefined,
      place: string,
      way = direction,
    ): string[] => (typeof a === "object" ? compare(a, typeof b === "object" ? b : {}, way, place) : []);
    return [
      ...compareFields(old, now, direction, at),
      ...inner(old.items, now.items, `${at}[]`),
      ...inner(old.additionalProperties, now.additionalProperties, `${at}.*`),
      ...(old.prefixItems ?? []).flatMap((item, index) =>
        inner(item, now.prefixItems?.[index] ?? now.items, old.type === "array" ? `${at}[${index}]` : at),
      ),
      ...inner(old.parameters, now.parameters, at, opposite(direction)),
      ...inner(old.returns, now.returns, `${at}()`),
      ...(direction === "takes" ? tightenedLimits(old, now, at) : []),
    ];
  }

  function compareFields(old: Shape, now: Shape, direction: Direction, at: string): string[] {
    const [was, is] = [old.required ?? [], now.required ?? []];
    const demands =
      direction === "takes"
        ? is.filter((name) => !was.includes(name)).map((name) => `${at}.${name} is now required`)
        : was
            .filter((name) => now.properties?.[name] && !is.includes(name))
            .map((name) => `${at}.${name} may now be absent`);
    const fields = Object.entries(old.properties ?? {}).flatMap(([name, field]) => {
      const heir = now.properties?.[name];
      return heir ? compare(field, heir, direction, `${at}.${name}`) : [`${at}.${name} is gone`];
    });
    return [...fields, ...demands];
  }

  return compare;
}
