// This module talks to the engine: it sends actions, fetches what they have made, and follows the state.

import {tag} from "./dom.js";
import {showFailure, showProgress} from "./notices.js";
import {connect, send} from "./transport.js";

/** @typedef {import("./types").Action} Action */

/**
 * Returns the response, or throws why there is none.
 * @param {string} address
 * @param {import("./types").Request} [request]
 */
async function demand(address, request) {
  const response = await send(address, request);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * Returns the response, or shows why there is none and returns null.
 * @param {string} address
 * @param {import("./types").Request} [request]
 * @param {() => unknown} [retry]
 */
export function ask(address, request, retry) {
  return demand(address, request).catch(error => {
    showFailure(error.message, retry);
    return null;
  });
}

/** @type {Action[]} */
const waiting = [];
let isSending = false;

/**
 * Actions go one by one. Of the moves of one drag that are waiting, only the last counts.
 * @param {Action} action
 */
export async function act(action) {
  if (waiting.at(-1)?.dragging && waiting.at(-1)?.gesture === action.gesture) waiting.pop();
  waiting.push(action);
  if (isSending) return;
  isSending = true;
  while (waiting.length > 0) {
    const next = /** @type {Action} */ (waiting.shift());
    await ask("act", {method: "POST", body: JSON.stringify(next)}, () => act(next));
  }
  isSending = false;
}

/** @param {File | undefined} file */
export function upload(file) {
  if (!file) return;
  showFailure("");
  ask(`drop?name=${encodeURIComponent(file.name)}`, {method: "POST", body: file});
}

/** @param {string} address */
export async function download(address) {
  const lifetime = 60_000;
  showFailure("");
  const response = await ask(address);
  if (!response) return;
  const href = URL.createObjectURL(await response.blob());
  tag("a", "", {href, download: decodeURIComponent(response.headers.get("File-Name") ?? "")}).click();
  setTimeout(() => URL.revokeObjectURL(href), lifetime);
}

/**
 * Returns a function that fetches something anew whenever its key changes. No key means that there is none.
 * @template T
 * @param {string} address
 * @param {(found: T | null) => void} use is given null while what it has is out of date
 */
export function follower(address, use) {
  let latest = "";
  /** @param {string} key */
  const load = async key => {
    const response = await ask(address, {}, () => load(latest));
    const found = await response?.json();
    if (found && key === latest) use(found);
  };
  return (/** @type {string} */ key) => {
    if (key === latest) return;
    latest = key;
    use(null);
    if (key) load(key);
  };
}

/**
 * Shows each state as it comes. The engine holds a request until there is something new.
 * @param {(state: import("./types").State) => void} show
 * @param {() => unknown} begin is called once the engine is there
 */
export async function follow(show, begin) {
  for (let revision = -1; ;) {
    let state;
    try {
      if (revision < 0) {
        await connect(showProgress);
        await begin();
      }
      state = await (await demand(`state?after=${revision}`)).json();
    } catch (error) {
      showProgress();
      document.body.classList.add("cut-off");
      showFailure(/** @type {Error} */ (error).message, () => follow(show, begin));
      return;
    }
    document.body.classList.remove("cut-off");
    revision = state.revision;
    show(state);
  }
}
