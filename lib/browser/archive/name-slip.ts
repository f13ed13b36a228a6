import { newPdf } from "@/lib/core/print/new-pdf";
import { Pen } from "@/lib/core/print/pen";
import { type Style, typesetter } from "@/lib/core/print/typeset";
import { callSite } from "../api";

const typeset = typesetter((family) => callSite(`/fonts/${family}`));

/** A PDF of one small page with just this name, to lay on a certificate. */
export async function nameSlip(name: string, style: Style): Promise<Uint8Array> {
  const block = await typeset(name, style);
  const { pdf, written } = newPdf({ size: [style.width, block.height], margin: 0 });
  const pen = new Pen(pdf);
  pen.block(block, 0, 0, "#000000");
  pen.embedFonts();
  pdf.end();
  return written;
}
