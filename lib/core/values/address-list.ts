import { messageOf } from "../errors";
import { parseAddress, ZERO_ADDRESS } from "./address";
import type { Hex } from "./hash";

export interface AddressList {
  /** Each once, in the order given. */
  addresses: Hex[];
  /** One for each line that holds something else. */
  problems: string[];
}

/** Reads pasted addresses. Whatever is neither a letter nor a digit separates them. */
export function readAddressList(input: string): AddressList {
  const addresses = new Set<Hex>();

  function take(word: string): string[] {
    try {
      const address = parseAddress(word);
      if (address === ZERO_ADDRESS) return ["Nobody owns the zero address."];
      addresses.add(address);
      return [];
    } catch (error) {
      return [messageOf(error)];
    }
  }

  const problems = input.split(/\r\n?|\n/).flatMap((line, index) => {
    const [problem] = (line.match(/[\p{L}\p{N}]+/gu) ?? []).flatMap(take);
    return problem ? [`Line ${index + 1}: ${problem}`] : [];
  });
  return { addresses: [...addresses], problems };
}
