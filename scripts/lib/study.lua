-- What the bundled studies share: options, the pattern to study, shards and plots.
local study = {}

---@class Option
---@field name string as typed after --; in the result its dashes become underscores
---@field value? string what its value is called; a flag has none
---@field kind? "count"|"number" checks and converts the value
---@field default? any
---@field help string

---@type Option[]
study.MODEL = {
  {name = "meters", value = "FILE", help = "of a grid that is named as a file"},
  {name = "exact", help = "the values count; the default on a grid"},
  {name = "generic", help = "only the pattern counts"},
  {name = "by", value = "UNIT", help = "count by sensor, device or bus"},
  {name = "tolerance", value = "T", kind = "number", help = "how far real values may be off"},
  {name = "time-limit", value = "SECONDS", kind = "number", help = "for the whole study"},
}

---@type Option[]
study.RANDOM = {
  {name = "seed", value = "S", kind = "count", help = "repeat an earlier run"},
  {name = "shard", value = "I/N", help = "compute every Nth row, starting at row I"},
}

---@param name string
---@param usage string
---@param about string
---@param options Option[]
---@return {text: string[]}
local function help(name, usage, about, options)
  local lines = {("Usage: run %s %s"):format(name, usage), about, ""}
  for _, option in ipairs(options) do
    local default = option.default and (" (default %s)"):format(option.default) or ""
    local term = ("--%s %s"):format(option.name, option.value or "")
    lines[#lines + 1] = ("  %-22s %s%s"):format(term, option.help, default)
  end
  return {text = lines}
end

---@param option Option
---@param text string?
---@return string|number
local function convert(option, text)
  if not text then spc.fail(("--%s needs a value"):format(option.name)) end
  if not option.kind then return text end
  local number = tonumber(text)
  if option.kind == "count" then number = number and math.tointeger(number) end
  if not number or number < 0 then
    local kind = option.kind == "count" and "a whole number" or "a number"
    spc.fail(("--%s must be %s, 0 or more, not '%s'"):format(option.name, kind, text))
  end
  return number
end

---Parses the script's arguments. With --help it gives nil and a report that holds the help.
---@param usage string
---@param about string
---@param ... Option[] one or more lists
---@return table? options, table? help
function study.options(usage, about, ...)
  local all, by_name, chosen = {}, {}, {}
  for _, list in ipairs{...} do table.move(list, 1, #list, #all + 1, all) end
  for _, option in ipairs(all) do
    by_name[option.name] = option
    chosen[option.name:gsub("-", "_")] = option.default
  end
  local words = table.move(arg, 1, #arg, 1, {})
  while #words > 0 do
    local word = table.remove(words, 1)
    local name, equals, value = word:match("^%-%-([^=]+)(=?)(.*)$")
    local option = by_name[name]
    if name == "help" then
      return nil, help(arg[0], usage, about, all)
    elseif option and not option.value and equals == "=" then
      spc.fail(("--%s takes no value"):format(name))
    elseif option then
      chosen[name:gsub("-", "_")] =
        not option.value or convert(option, equals == "=" and value or table.remove(words, 1))
    elseif name == "format" or name == "json" then
      spc.fail(("--%s goes before --lua; at the prompt, use 'set format'"):format(name))
    elseif name or chosen.source then
      spc.fail(("unexpected '%s'; see 'run %s --help'"):format(word, arg[0]))
    else
      chosen.source = word
    end
  end
  chosen.started = spc.clock()
  return chosen
end

---Calls a function of spc on the user's input, whose faults a traceback would only obscure.
---@param command function
---@param ... any
---@return any
function study.call(command, ...)
  local ok, result = pcall(command, ...)
  if not ok then spc.fail(result) end
  return result
end

---A pattern of the workspace, else a file; without a name, the current pattern.
---@param source string?
---@param meters string?
---@return userdata
function study.pattern(source, meters)
  if meters then
    return study.call(spc.load, source or spc.fail("--meters needs a case file"), {meters = meters})
  end
  if source then return spc.patterns[source] or study.call(spc.load, source) end
  return spc.current() or spc.fail("there is no pattern yet; load one, or name a file")
end

-- A step may overrun its even share of the time by this much, since most need far less.
local LEEWAY = 4

---@param options table
---@return number seconds
local function time_left(options)
  return options.time_limit and options.started + options.time_limit - spc.clock() or math.huge
end

---The options that choose the model, as an analysis takes them. With `steps`, the number of
---analyses still to come, the time limit is this one's share of what is left.
---@param options table
---@param steps number?
---@return table
function study.model(options, steps)
  local limit = options.time_limit
  if limit and steps then
    limit = math.max(time_left(options), 0) * math.min(LEEWAY / steps, steps > 1 and 0.5 or 1)
  end
  return {exact = options.exact, generic = options.generic, tolerance = options.tolerance,
          by = options.by, time_limit = limit}
end

---Runs an analysis, and remembers for the report if its answer is fragile.
---@param options table
---@param analysis function such as spc.cospark
---@param pattern userdata
---@param model table
---@return table
function study.analyse(options, analysis, pattern, model)
  local answer = study.call(analysis, pattern, model)
  options.fragile = options.fragile or answer.fragile
  return answer
end

---Shows how far the study is, by its steps or its time, and says whether there is time to go on.
---@param options table
---@param done number
---@param total number
---@return boolean
function study.goes_on(options, done, total)
  local left = time_left(options)
  if left <= 0 then
    if not options.ran_out then spc.note("the time is up, so the rest have only bounds") end
    options.ran_out = true
    return false
  end
  spc.progress(math.max(done / total, options.time_limit and 1 - left / options.time_limit or 0), 1)
  return true
end

---Runs the long part of a study. After Ctrl-C the study goes on to its report, which is then marked
---as partial.
---@param options table
---@param work function
function study.until_interrupt(options, work)
  options.partial = not spc.until_interrupt(work) or options.partial
end

---A report with the heading, and the model that `answer` holds for.
---@param heading string
---@param answer table
---@param options table? says whether any other answer was fragile, and the study partial
---@return table
function study.report(heading, answer, options)
  local by = answer.by and answer.by ~= "sensor" and ", by " .. answer.by or ""
  local text = {("%s (%s model%s)"):format(heading, answer.model, by)}
  if answer.upper_bound_only then
    text[2] = "These are upper bounds: with these values the system may be weaker; try --exact."
  end
  local fragile = answer.fragile or options and options.fragile
  if fragile then
    text[#text + 1] = "Some figures are fragile, and may be too safe; see 'help tolerance'."
  end
  local partial = options and options.partial or nil
  if partial then
    text[#text + 1] = "Partial: Ctrl-C stopped the study, and what is missing may be worse."
  end
  return {text = text, partial = partial, model = answer.model, by = answer.by,
          tolerance = answer.tolerance, upper_bound_only = answer.upper_bound_only,
          fragile = fragile}
end

---@class Unit
---@field label string
---@field rows integer[]

---What fails as a whole: each sensor, or with --by each device or bus.
---@param pattern userdata
---@param by string?
---@return Unit[]
function study.units(pattern, by)
  local units, by_name = {}, {}
  for row = 1, pattern.m do
    local name = by and pattern:device(row, by)
    local unit = by_name[name]
    if not unit then
      unit = {label = name or pattern:row_label(row), rows = {}}
      units[#units + 1] = unit
      if name then by_name[name] = unit end
    end
    unit.rows[#unit.rows + 1] = row
  end
  return units
end

---The rows of some units together.
---@param units Unit[]
---@return integer[]
function study.rows_of(units)
  local rows = {}
  for _, unit in ipairs(units) do table.move(unit.rows, 1, #unit.rows, #rows + 1, rows) end
  return rows
end

---Cuts a list down to its first `top` items.
---@param rows table[]
---@param top integer?
function study.keep_top(rows, top)
  for i = #rows, math.min(top or #rows, #rows) + 1, -1 do rows[i] = nil end
end

---Calls `compute` for this shard's rows among 1 to `count`. Each row has its own stream of
---math.random, so it comes out the same in any shard.
---@param options table its seed is filled in when missing
---@param count integer
---@param compute fun(row: integer, done: integer, total: integer) also told how far the shard is
function study.each_row(options, count, compute)
  local first, step = (options.shard or "1/1"):match("^(%d+)/(%d+)$")
  first, step = math.tointeger(first or 0), math.tointeger(step or 0)
  if not first or not step or first < 1 or first > step then
    spc.fail("--shard must be I/N, with I from 1 to N")
  elseif step > 1 and not options.seed then
    spc.fail("--shard needs --seed, so that all shards belong to one run")
  elseif options.trials == 0 then
    spc.fail("--trials must be at least 1")
  elseif not options.seed then
    options.seed = spc.fresh_seed()
    spc.note("the seed is " .. options.seed)
  end
  local total = (count - first) // step + 1
  study.until_interrupt(options, function()
    for done = 0, total - 1 do
      local row = first + done * step
      spc.progress(done, total)
      math.randomseed(options.seed, row)
      compute(row, done, total)
    end
  end)
end

---A bar for each row.
---@param rows table[]
---@param x string the column to plot against
---@param y string the column to plot
---@param full number? the value of a full bar; by default the largest
---@return string[]
function study.plot(rows, x, y, full)
  local lines, largest = {"", ("  %s against %s"):format(y, x)}, 0
  for _, row in ipairs(rows) do largest = math.max(largest, row[y] or 0) end
  full = full or largest
  for _, row in ipairs(rows) do
    local share = row[y] and full > 0 and math.min(row[y] / full, 1) or 0
    local place = type(row[x]) == "number" and ("%.4g"):format(row[x]) or tostring(row[x])
    lines[#lines + 1] = ("  %7s |%-50s| %s"):format(place, ("#"):rep(math.floor(50 * share + 0.5)),
      row[y] and ("%.3g"):format(row[y]) or "-")
  end
  return lines
end

return study
