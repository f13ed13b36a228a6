/** The wait that a Retry-After header asks for, in seconds or as a date. Undefined if it asks for none. */
export function retryAfterSeconds(header: string | null | undefined): number | undefined {
  const text = header?.trim() ?? "";
  const seconds = /^\d+(\.\d+)?$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000;
  return seconds > 0 ? seconds : undefined;
}
