-- The generic cospark of random patterns, against their density.
local study = require "study"

local options, help = study.options("[NAME|FILE] [OPTION]...",
  "Cospark against density, at the size of a pattern, or else at 20 x 5.", {
    {name = "rows", value = "M", kind = "count", help = "sensors"},
    {name = "columns", value = "N", kind = "count", help = "states"},
    {name = "most", value = "D", kind = "number", default = 1, help = "the highest density"},
    {name = "levels", value = "L", kind = "count", default = 10, help = "densities"},
    {name = "trials", value = "T", kind = "count", default = 50, help = "patterns a density"},
  }, study.RANDOM)
if not options then return help end
if options.most > 1 then spc.fail("--most is a density, and must be at most 1") end

local shape = options.source and study.pattern(options.source) or spc.current() or {m = 20, n = 5}
local m, n = options.rows or shape.m, options.columns or shape.n

local rows = spc.table{"density", "trials", "mean_cospark", "least", "most", "observable"}
study.each_row(options, options.levels, function(level)
  local density = options.most * level / options.levels
  local sum, least, most, observable = 0, m, 0, 0
  for _ = 1, options.trials do
    local drawn = study.call(spc.random, m, n, density, {seed = math.random(1 << 40)})
    local cospark = drawn:cospark().cospark
    sum, least, most = sum + cospark, math.min(least, cospark), math.max(most, cospark)
    observable = observable + math.min(cospark, 1)
  end
  rows[#rows + 1] = {density = density, trials = options.trials, least = least, most = most,
    mean_cospark = sum / options.trials, observable = observable / options.trials}
end)

local heading = ("Cospark of random %d x %d patterns, seed %d"):format(m, n, options.seed)
local report = study.report(heading, {model = "generic"}, options)
report.seed, report.m, report.n, report.table = options.seed, m, n, rows
report.footer = study.plot(rows, "density", "mean_cospark", math.max(m - n + 1, 1))
return report
