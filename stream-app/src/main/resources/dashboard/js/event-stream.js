// Reads the server's event stream. The browser's EventSource can neither send a token nor notice heartbeats.

/**
 * Calls `onBytes` whenever anything arrives, `onEvent` for each event, and then `onProgress` with the `seq` up to which
 * the stream is complete. Returns at the end, and at a gap unless there is an `onGap` to take it.
 */
export async function readEvents(response, { onBytes, onEvent, onGap, onProgress }) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  let message = {};
  onBytes();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    onBytes();
    const lines = (unfinished + chunk.value).split(/\r?\n/);
    unfinished = lines.pop();
    let reached;
    for (const line of lines) {
      if (line !== "") {
        const colon = line.indexOf(":");
        message[line.slice(0, colon)] = line.slice(colon + 1).trimStart();
        continue;
      }
      const { event, data, id } = message;
      if (event === "gap" && !onGap) return;
      if (data) (event === "gap" ? onGap : onEvent)(JSON.parse(data));
      reached = id ?? reached;
      message = {};
    }
    if (reached !== undefined) onProgress?.(Number(reached));
  }
}
