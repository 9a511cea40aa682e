// This transport leads to the engine in a Worker. Once that is loaded, nothing more is fetched.
// It takes the place of the page's own transport.js, and has the same exports.

/** The work ends with the page. */
export const outlivesPage = false;

/** The program that writes the site puts in the size of the packed engine. */
const engineSize = 0;

const stopped = "The engine has stopped. The file may be too large for a browser.";
const mostForFile = 32 << 20;

/** @type {Map<number, (response: Response) => void>} */
const pending = new Map();
let requests = 0;

/**
 * It is null while there is no engine.
 * @type {Worker | null}
 */
let worker = null;

/** @type {Promise<unknown>} */
let connecting = Promise.resolve();

/**
 * Returns the engine. It is packed, and unpacked here unless the server has told the browser to.
 * @param {(stage: string, share?: number) => void} showProgress
 */
async function download(showProgress) {
  const firstOfGzip = 0x1f;
  const response = await fetch("engine.wasm.gz");
  if (!response.ok || !response.body) throw new Error(response.statusText);
  const reader = response.body.getReader();
  const parts = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    showProgress("Loading the engine", size / engineSize);
  }
  showProgress("Starting the engine");
  const stream = new Blob(parts).stream();
  const isPacked = parts[0][0] === firstOfGzip;
  return new Response(isPacked ? stream.pipeThrough(new DecompressionStream("gzip")) : stream).arrayBuffer();
}

/** @param {WebAssembly.Module} engine */
function start(engine) {
  const started = new Worker("worker.js");
  return new Promise((resolve, reject) => {
    const end = () => {
      worker = null;
      reject(new Error(stopped));
      for (const answer of pending.values()) answer(new Response(stopped, {status: 500}));
      pending.clear();
    };
    started.onerror = end;
    started.onmessage = ({data: {id, status, headers, body, isReady, hasEnded}}) => {
      if (hasEnded) return end();
      if (isReady) {
        worker = started;
        return resolve(null);
      }
      pending.get(id)?.(new Response(body, {status, headers}));
      pending.delete(id);
    };
    started.postMessage(engine);
  });
}

/**
 * Starts the engine, unless it runs.
 * @param {(stage: string, share?: number) => void} showProgress
 */
export async function connect(showProgress) {
  if (worker) return;
  showProgress("Loading the engine");
  connecting = download(showProgress).then(WebAssembly.compile).then(start);
  await connecting.catch(error => {
    throw new Error(`The engine cannot be loaded: ${error.message}`);
  });
}

/**
 * @param {string} address
 * @param {import("../../live/page/types").Request} [request]
 * @returns {Promise<Response>}
 */
export async function send(address, {method = "GET", body = ""} = {}) {
  const data = new Blob([body]);
  if (data.size > mostForFile) {
    throw new Error(`That file is too large for a browser, which takes ${mostForFile >> 20} MB.`);
  }
  const bytes = new Uint8Array(await data.arrayBuffer());
  await connecting;
  if (!worker) throw new Error(stopped);
  requests++;
  const id = requests;
  worker.postMessage({id, method, address, body: bytes});
  return new Promise(resolve => pending.set(id, resolve));
}

/**
 * Opens the window at once, since a browser allows that only on a click.
 * @param {string} address
 */
export async function openPage(address) {
  const tab = open();
  const response = await send(address);
  if (!response.ok) {
    tab?.close();
    throw new Error(await response.text());
  }
  tab?.location.assign(URL.createObjectURL(await response.blob()));
}
