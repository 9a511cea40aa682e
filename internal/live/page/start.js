
// This part has the ways in: the first screen, a dropped file and the box for a graph. It then follows the state.

const screens = ["welcome", "shelf", "work"];

// goTo shows one screen, and moves the focus there if it was on another.
function goTo(screen) {
  const hadFocus = screens.some(id => id !== screen && $(id).contains(document.activeElement));
  for (const id of screens) $(id).hidden = id !== screen;
  document.body.dataset.screen = screen;
  if (hadFocus) $(screen === "work" ? "area" : screen).focus();
}

let last = {}, isAwaited = false;

// route picks the screen for a state. New thumbnails are shown, unless they only replace those of a file that was saved.
function route({shelf, job, notice, view: {frame, isWelcome}}) {
  const isNew = frame !== last.frame || isWelcome !== last.isWelcome;
  if (shelf && shelf !== last.shelf && (isAwaited || !last.shelf)) goTo("shelf");
  else if (isWelcome && isNew) goTo("welcome");
  else if (!isWelcome && (isNew && !shelf || isAwaited && last.job && !job && !notice.text)) goTo("work");
  if (last.job && !job) isAwaited = false;
  last = {shelf, job, frame, isWelcome};
}

function begin(action) {
  isAwaited = action.do === "draw";
  act(action);
  if (action.do === "sample") goTo("work");
}

// press takes a remedy that a notice offers. That may open a drawing.
function press(index) {
  isAwaited = true;
  act({do: "press", index});
}

$("home").onclick = () => goTo("welcome");
$("back").onclick = () => goTo("shelf");
$("name").onclick = () => goTo("work");
for (const card of document.querySelectorAll("[data-sample]")) card.onclick = () => begin({do: "sample", name: card.dataset.sample});
$("example").onclick = () => begin({do: "draw", graph: "K7", classes: ["2-planar"], all: true});
$("samples").onchange = () => {
  begin({do: "sample", name: $("samples").value});
  $("samples").value = "-";
};

$("question").onsubmit = event => {
  event.preventDefault();
  const form = new FormData($("question"));
  const classes = form.getAll("class").flatMap(names => names.split(/[\s,]+/)).filter(Boolean);
  begin({do: "draw", graph: form.get("graph"), classes, straight: form.has("straight"), all: form.has("all")});
};

function upload(file) {
  if (!file) return;
  isAwaited = true;
  ask("drop?name=" + encodeURIComponent(file.name), {method: "POST", body: file});
}

$("pick").onclick = () => $("upload").click();
$("upload").onchange = () => {
  upload($("upload").files[0]);
  $("upload").value = "";
};
addEventListener("dragover", event => event.preventDefault());
addEventListener("drop", event => {
  event.preventDefault();
  upload(event.dataTransfer.files[0]);
});

// The engine holds each request until there is something new.
(async () => {
  const sample = new URLSearchParams(location.search).get("sample");
  if (sample) await act({do: "sample", name: sample});
  for (let revision = -1; ;) {
    const response = await send("state?after=" + revision).catch(() => null);
    if (!response?.ok) return say("problem", response ? await response.text() : stopped);
    const state = await response.json();
    revision = state.revision;
    show(state);
  }
})();
