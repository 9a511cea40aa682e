// This module shows what has happened, what is going on, and what has failed.

import {button, byId, hasChanged, tag} from "./dom.js";

/**
 * @param {HTMLElement} line
 * @param {string} text with "", the line is hidden
 * @param {boolean} isError
 * @param {HTMLElement[]} buttons
 */
export function say(line, text, isError, buttons = []) {
  line.hidden = !text;
  line.classList.toggle("error", isError);
  line.role = isError ? "alert" : "status";
  line.replaceChildren(tag("span", text), ...buttons);
}

/**
 * Shows a failure of the page itself, until the next try.
 * @param {string} text
 * @param {() => unknown} [retry]
 */
export function showFailure(text, retry) {
  const again = () => {
    showFailure("");
    retry?.();
  };
  say(byId("failure"), text, true, [button(retry ? "Try again" : "Close", again)]);
}

/**
 * Without a stage the bar is hidden. Without a share it only shows that work goes on.
 * @param {string} [stage]
 * @param {number} [share]
 * @param {boolean} [canCancel]
 */
export function showProgress(stage, share, canCancel) {
  byId("job").hidden = !stage;
  byId("cancel").hidden = !canCancel;
  byId("stage").textContent = stage ?? "";
  if (share) byId("share").setAttribute("value", String(share));
  else byId("share").removeAttribute("value");
}

/**
 * @param {import("./types").State} state
 * @param {(action: import("./types").Action) => unknown} act
 */
export function showNotices({problem, notice, banners, job, documents}, act) {
  const last = documents ? "\nThis is the last drawing that could be read." : "";
  say(byId("problem"), problem && problem + last, true);
  if (hasChanged(byId("message"), notice)) {
    const buttons = (notice.buttons ?? []).map((label, index) => button(label, () => act({do: "press", index})));
    say(byId("message"), notice.text, notice.isError, buttons);
  }
  if (hasChanged(byId("banners"), banners)) {
    byId("banners").replaceChildren(...(banners ?? []).map(banner => {
      const line = tag("p", "", {className: "warning"});
      const buttons = (banner.buttons ?? []).map(([label, name]) => button(label, () => act({do: name})));
      say(line, banner.text, false, buttons);
      return line;
    }));
  }
  showProgress(job?.stage, job?.share, true);
}
