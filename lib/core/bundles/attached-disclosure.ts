import { isPdf, pdfAttachments } from "./pdf-attachments";
import { SealstoneError } from "../errors";

/** The text of the disclosure that is attached to a handout. Undefined for any other file. */
export async function attachedDisclosure(bytes: Uint8Array): Promise<string | undefined> {
  if (!isPdf(bytes)) return undefined;
  const texts = (await pdfAttachments(bytes)).map((attachment) => new TextDecoder().decode(attachment));
  const [text, another] = new Set(texts.filter((it) => it.includes("sealstone-disclosure")));
  if (another)
    throw new SealstoneError(
      "InvalidInput",
      "This PDF has more than one disclosure attached. Save the one you mean, and give that.",
    );
  return text;
}

export function holdsOnlyDisclosure(): SealstoneError {
  return new SealstoneError(
    "InvalidInput",
    "This PDF is a record's certificate, which holds its disclosure and no bundle. To check its values, scan its code, or drop it on the page /disclosure of the site that it names.",
  );
}
