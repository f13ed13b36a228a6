import type { Abi, AbiParameter } from "viem";

export type Abis = Record<string, Abi>;

function typesOf(parameters: readonly AbiParameter[]): string {
  const types = parameters.map((parameter) => {
    const type =
      "components" in parameter
        ? parameter.type.replace("tuple", typesOf(parameter.components))
        : parameter.type;
    return "indexed" in parameter && parameter.indexed ? `${type} indexed` : type;
  });
  return `(${types.join(",")})`;
}

/** Each entry's signature, with the rest of what a caller's encoding depends on. Names of arguments are not sent. */
function entriesOf(abi: Abi): Map<string, string> {
  const entries = new Map<string, string>();
  for (const item of abi) {
    if (item.type === "constructor") continue;
    const signature = "name" in item ? `${item.type} ${item.name}${typesOf(item.inputs)}` : item.type;
    const rest =
      item.type === "function"
        ? `${item.stateMutability.replace("pure", "view")} returns ${typesOf(item.outputs)}`
        : "";
    entries.set(signature, rest);
  }
  return entries;
}

export function compareAbis(released: Abis, today: Abis): string[] {
  return Object.entries(released).flatMap(([name, abi]) => {
    if (!today[name]) return [`${name} is gone`];
    const now = entriesOf(today[name]);
    return [...entriesOf(abi)].flatMap(([signature, rest]) => {
      if (!now.has(signature)) return [`${name} ${signature} is gone`];
      return now.get(signature) === rest
        ? []
        : [`${name} ${signature} was ${rest}, and is ${now.get(signature)}`];
    });
  });
}
