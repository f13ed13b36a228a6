import { messageOf, quote, SealstoneError } from "../errors";
import { survivesParsing } from "./decimal";

export interface JsonRules {
  maxDepth?: number;
  /** The key under which a user's own JSON is kept whole. Elsewhere `__proto__` is refused: some drop it, some obey it. */
  verbatim?: string;
}

const MAX_DEPTH = 256;
/** So many digits always survive, while the exponent keeps them in range. */
const [SAFE_DIGITS, SAFE_EXPONENT] = [15, 290];

/**
 * `JSON.parse` for text that has one reading. It refuses a repeated key, and a number that parsing would change.
 * `what` begins the message, which names the place and never quotes a value.
 */
export function parseStrictJson(text: string, what: string, rules: JsonRules = {}): unknown {
  const refuse = (problem: string, cause?: Error): never => {
    throw new SealstoneError("InvalidInput", `${what} ${problem}`, { cause });
  };
  const fault = findFault(text, rules);
  // Deep nesting is refused unparsed, because it costs the parser far more memory than the text has.
  if (fault?.stops) refuse(fault.problem);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // Node quotes the text around the fault, which may be a secret.
    const position = /position \d+/.exec(messageOf(error))?.[0];
    refuse(`is not JSON${position ? `: see ${position}` : ""}.`, new SyntaxError("Not JSON"));
  }
  return fault ? refuse(fault.problem) : value;
}

/** Whether `parseStrictJson` threw this for text that is no JSON at all, where a reader may have better advice. */
export function isNotJson(error: unknown): boolean {
  return (error as Error | undefined)?.cause instanceof SyntaxError;
}

/** An open object or list. `at` is the key or index of the value that is being read. */
interface Level {
  at: string | number | undefined;
  /** Made at an object's second key. */
  keys: Set<string> | undefined;
}

/** One pass that takes the text for JSON. What it finds in anything else is never reported. */
function findFault(
  text: string,
  { maxDepth = MAX_DEPTH, verbatim }: JsonRules,
): { problem: string; stops?: boolean } | undefined {
  const levels: Level[] = [];
  let level: Level | undefined;
  let problem: string | undefined;
  let keyIsNext = false;
  const place = (): string => quote(levels.map(({ at }) => at).join("."));

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const start = at;
      at = endOfString(text, start);
      if (!keyIsNext || !level || problem) continue;
      keyIsNext = false;
      const key = keyIn(text, start, at);
      if (level.at !== undefined) (level.keys ??= new Set()).add(level.at as string);
      level.at = key;
      if (level.keys?.has(key)) problem = `repeats the key ${place()}, so it can be read in two ways.`;
      else if (key === "__proto__" && !levels.some((open) => open.at === verbatim))
        problem = `has the key ${place()}, which programs read in different ways.`;
    } else if (code === COMMA) {
      if (typeof level?.at === "number") level.at++;
      else keyIsNext = true;
    } else if (isDigit(code)) {
      const start = at;
      while (isDigit(text.charCodeAt(at)) || text.charCodeAt(at) === POINT) at++;
      const mantissaEnd = at;
      if ((text.charCodeAt(at) | LOWER_CASE) === LETTER_E)
        at += text[at + 1] === "-" || text[at + 1] === "+" ? 2 : 1;
      let exponent = 0;
      while (isDigit(text.charCodeAt(at))) exponent = exponent * 10 + text.charCodeAt(at++) - ZERO;
      const isShort = mantissaEnd - start <= SAFE_DIGITS && exponent <= SAFE_EXPONENT;
      if (!isShort && !problem && !survivesParsing(text.slice(start, at)))
        problem = `has a number${level ? ` at ${place()}` : ""} that would be changed by reading it. Send it as a string, in quotation marks.`;
      at--;
    } else if (code === OPEN_OBJECT || code === OPEN_LIST) {
      keyIsNext = code === OPEN_OBJECT;
      if (levels.push((level = { at: keyIsNext ? undefined : 0, keys: undefined })) > maxDepth)
        return { problem: `is nested more than ${maxDepth} levels deep.`, stops: true };
    } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
      levels.pop();
      level = levels.at(-1);
      keyIsNext = false;
    }
  }
  return problem === undefined ? undefined : { problem };
}

const [QUOTE, COMMA, POINT, ZERO, BACKSLASH, LETTER_E, LOWER_CASE] = [
  0x22, 0x2c, 0x2e, 0x30, 0x5c, 0x65, 0x20,
];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

/** The first quotation mark after an even number of backslashes. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

/** Keys are compared as a parser sees them, so no escape can hide a repeat. */
function keyIn(text: string, start: number, end: number): string {
  const spelled = text.slice(start + 1, end);
  if (!spelled.includes("\\")) return spelled;
  // A bad escape is left as it is: the parser refuses the text afterwards.
  return spelled.replace(/\\(?:u([0-9a-fA-F]{4})|(.))/g, (_, hex?: string, letter = "") =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : ("\b\f\n\r\t"["bfnrt".indexOf(letter)] ?? letter),
  );
}
