import { notFound } from "next/navigation";
import { errorStatus, isSealstoneError } from "@/lib/core/errors";

/** Shows the 404 page where what a page loads does not exist. Any other error stays one. */
export function orNotFound<T>(loading: Promise<T>): Promise<T> {
  return loading.catch((error: unknown) =>
    isSealstoneError(error) && errorStatus[error.code] === 404 ? notFound() : Promise.reject(error),
  );
}
