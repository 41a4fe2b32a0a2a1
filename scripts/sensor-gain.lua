-- Candidate sensors, ranked by what each would add.
local study = require "study"

local options, help = study.options("[NAME|FILE] [OPTION]...",
  "Candidates ranked by the cospark with each, then by the states left that weak.", {
    {name = "from", value = "NAME|FILE", help = "candidate rows; by default as for harden"},
    {name = "top", value = "K", kind = "count", help = "only the K best"},
  }, study.MODEL)
if not options then return help end

local pattern, model = study.pattern(options.source, options.meters), study.model(options)
model.states = true

---The least state index, how many states have it, and the sum of all. Lower bounds stand in for
---indices that are not proved, and a state that cannot be attacked counts as m + 2.
---@param candidate userdata
---@return {lower: integer, weakest: integer, total: integer, answer: table}
local function strength(candidate)
  local answer = candidate:index(model)
  local measure = {lower = math.maxinteger, weakest = 0, total = 0, answer = answer}
  for _, state in ipairs(answer.table) do
    local index = state.lower or pattern.m + 2
    if index < measure.lower then measure.lower, measure.weakest = index, 0 end
    if index == measure.lower then measure.weakest = measure.weakest + 1 end
    measure.total = measure.total + index
  end
  return measure
end

local before = strength(pattern)
local candidates = pattern:candidates(options.from and spc.patterns[options.from] or options.from)
local rows = spc.table{"candidate", "label", "cospark", "weakest_states", "index_gain", "status"}
local lowest = {}
for i = 1, candidates.m do
  spc.progress(i - 1, candidates.m)
  local after = strength(pattern:with_candidates(candidates, {i}))
  local proved = after.answer.status == "proved" and before.answer.status == "proved"
  lowest[i] = after.lower
  rows[i] = {
    candidate = i, label = candidates:row_label(i), status = proved and "proved" or "bounded",
    cospark = proved and after.answer.table[1].index or nil,
    weakest_states = after.weakest, index_gain = after.total - before.total,
  }
end

table.sort(rows, function(a, b)
  local left, right = lowest[a.candidate], lowest[b.candidate]
  if left ~= right then return left > right end
  if a.weakest_states ~= b.weakest_states then return a.weakest_states < b.weakest_states end
  if a.index_gain ~= b.index_gain then return a.index_gain > b.index_gain end
  return a.candidate < b.candidate
end)
study.keep_top(rows, options.top)

local report = study.report("Candidate sensors, the best first", before.answer)
report.table = rows
return report
