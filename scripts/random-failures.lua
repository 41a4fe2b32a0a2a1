-- Resilience when sensors fail at random.
local study = require "study"

local options, help = study.options("[NAME|FILE] [OPTION]...",
  "The share of random outages that keep the target cospark, with 95% intervals.", {
    {name = "target", value = "K", kind = "count", default = 1, help = "1 means still observable"},
    {name = "most", value = "F", kind = "count", help = "the most failures; half by default"},
    {name = "levels", value = "L", kind = "count", default = 10, help = "rows after the first"},
    {name = "trials", value = "T", kind = "count", default = 100, help = "outages a row"},
  }, study.RANDOM, study.MODEL)
if not options then return help end

local pattern = study.pattern(options.source, options.meters)
local intact = study.analyse(options, spc.cospark, pattern, study.model(options, 8))
local units = study.units(pattern, options.by)
local most = math.min(options.most or (#units + 1) // 2, #units)
local levels = math.min(options.levels, most)

---@param count integer
---@return integer[]
local function draw_sensors(count)
  local drawn, moved = {}, {}
  for i = 1, count do
    local j = math.random(i, #units)
    drawn[i], moved[j] = units[moved[j] or j], moved[i] or i
  end
  return study.rows_of(drawn)
end

---The Wilson score interval, which stays honest when the share is 0 or 1.
---@param share number
---@param trials integer
---@return number low, number high
local function interval(share, trials)
  local z = 1.959964
  local weight = z * z / trials
  local middle = (share + weight / 2) / (1 + weight)
  local half = z * math.sqrt((share * (1 - share) + weight / 4) / trials) / (1 + weight)
  return share == 0 and 0.0 or middle - half, share == 1 and 1.0 or middle + half
end

local rows = spc.table{"failures", "trials", "survival", "low", "high", "mean_cospark", "unproved"}
study.each_row(options, levels + 1, function(row, done, total)
  local failures = most * (row - 1) // math.max(levels, 1)
  local survived, sum, unproved = 0, 0, 0
  for trial = 1, options.trials do
    -- The lower bound, so that a search that stops early never counts as safe.
    local step, steps = done * options.trials + trial - 1, total * options.trials
    local answer = study.goes_on(options, step, steps)
      and study.analyse(options, spc.cospark, pattern:without_rows(draw_sensors(failures)),
        study.model(options, steps - step))
      or {status = "bounded", lower = 0}
    local lower = answer.lower or math.huge
    survived, sum = survived + (lower >= options.target and 1 or 0), sum + lower
    unproved = unproved + (answer.status == "bounded" and 1 or 0)
  end
  local low, high = interval(survived / options.trials, options.trials)
  rows[#rows + 1] = {failures = failures, trials = options.trials, low = low, high = high,
    survival = survived / options.trials, mean_cospark = sum / options.trials, unproved = unproved}
end)

local heading = ("Outages that leave cospark %d or more, seed %d")
local report = study.report(heading:format(options.target, options.seed), intact, options)
report.seed, report.target, report.table = options.seed, options.target, rows
report.footer = study.plot(rows, "failures", "survival", 1)
return report
