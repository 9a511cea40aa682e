// This transport leads to the server of "kqdraw open". The site has one of its own, with the same exports.

/** The server holds the work, so the page can be left and loaded again. */
export const outlivesPage = true;

/** @param {(stage: string, share?: number) => void} _showProgress */
export async function connect(_showProgress) {}

/**
 * @param {string} address
 * @param {import("./types").Request} [request]
 */
export function send(address, request) {
  return fetch(address, request).catch(() => {
    throw new Error("kqdraw does not answer. It may have been stopped.");
  });
}

/** @param {string} address */
export async function openPage(address) {
  open(address);
}
