/** A type's number on chain is its place in this table, from 1. Only ever append to it. */
const MIME_TYPES: readonly string[] = [
  "application/pdf",
  "text/plain",
  "image/jpeg",
  "image/png",
  "image/gif",
  "image/webp",
  "image/svg+xml",
  "image/tiff",
  "image/heic",
  "image/avif",
  "image/bmp",
  "video/mp4",
  "video/quicktime",
  "video/webm",
  "video/matroska",
  "audio/mpeg",
  "audio/wav",
  "audio/ogg",
  "audio/flac",
  "audio/mp4",
  "application/zip",
  "application/gzip",
  "application/x-tar",
  "application/x-7z-compressed",
  "application/json",
  "application/xml",
  "text/csv",
  "text/html",
  "text/markdown",
  "application/rtf",
  "application/epub+zip",
  "application/msword",
  "application/vnd.ms-excel",
  "application/vnd.ms-powerpoint",
  "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  "application/vnd.openxmlformats-officedocument.presentationml.presentation",
  "application/vnd.oasis.opendocument.text",
  "application/vnd.oasis.opendocument.spreadsheet",
  "application/vnd.oasis.opendocument.presentation",
  "message/rfc822",
  "application/dicom",
  "model/gltf-binary",
  "application/octet-stream",
];

/** Null for 0, which is "undefined", and for a number past the end of the table. */
export function mimeTypeName(number: number): string | null {
  return MIME_TYPES[number - 1] ?? null;
}

/** 0 for a type that the table lacks. Letter case and parameters such as `; charset=utf-8` do not count. */
export function mimeTypeNumber(name: string): number {
  return MIME_TYPES.indexOf(name.replace(/;.*/s, "").trim().toLowerCase()) + 1;
}
