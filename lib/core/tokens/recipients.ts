import { messageOf, quote } from "../errors";
import { parseAddress, ZERO_ADDRESS } from "../values/address";
import type { Hex } from "../values/hash";

/** An empty field gives neither an address nor a problem. */
export function readRecipient(input: string): { address?: Hex; problem?: string } {
  if (input.trim() === "") return {};
  try {
    const address = parseAddress(input);
    return address === ZERO_ADDRESS
      ? { problem: "Nobody owns the zero address. Give another." }
      : { address };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

export interface Recipients {
  /** By file name. Empty when the list is, and every proof goes to whoever signs. */
  byName: Map<string, Hex>;
  problems: string[];
}

const ADDRESS = /(?<![0-9a-z])0x[0-9a-f]{40}(?![0-9a-z])/gi;
const EDGE = /[\s,;:"]/;

/**
 * Reads one address for all the files, or lines of a file's name and an address, as a spreadsheet copies them.
 * Each of the `needed` files must have a line.
 */
export function readRecipients(input: string, names: readonly string[], needed = names): Recipients {
  const byName = new Map<string, Hex>();
  if (bare(input) === "") return { byName, problems: [] };
  const { address: forAll } = readRecipient(bare(input));
  if (forAll) return { byName: new Map(names.map((name) => [name, forAll])), problems: [] };

  const files = new Map<string, string[]>();
  for (const name of names) files.set(keyOf(name), [...(files.get(keyOf(name)) ?? []), name]);

  function take(line: string): string | undefined {
    const [found, second] = line.match(ADDRESS) ?? [];
    if (!found)
      return `${quote(line.trim())} holds no address. An address is 0x and 40 digits from 0-9 and a-f.`;
    const key = keyOf(line.replace(found, ""));
    if (second) return "Give each address a line of its own, with its file’s name.";
    if (key === "") return "Put a file’s name before the address. Each recipient needs a file of their own.";
    const [name, namesake] = files.get(key) ?? [];
    if (name === undefined) return `No chosen file is called ${quote(bare(line.replace(found, "")))}.`;
    if (namesake !== undefined)
      return `Several files are called ${quote(name)}. Rename them, and choose them again.`;
    if (byName.has(name))
      return `${quote(name)} already has a recipient. With no fee, a file gets one proof.`;
    const { address, problem } = readRecipient(found);
    if (address) byName.set(name, address);
    return problem;
  }

  const problems = input.split(/\r\n?|\n/).flatMap((line, index) => {
    const problem = bare(line) === "" ? undefined : take(line);
    return problem ? [`Line ${index + 1}: ${problem}`] : [];
  });
  const missing = problems.length > 0 ? [] : needed.filter((name) => !byName.has(name));
  return { byName, problems: [...problems, ...missing.map((name) => `${quote(name)} has no recipient.`)] };
}

/** Without the spaces, separators and quotes around it. */
function bare(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && EDGE.test(text.charAt(start))) start++;
  while (end > start && EDGE.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function keyOf(name: string): string {
  return bare(name).normalize().toLowerCase();
}
