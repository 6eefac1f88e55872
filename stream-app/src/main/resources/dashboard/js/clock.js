// The server's clock. Events carry its times, and the browser's may be minutes off.

let ahead = null;

/** Takes the server's time from an answer that has just come. */
export function setServerTime(time) {
  ahead = time - Date.now();
}

/** Null until the server has told it. */
export const serverNow = () => (ahead === null ? null : Date.now() + ahead);
