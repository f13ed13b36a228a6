import type { ReactNode } from "react";

/** An agent could hide part of what it asks behind characters that show nothing or turn the text around. */
export function visible(text: string): string {
  return text.replace(
    /(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

export function JsonText({ value }: { value: unknown }): ReactNode {
  return (
    <pre className="font-mono text-sm whitespace-pre-wrap wrap-anywhere">
      {visible(JSON.stringify(value, null, 2))}
    </pre>
  );
}
