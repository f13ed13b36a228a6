import { deserialize, serialize } from "wagmi";

type Area = "localStorage" | "sessionStorage";

/** Browser storage can be blocked, full or absent. The page then works on, and only a reload forgets. */
export function readSaved<T>(area: Area, key: string): T | undefined {
  try {
    const text = window[area].getItem(`sealstone.${key}`);
    return text === null ? undefined : deserialize<T>(text);
  } catch {
    return undefined;
  }
}

/** Saving `undefined` removes the entry. */
export function writeSaved(area: Area, key: string, value: unknown): void {
  try {
    if (value === undefined) window[area].removeItem(`sealstone.${key}`);
    else window[area].setItem(`sealstone.${key}`, serialize(value));
  } catch {
    // See `readSaved`.
  }
}
