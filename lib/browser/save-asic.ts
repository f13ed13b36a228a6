import { packAsic } from "@/lib/core/witnesses/pack-asic";
import { api } from "./api";
import { saveFile } from "./save-file";

/** Packs a file with its proof's evidence record, and returns the name that it is saved under. */
export async function saveAsic(id: string, hash: string, file: File): Promise<string> {
  const container = await packAsic({ name: file.name, content: file }, hash, await api.getEvidenceRecord(id));
  const name = `${file.name}.asics`;
  saveFile(new File([container], name, { type: container.type }));
  return name;
}
