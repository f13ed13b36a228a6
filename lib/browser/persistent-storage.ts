/**
 * Asks the browser never to clear this site's storage of its own accord, as Safari does after seven days without
 * a visit. A yes is no backup, and it can take long: Firefox asks the user.
 */
export async function askForPersistentStorage(): Promise<boolean> {
  try {
    return (await navigator.storage.persisted()) || (await navigator.storage.persist());
  } catch {
    // There is no `navigator.storage` on plain HTTP.
    return false;
  }
}
