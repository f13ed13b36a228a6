const FIRST_PAUSE_MS = 1_000;
const LONGEST_PAUSE_MS = 15_000;

/**
 * Calls `onNews` for each event and each new connection, until the returned function is called. `EventSource`
 * reconnects by itself after a lost connection, but closes for good after an answer such as a proxy's 502.
 */
export function listenLastingly(url: string, onNews: () => void): () => void {
  let stream: EventSource;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pauseMs = FIRST_PAUSE_MS;
  function connect(): void {
    stream = new EventSource(url);
    stream.onopen = stream.onmessage = () => {
      pauseMs = FIRST_PAUSE_MS;
      onNews();
    };
    stream.onerror = () => {
      if (stream.readyState !== EventSource.CLOSED) return;
      timer = setTimeout(connect, pauseMs);
      pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
    };
  }
  connect();
  return () => {
    clearTimeout(timer);
    stream.close();
  };
}
