/** What each kind of evidence adds to its file's name. */
export const EVIDENCE_ENDINGS = {
  bundle: ".sealstone.json",
  pdf: ".sealstone.pdf",
  ots: ".ots",
  ers: ".ers",
  asics: ".asics",
} as const;

export type SkipReason = "litter" | "evidence";

/** Earlier evidence is kept under a number, and a browser numbers a second download. */
const EVIDENCE = /.\.(sealstone(\.\d+| ?\(\d+\))?\.(json|pdf)|ots|ers|asics)$|^\.sealstone-[\w-]+\.part$/is;
const LITTER =
  /^(\.DS_Store|\.localized|Icon\r|\._.+|(eh)?Thumbs\.db|desktop\.ini|\.directory|~\$.+\.(doc|xls|ppt)[xmb]?|\.~lock\..+#)$/is;
const LITTER_FOLDER =
  /^(__MACOSX|\.AppleDouble|\.Spotlight-V100|\.Trashes|\.Trash-\d+|\.fseventsd|\.TemporaryItems|\$RECYCLE\.BIN|System Volume Information|@eaDir)$/i;

/** Why a file of a folder is nobody's document, if it is not. `path` is its name, or its path inside that folder. */
export function skipReason(path: string): SkipReason | undefined {
  const parts = path.split("/");
  const name = parts.at(-1) ?? "";
  if (LITTER.test(name) || parts.some((part) => LITTER_FOLDER.test(part))) return "litter";
  return EVIDENCE.test(name) ? "evidence" : undefined;
}
