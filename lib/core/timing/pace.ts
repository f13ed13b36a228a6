const SLICE_MS = 15;

/** Runs a long loop in slices, so that requests and clicks are served in between. */
export async function forEachPaced(count: number, step: (index: number) => void): Promise<void> {
  let pauseAt = performance.now() + SLICE_MS;
  for (let index = 0; index < count; index++) {
    step(index);
    if (index % 32 === 0 && performance.now() > pauseAt) {
      await new Promise((resolve) => setTimeout(resolve));
      pauseAt = performance.now() + SLICE_MS;
    }
  }
}
