
// This part shows the words and the buttons. Whatever comes from a file is set as text, never as markup.

function tag(name, text, properties = {}) {
  return Object.assign(document.createElement(name), {textContent: text}, properties);
}

const button = (text, onclick) => tag("button", text, {onclick});

// pointing has an element light up something in the drawing.
function pointing(element, pointer) {
  element.onmouseenter = element.onfocus = () => light(pointer);
  element.onmouseleave = element.onblur = () => light({});
  return element;
}

function showChosen() {
  const overrule = (text, name) => view.isPicture ? [button(text, () => act({do: "overrule", name, ...chosen}))] : [];
  const name = chosen && listOf(chosen.kind)[chosen.index];
  const parts = {
    vertex: () => [`Vertex ${name.id}`, button("Join to…", () => join()), button("Delete", deleteChosen),
      ...overrule("This is no vertex", "ignore")],
    edge: () => [`Edge ${name.name}`, button("Straighten", () => act({do: "straighten", ...chosen})),
      button("Delete", deleteChosen), ...overrule("This is no edge", "ignore")],
    ink: () => ["This was left out.", ...overrule("That is an edge", "edge"), ...overrule("That is a vertex", "vertex")],
  };
  if (joining) $("chosen").replaceChildren("Click the other vertex, or choose it with V and press J.");
  else if (chosen) $("chosen").replaceChildren(...parts[chosen.kind]());
  else $("chosen").replaceChildren("Drag a vertex or an edge. Double-click to add a vertex.");
}

// offerHooks lists those of the bundle that has an edge, if one has.
async function offerHooks(edge) {
  if (!view.items.some(item => ["bundle", "hook"].includes(item.kind) && item.edges.includes(edge))) return;
  const response = await ask("offers?edge=" + edge);
  if (!response) return;
  $("choices").replaceChildren(...(await response.json()).map(offer => pointing(offer.refusal ?
    tag("p", `Not ${offer.text}: ${offer.refusal}.`, {className: "why", tabIndex: 0}) :
    button(offer.text, () => act({do: "reroute", pin: offer.pin})), offer)));
  $("offers").hidden = false;
  $("offers").scrollIntoView({block: "nearest"});
}

function showItem(item, index) {
  const row = pointing(tag("div", item.text, {className: "item " + item.kind, tabIndex: 0}), item);
  if (item.button) row.append(button(item.button, () => act({do: "overrule", kind: "doubt", index})));
  if (item.title) row.replaceChildren(item.title, tag("span", item.text && ": " + item.text, {className: "why"}));
  if (item.kind === "bundle" || item.kind === "hook") {
    row.role = "button";
    row.onclick = () => offerHooks(item.edges[0]);
    row.onkeydown = async event => {
      if (event.key !== "Enter") return;
      await row.onclick();
      $("choices").firstChild?.focus();
    };
  }
  return row;
}

function showHolding(item) {
  return pointing(tag("span", item.title, {className: "item holding", tabIndex: 0, title: item.text}), item);
}

let othersOpen = false;

function showItems() {
  const most = view.dragging ? 5 : 100, parts = [];
  const headings = {answer: "Answer", doubt: "Doubts", violation: "Faults", bundle: "Bundles", hook: "Hooks", blot: "Hard to see at 8 cm"};
  for (const [kind, heading] of Object.entries(headings)) {
    const items = view.items.filter(item => item.kind === kind);
    if (items.length) parts.push(tag("h2", heading), ...items.slice(0, most).map(showItem));
    if (items.length > most) parts.push(tag("p", `and ${items.length - most} more`, {className: "why"}));
  }
  const classes = kind => view.edges.length ? view.items.filter(item => item.kind === kind) : [];
  const holding = classes("class"), lacking = classes("other-class");
  if (holding.length || lacking.length) parts.push(tag("h2", "Classes"), ...holding.map(showHolding));
  if (lacking.length) {
    const others = tag("details", "", {open: othersOpen, ontoggle: () => { othersOpen = others.open; }});
    others.append(tag("summary", "Classes that it lacks"), ...lacking.map(showItem));
    parts.push(others);
  }
  $("items").replaceChildren(...parts);
}

// offer fills a menu with [value, text] pairs, unless it has them already.
function offer(menu, options) {
  menu.hidden = !options.length;
  if (menu.key === JSON.stringify(options)) return;
  menu.key = JSON.stringify(options);
  menu.replaceChildren(...options.map(([value, text]) => tag("option", text, {value})));
}

let shown = "";

// showProgress hides the bar if there is no stage. Without a share, the bar only shows that work goes on.
function showProgress(stage, share, canCancel) {
  $("job").hidden = !stage;
  $("cancel").hidden = !canCancel;
  $("stage").textContent = stage;
  if (share) $("share").value = share;
  else $("share").removeAttribute("value");
}

function show(state) {
  say("problem", state.problem && state.problem + "\nThis is the last drawing that could be read.");
  say("message", state.notice.text);
  $("message").append(...(state.notice.buttons ?? []).map((label, index) => button(label, () => press(index))));
  showProgress(state.job?.stage, state.job?.share, true);
  for (const [id, can] of Object.entries({undo: state.canUndo, redo: state.canRedo, save: state.canSave})) $(id).hidden = !can;
  offer($("samples"), state.samples ? [["-", "More samples…"], ["", "a blank page"], ...state.samples.map(name => [name, name])] : []);
  showFigure(state.figure);
  showShelf(state.shelf);
  route(state);
  const text = JSON.stringify(state.view);
  if (text === shown) return;
  shown = text;
  showDrawing(state.view);
  document.title = view.isWelcome ? "kqdraw" : view.name + " – kqdraw";
  for (const id of ["name", "verdict", "counts"]) $(id).textContent = view[id];
  $("name").hidden = view.isWelcome;
  $("verdict").className = view.tone;
  $("picture").classList.toggle("stale", view.isChanged);
  for (const id of ["repair", "reroute", "tidy"]) $(id).hidden = !view.remedies?.includes(id);
  $("steps").hidden = !view.items.some(item => item.kind === "bundle" || item.kind === "hook");
  $("offers").hidden = true;
  showItems();
  const formats = ["pdf", ...state.formats.filter(name => name !== "pdf")].map(name => [name, name]);
  offer($("format"), view.hasFile ? [...formats, ["own", "your file, changed"]] : formats);
  if (!view.dragging) showCommand();
}

const exportQuery = () => new URLSearchParams(new FormData($("export")));

async function showCommand() {
  const response = await send("command?" + exportQuery());
  $("command").textContent = await response.text();
}

$("export").onchange = showCommand;
$("export").onsubmit = async event => {
  event.preventDefault();
  const response = await ask("export?" + exportQuery());
  if (!response) return;
  const href = URL.createObjectURL(await response.blob());
  tag("a", "", {href, download: decodeURIComponent(response.headers.get("File-Name"))}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
};

for (const id of ["repair", "reroute", "tidy", "undo", "redo", "save", "cancel"]) $(id).onclick = () => act({do: id});
$("steps").onclick = () => openPage("steps");
