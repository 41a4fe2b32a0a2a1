-- Candidate sensors, ranked by what each would add.
local study = require "study"

local options, help = study.options("[NAME|FILE] [OPTION]...",
  "Candidates ranked by the cospark with each, then by the states left that weak.", {
    {name = "from", value = "NAME|FILE", help = "candidate rows; by default as for harden"},
    {name = "top", value = "K", kind = "count", help = "only the K best"},
  }, study.MODEL)
if not options then return help end

local pattern = study.pattern(options.source, options.meters)

---The least state index, how many states have it, and the sum of all. Lower bounds stand in for
---indices that are not proved, and a state that cannot be attacked counts as m + 2.
---@param candidate userdata
---@param steps number of analyses still to come
---@param below integer? the sum is then of no use
---@return {lower: integer, weakest: integer, total: integer, answer: table}
local function strength(candidate, steps, below)
  local model = study.model(options, steps)
  model.states, model.below = true, below
  local answer = study.analyse(options, spc.index, candidate, model)
  local measure = {lower = math.maxinteger, weakest = 0, total = 0, answer = answer}
  for _, state in ipairs(answer.table) do
    local index = state.lower or pattern.m + 2
    if index < measure.lower then measure.lower, measure.weakest = index, 0 end
    if index == measure.lower then measure.weakest = measure.weakest + 1 end
    measure.total = measure.total + index
  end
  return measure
end

local before = strength(pattern, 16)
local from = options.from and spc.patterns[options.from] or options.from
local candidates = study.call(pattern.candidates, pattern, from, options.by)
local rows = spc.table{"candidate", "label", "cospark", "weakest_states", "index_gain", "status"}
for i = 1, candidates.m do
  rows[i] = {candidate = i, label = candidates:row_label(i), status = "bounded", lowest = -1}
end

---@param a table
---@param b table
---@return boolean
local function is_better(a, b)
  if a.lowest ~= b.lowest then return a.lowest > b.lowest end
  if a.weakest_states ~= b.weakest_states then return a.weakest_states < b.weakest_states end
  if a.index_gain ~= b.index_gain then return (a.index_gain or -1) > (b.index_gain or -1) end
  return a.candidate < b.candidate
end

---A new row, so that Ctrl-C never leaves one half filled.
---@param row table
---@param steps number
---@param below integer?
---@return table
local function measured(row, steps, below)
  local after = strength(pattern:with_candidates(candidates, {row.candidate}), steps, below)
  local proved = after.answer.status == "proved" and before.answer.status == "proved"
  return {candidate = row.candidate, label = row.label, lowest = after.lower,
          weakest_states = after.weakest,
          index_gain = not below and after.total - before.total or nil,
          cospark = proved and after.answer.table[1] and after.answer.table[1].index or nil,
          status = proved and not below and "proved" or "bounded"}
end

---Measures the first `count` rows and sorts all. That is the study's part from `start` to `finish`.
---@param count integer
---@param below integer?
---@param start number
---@param finish number
local function rank(count, below, start, finish)
  if options.partial then return end
  study.until_interrupt(options, function()
    for i = 1, count do
      if not study.goes_on(options, start + (finish - start) * (i - 1) / count, 1) then break end
      rows[i] = measured(rows[i], (count - i + 1) / finish, below)
    end
  end)
  table.sort(rows, is_better)
end

-- The weak states are quick to count, and the gain only breaks ties. So with --top, only those that
-- tie with the last one shown need every index. One sensor raises the cospark by one at most,
-- unless it is protected.
local contenders = #rows
if options.top and options.top > 0 and options.top < #rows and before.answer.model == "exact"
  and before.lower < pattern.m and candidates:info().protected == 0 then
  rank(#rows, before.lower + 2, 0, 0.7)
  local last = rows[options.top]
  while rows[contenders].lowest ~= last.lowest
    or rows[contenders].weakest_states ~= last.weakest_states do
    contenders = contenders - 1
  end
  rank(contenders, nil, 0.7, 1)
else
  rank(contenders, nil, 0, 1)
end
study.keep_top(rows, options.top)
for _, row in ipairs(rows) do row.lowest = nil end

local report = study.report("Candidate sensors, the best first", before.answer, options)
report.table = rows
return report
