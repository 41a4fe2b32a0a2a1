import json
import signal
import subprocess

import pytest

from support import PROGRAM, error, last, results, run, succeed, text, write


def lua(code):
    return succeed("-c", "example plant", "-c", "lua " + code, "--json").stdout.splitlines()[-1]


def value(expression):
    return json.loads(lua(expression))["values"][0]


def test_the_contracts_example():
    write("s.lua", """
        local p = spc.load("plant.mtx")
        local before = p:cospark().cospark
        for i = 1, p.m do
          local after = p:without_rows{i}:cospark().cospark
          if after < before then print(p:row_label(i), after) end
        end
        spc.patterns.stronger = p:with_row({2, 7}, "new sensor")
        local weakest = p:index{top = 3}.table
        spc.command("weakest", function(args) print(weakest[1].label, args[1]) end, "a line")
    """)
    out = text("example plant; save plant.mtx; run s.lua; weakest x; cospark stronger; help")
    assert "TT-201\t1\nFT-202\t1\nPT-203\t1\nQT-204\t1\nTT-201\tx\ncospark 3" in out
    assert "weakest    a line" in out


@pytest.mark.parametrize("call, command", [
    ("spc.cospark()", "cospark"),
    ("spc.patterns.plant:index{states = true, top = 4}", "index --states --top 4"),
    ("spc.attack('plant', {sensor = 'FT-101'})", "attack --sensor FT-101"),
    ("spc.current():harden{target = 4}", "harden --target 4"),
    ("spc.current():explain{column = 7}", "explain --column 7"),
    ("spc.random{m = 9, n = 3, density = 0.5, seed = 1}:show()", "random 9 3 0.5 --seed 1; show"),
    ("spc.random(9, 3, {per_column = 2, seed = 1}):info()",
     "random 9 3 --per-column 2 --seed 1; info"),
    ("spc.current():mutate('set 1 2 remove-row 3'):show()", "mutate set 1 2 remove-row 3; show"),
    ("spc.diff(spc.current(), 'plant').table", None),
])
def test_a_function_gives_the_record_of_its_command(call, command):
    if command:
        assert value(call) == last("example plant; " + command)
    else:
        assert value(call) == last("example plant; diff plant plant")["table"]


def test_objects_never_change_and_reach_the_workspace_only_by_name():
    lines = results("example plant\nlua p = spc.current(); q = p:mutate('remove-row', {1, 2})\n"
                    "lua spc.random{m = 3, n = 2}\nlist\nlua spc.mutate('remove-row 1')\n"
                    "lua p.m, q.m, spc.current().m\nlua spc.patterns.plant = nil\nlist")
    assert [(row["name"], row["m"]) for row in lines[3]["table"]] == [("plant", 17)]
    assert lines[5]["values"] == [17, 15, 16] and lines[7]["table"] == []


def test_from_rows_and_row_access():
    made = ("spc.from_rows({{1, 2}, {2}}, {values = {{0.5, 2}, {3}}, row_labels = {'2', '1'}})"
            ":with_row({1}, 'x', {7})")
    assert value(f"{{{made}:row('x')}}") == [[1], [7]]
    assert value(f"{{{made}:column(2)}}") == [[1, 2], [2, 3]]
    assert value(made + ":without_rows{'1'}:row_label(1)") == "2"


def test_wrong_arguments_are_errors_and_never_crashes():
    write("s.lua", """
        local p = spc.example("plant", {as = "plant"})
        local odd = table.pack(nil, true, -1, 0.5, 0/0, 2^62, "", "x\\0y", {}, {{}}, {m = {}},
                               {[{}] = 1}, print, io.stdout, p)
        local calls = 0
        local function try(f, ...) calls = calls + 1; pcall(f, ...) end
        local functions = {p.row, p.column, p.row_label, p.with_row, p.with_column, p.without_rows,
                           p.without_columns, p.candidates, p.with_candidates, p.mutate,
                           p.row_labels, p.find_row, p.is_protected, p.cost, p.harden}
        for name, f in pairs(spc) do
          -- until_interrupt would call the odd value that is a function.
          local is_left_out = name == "verify" or name == "until_interrupt"
          if type(f) == "function" and not is_left_out then table.insert(functions, f) end
        end
        for _, f in ipairs(functions) do
          for i = 1, odd.n do for j = 1, odd.n do
            try(f, odd[i], odd[j]); try(f, p, odd[i], odd[j])
          end end
        end
        print(calls > 10000)
    """)
    assert succeed("--lua", "s.lua").stdout == "true\n"


