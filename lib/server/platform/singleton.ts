const instances = ((globalThis as { sealstone?: Map<string, unknown> }).sealstone ??= new Map());

/** One lazy value per process. Next.js loads a module once per bundle, so a module variable is not enough. */
export function singleton<T>(name: string, create: () => T): () => T {
  return () => {
    if (!instances.has(name)) instances.set(name, create());
    return instances.get(name) as T;
  };
}
