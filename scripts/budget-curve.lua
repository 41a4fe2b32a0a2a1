-- What each further unit of money buys.
local study = require "study"

local options, help = study.options("[NAME|FILE] [OPTION]...",
  "The weak assets that the best plan leaves, for each budget in turn.", {
    {name = "target", value = "K", kind = "count", default = 2, help = "the index to reach"},
    {name = "step", value = "C", kind = "number", default = 1, help = "between budgets"},
    {name = "up-to", value = "C", kind = "number", help = "the last budget; 20 steps by default"},
    {name = "within", value = "L", kind = "number", help = "a limit on exposure, as for harden"},
    {name = "assets", value = "LIST|FILE", help = "only these count"},
    {name = "cost", value = "FILE", help = "prices, as for harden"},
    {name = "from", value = "NAME|FILE", help = "candidates, as for harden"},
    {name = "protect", help = "secure existing sensors, and add none"},
    {name = "pmu", help = "add PMUs"},
  }, study.MODEL)
if not options then return help end
if options.step == 0 then spc.fail("--step must be above 0") end

local pattern = study.pattern(options.source, options.meters)
local steps = options.up_to and math.floor(options.up_to / options.step + 1e-9) or 20

---@param step integer
---@return table
local function plan_at(step)
  local request = study.model(options, steps - step + 1)
  for _, name in ipairs{"target", "within", "assets", "cost", "from", "protect", "pmu"} do
    request[name] = options[name]
  end
  request.budget = step * options.step
  return study.analyse(options, spc.harden, pattern, request)
end

local first = plan_at(0)
local rows = spc.table{"budget", "cost", "weak", "gain", "weak_lower", "status"}
study.until_interrupt(options, function()
  for step = 0, steps do
    local plan = step == 0 and first or plan_at(step)
    local before = rows[#rows] and rows[#rows].weak
    rows[#rows + 1] = {budget = plan.budget, cost = plan.cost, weak = plan.weak,
                       gain = before and plan.weak and before - plan.weak,
                       weak_lower = plan.weak_lower, status = plan.status}
    if plan.reaches_target or not study.goes_on(options, step + 1, steps + 1) then break end
  end
end)

local heading = ("The weak assets that each budget leaves, at target %d"):format(options.target)
local report = study.report(heading, first, options)
report.table, report.footer = rows, study.plot(rows, "budget", "weak")
return report
