import { readFile } from "node:fs/promises";
import path from "node:path";
import type { Family, LoadFamily } from "@/lib/core/print/families";

/** DejaVu has Latin, Greek and Cyrillic with all their marks in one file, where the Noto packages split them. */
const WHOLE_FILES: Partial<Record<Family, string>> = {
  text: "dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
  heading: "dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf",
  emoji: "@fontsource/noto-emoji/files/noto-emoji-emoji-400-normal.woff2",
};

// Asked for at run time, so that the bundler leaves the font files where they are.
function installed(name: string): string {
  const require = process.getBuiltinModule("module").createRequire(path.join(process.cwd(), "package.json"));
  return require.resolve(name);
}

/** The files that PDFKit sets the site's own English in. */
export function fonts(): Record<"text" | "heading" | "code", string> {
  const dejaVu = (name: string): string => installed(`dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
  return { text: dejaVu("Sans"), heading: dejaVu("Serif-Bold"), code: dejaVu("SansMono") };
}

const base64Of = (name: string): Promise<string> => readFile(installed(name), "base64");

export const loadFamily: LoadFamily = async (family) => {
  const whole = WHOLE_FILES[family];
  if (whole) return { files: [{ data: await base64Of(whole) }] };

  const name = `noto-${family === "tibetan" ? "serif" : "sans"}-${family}`;
  const fileOf = (part: string): Promise<string> =>
    base64Of(`@fontsource-variable/${name}/files/${name}-${part}-wght-normal.woff2`);
  const index = await readFile(installed(`@fontsource-variable/${name}/unicode.json`), "utf8");
  const parts: Record<string, string> = JSON.parse(index);
  if (family in parts) return { files: [{ data: await fileOf(family) }] };

  // Chinese, Japanese and Korean come in about a hundred numbered slices, the commonest characters last.
  const slices = Object.entries(parts).filter(([part]) => part.startsWith("["));
  const files = slices
    .reverse()
    .map(async ([part, ranges]) => ({ ranges, data: await fileOf(part.slice(1, -1)) }));
  return { files: await Promise.all(files) };
};