@pytest.mark.parametrize("code, message", [
    ("spc.current():index{top = 'x'}", "top must be a number, not a string"),
    ("spc.current():index{tpo = 1}", "index has no option 'tpo'"),
    ("spc.current().cospark()", "call it with a colon"),
    ("spc.current():without_rows{18}", "there is no row 18"),
    ("spc.command('load', print)", "built-in command"),
    ("spc.current().m = 1", "cannot be changed"),
])
def test_errors_say_what_is_wrong(code, message):
    assert message in error("example plant; lua " + code)


def test_a_script_error_gives_file_line_and_traceback():
    write("s.lua", "local function inner()\n  error('boom')\nend\ninner()\n")
    done = run("--lua", "s.lua")
    assert done.returncode == 1
    assert done.stderr.splitlines() == ["error: s.lua:2: boom", "  stack traceback:",
                                        "    s.lua:2: in function inner",
                                        "    s.lua:4: in main chunk"]


def test_arguments_and_exit_status():
    write("s.lua",
          "#!/usr/bin/env spcospark-shell\nprint(arg[0], ...); pcall(os.exit, 3); print(1)")
    done = run("--lua", "s.lua", "-c", "--json")
    assert (done.returncode, done.stdout) == (3, "s.lua\t-c\t--json\n")


@pytest.mark.parametrize("inner", ["error('no')", "spc.load('missing')", "return 1", "if"])
def test_a_script_gets_its_arguments_back(inner):
    write("inner.lua", inner)
    write("s.lua", "pcall(spc.run, 'inner.lua', 'theirs'); print(arg[0], arg[1])")
    assert succeed("--lua", "s.lua", "ours").stdout == "s.lua\tours\n"


def test_a_table_with_a_hole_keeps_its_named_fields():
    assert value("{1, nil, 3, x = 4}") == {"1": 1, "3": 3, "x": 4}
    assert value("{{nil, 2, name = 'a'}}") == [{"2": 2, "name": "a"}]
    assert last("run " + write("s.lua", "return {1, nil, 3, x = 4}"))["value"]["x"] == 4


def test_printing_keeps_json_to_one_line():
    assert json.loads(lua("print('a'); print('b')"))["output"] == "a\nb\n"


def test_scripts_cannot_nest_without_end():
    assert "nesting limit" in error("run " + write("s.lua", "spc.run('s.lua')"))


@pytest.mark.parametrize("loop", [
    "while true do end",
    "while true do pcall(function() while true do end end) end",
    "while true do coroutine.resume(coroutine.create(function() while true do end end)) end",
    "while true do xpcall(function() while true do end end, function() while true do end end) end",
    "while true do pcall(spc.verify, {trials = 1e8}) end",
])
def test_ctrl_c_stops_any_script(loop):
    code = "lua print('go'); io.stdout:flush(); " + loop
    with subprocess.Popen([PROGRAM, "-c", code], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(60) == 130
        finally:
            process.kill()


@pytest.mark.parametrize("wrap", ["{}", "coroutine.wrap(function() {} end)()"])
@pytest.mark.parametrize("call", ["io.popen('kill -INT $PPID'):close()",
                                  "os.execute('kill -INT $$')"])
def test_ctrl_c_stops_a_loop_at_the_call_that_it_came_in(call, wrap):
    done = run("-c", "lua " + wrap.format(f"for i = 1, 50 do print(i); {call} end"))
    assert (done.returncode, done.stdout) == (130, "1\n")


@pytest.mark.parametrize("returned, printed", [
    ("{worst = 2}", "command,worst\nrun,2\n"), ("2", "command,value\nrun,2\n"), ("nil", "")])
def test_csv_prints_whatever_a_script_returns(returned, printed):
    write("a.lua", "return " + returned)
    assert succeed("--format", "csv", "--lua", "a.lua").stdout == printed


def test_csv_prints_the_record_of_a_users_command():
    write("a.lua", "spc.command('worst', function() return {index = 2} end)")
    assert succeed("--format", "csv", "-c", "run a.lua; worst").stdout == "command,index\nworst,2\n"
