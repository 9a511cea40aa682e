-- Runs each action of the installed ipelet on a figure, in what Ipe would give it.
local ipelet = {_G = _G, ipe = ipe, string = string, table = table, config = config, ipairs = ipairs}
assert(loadfile(argv[1], "t", ipelet))()

local function run(name, prepare)
  local model = {doc = assert(ipe.Document(argv[2])), pno = 1, vno = 1, steps = {}}
  function model:page() return self.doc[1] end
  function model:warning(text, details) print(name .. ": " .. text .. " " .. details:gsub("%s+", " ")) end
  function model:register(step)
    table.insert(self.steps, step)
    step.redo(step, self.doc)
  end
  if prepare then prepare(model:page()) end
  local before = model:page():xml("ipepage")
  for _, method in ipairs(ipelet.methods) do
    if method.label == name then method.run(model) end
  end
  print(name .. ": " .. #model.steps .. " steps, " .. #model:page() .. " objects, on " .. table.concat(model:page():layers(), " "))
  model.doc:save(name .. (prepare and " 2" or "") .. ".ipe")
  for _, step in ipairs(model.steps) do step.undo(step, model.doc) end
  assert(model:page():xml("ipepage") == before, "undo does not restore the page")
end

for _, method in ipairs(ipelet.methods) do run(method.label) end

local function selectBut(left)
  return function(page)
    for i = 1, #page do page:setSelect(i, i ~= left and 2 or nil) end
  end
end
run("Check", selectBut(1))
run("Repair", selectBut(1))
run("Reroute", selectBut(4))
run("Tidy", selectBut(4))
