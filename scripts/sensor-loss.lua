-- The cospark after losing each sensor or device, or each pair of them.
local study = require "study"

local options, help = study.options("[NAME|FILE] [OPTION]...",
  "The cospark after losing each sensor, or with --by each device; worst first.", {
    {name = "pairs", help = "lose each pair"},
    {name = "top", value = "K", kind = "count", help = "only the K worst"},
  }, study.MODEL)
if not options then return help end

local pattern = study.pattern(options.source, options.meters)
local before = study.analyse(options, spc.cospark, pattern, study.model(options, 4))
local units = study.units(pattern, options.by)
local total = options.pairs and #units * (#units - 1) // 2 or #units
local rows = options.pairs
  and spc.table{"row", "label", "row2", "label2", "cospark", "drop", "status", "lower", "upper"}
  or spc.table{"row", "label", "cospark", "drop", "status", "lower", "upper"}

---Without a search, all that is known is that each loss costs at most one. Losing a protected
---sensor can cost everything.
---@param count integer
---@param has_protected boolean
---@return table
local function unsearched(count, has_protected)
  local lower = has_protected and 0 or math.max((before.lower or 0) - count, 0)
  return {status = "bounded", lower = lower, upper = before.upper}
end

local has_protected = pattern:info().protected > 0

---@param first Unit
---@param second Unit?
local function lose(first, second)
  local after = study.goes_on(options, #rows, total)
    and study.analyse(options, spc.cospark, pattern:without_rows(study.rows_of{first, second}),
      study.model(options, total - #rows))
    or unsearched(second and 2 or 1, has_protected)
  rows[#rows + 1] = {
    row = first.rows[1], label = first.label,
    row2 = second and second.rows[1], label2 = second and second.label,
    cospark = after.cospark, status = after.status, lower = after.lower, upper = after.upper,
    drop = before.cospark and after.cospark and before.cospark - after.cospark,
  }
end

study.until_interrupt(options, function()
  for first = 1, #units do
    if options.pairs then
      for second = first + 1, #units do lose(units[first], units[second]) end
    else
      lose(units[first])
    end
  end
end)
if options.partial then spc.note(("%d of %d losses were tried"):format(#rows, total)) end

table.sort(rows, function(a, b)
  if a.lower ~= b.lower then return (a.lower or math.huge) < (b.lower or math.huge) end
  if a.row ~= b.row then return a.row < b.row end
  return (a.row2 or 0) < (b.row2 or 0)
end)
study.keep_top(rows, options.top)

local title = ("Cospark after a loss, from %s"):format(before.cospark or before.status)
local report = study.report(title, before, options)

---@param row integer?
---@return boolean
local function is_equation(row) return row ~= nil and pattern:is_equation(row) end

local equations = 0
for _, row in ipairs(rows) do
  if is_equation(row.row) or is_equation(row.row2) then
    row.equation, equations = true, equations + 1
  end
end
if equations > 0 then
  table.insert(report.text, "A row marked 'equation' loses a balance or a zero injection, which "
    .. "is no sensor: it fails by a leak or an unknown load.")
end
report.before, report.table = before.cospark, rows
return report
