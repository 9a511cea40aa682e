-- kqdraw for Ipe. "kqdraw ipelet --install" wrote this file, and will replace it.

label = "kqdraw"
about = "Checks, repairs, reroutes and tidies the graph that the selection or the view shows."

local binary = {{binary}}
local io, os = _G.io, _G.os
local faultLayer, hiddenLayer = "kqdraw-faults", "kqdraw-hidden-"

local function quote(word)
  if config.platform == "win" then return '"' .. word .. '"' end
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

local function has(page, layer)
  for _, name in ipairs(page:layers()) do
    if name == layer then return true end
  end
  return false
end

-- Returns a copy of the page in which what is not to be read lies on hidden twins of its layers.
local function masked(model)
  local original = model:page()
  local page = original:clone()
  for i, _, selected, layer in original:objects() do
    if layer == faultLayer or original:hasSelection() and not selected then
      if not has(page, hiddenLayer .. layer) then page:addLayer(hiddenLayer .. layer) end
      page:setVisible(model.vno, hiddenLayer .. layer, false)
      page:setLayerOf(i, hiddenLayer .. layer)
    end
  end
  return page
end

-- Undoes that. An object that has not changed is the old one again, with all its digits and its typeset text.
local function unmasked(page, original)
  local old = {}
  for _, object in original:objects() do old[object:xml()] = object end
  for i, object, _, layer in page:objects() do
    if layer:sub(1, #hiddenLayer) == hiddenLayer then page:setLayerOf(i, layer:sub(#hiddenLayer + 1)) end
    local same = old[object:xml()]
    if same then page:replace(i, same) end
  end
  for _, layer in ipairs(page:layers()) do
    if layer:sub(1, #hiddenLayer) == hiddenLayer then page:removeLayer(layer) end
  end
  return page
end

local function contentOf(path)
  local file = io.open(path, "rb")
  local text = file:read("a")
  file:close()
  return text
end

-- Runs kqdraw on the page. Returns the title and the body of its answer, and what read makes of its output file.
-- That is not read if it is empty, or if it is the input given back unchanged.
local function call(model, arguments, read)
  local input, output, doc = os.tmpname(), os.tmpname(), ipe.Document()
  doc:replaceSheets(model.doc:sheets():clone())
  doc:set(1, masked(model))
  doc:save(input, "xml")
  local command = string.format("%s %s %s %s --ipe-dialog --from ipe --view %d 2>&1",
    quote(binary), arguments, quote(output), quote(input), model.vno)
  local pipe = io.popen(config.platform == "win" and '"' .. command .. '"' or command)
  local title = pipe:read("l") or "kqdraw did not answer"
  local body = pipe:read("a")
  pipe:close()
  local text = contentOf(output)
  local result = text ~= "" and text ~= contentOf(input) and read(text, output)
  os.remove(input)
  os.remove(output)
  return title, body, result
end

-- Puts a page in place of the present one, as one step of undo.
local function replace(model, what, page)
  model:register({
    label = what, pno = model.pno, vno = model.vno, original = model:page():clone(), final = page,
    undo = function(t, doc) doc:set(t.pno, t.original) end,
    redo = function(t, doc) doc:set(t.pno, t.final) end,
  })
  if model.autoRunLatex then model:autoRunLatex() end
end

local function check(model)
  local title, body = call(model, "check --legible --ipe-marks", function() end)
  model:warning(title, body)
end

local function mark(model)
  local title, body, marks = call(model, "check --legible --ipe-marks", function(text) return ipe.Object(text) end)
  local page = model:page():clone()
  for i = #page, 1, -1 do
    if page:layerOf(i) == faultLayer then page:remove(i) end
  end
  if marks then
    if not has(page, faultLayer) then page:addLayer(faultLayer) end
    page:setVisible(model.vno, faultLayer, true)
    page:insert(nil, marks, nil, faultLayer)
  end
  if marks or #page ~= #model:page() then replace(model, "kqdraw: mark the faults", page) end
  model:warning(title, body)
end

local function redraw(command)
  return function(model)
    local title, body, doc = call(model, command .. " --keep --to ipe -o", function(_, path) return ipe.Document(path) end)
    if doc then
      replace(model, "kqdraw: " .. command, unmasked(doc[1]:clone(), model:page()))
    end
    model:warning(title, body)
  end
end

methods = {
  {label = "Check", run = check},
  {label = "Mark the faults", run = mark},
  {label = "Repair", run = redraw("repair")},
  {label = "Reroute", run = redraw("reroute")},
  {label = "Tidy", run = redraw("tidy")},
}
