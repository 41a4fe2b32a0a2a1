from support import write


def test_multi_line_input_errors_and_leaving(terminal):
    shell = terminal("-i", "-c", "example plant")
    shell.enter("lua")
    shell.wait_prompt("lua>")
    shell.enter("function twice(x)")
    shell.wait_prompt("lua>>")
    shell.enter("return 2 * x end")
    shell.enter("twice(spc.current().m) + 1000")
    shell.wait("1034")
    shell.enter("twice({})")
    shell.wait("attempt to perform arithmetic")
    shell.enter("print(6 * 7); while true do pcall(twice, 1) end")
    shell.wait("\n42")
    shell.keys("C-c")
    shell.wait("interrupted")
    shell.wait_prompt("lua>")
    shell.keys("C-d")
    shell.wait_prompt("spc:plant>")


def test_completion_of_lua_and_of_users_commands(terminal):
    write("mine.lua", "spc.command('weakest-link', function() os.exit(2) end, 'mine')")
    shell = terminal("-i", "-c", "example plant; run mine.lua")
    for typed, completed in [("weak", "weakest-link"), ("run sensor-l", "run sensor-loss"),
                             ("lua x=(spc.patterns.pl", "lua x=(spc.patterns.plant"),
                             ("lua spc.patterns.plant:cosp", "lua spc.patterns.plant:cospark")]:
        shell.type(typed)
        shell.keys("Tab")
        shell.wait_prompt("> " + completed)
        shell.keys("C-u")
    shell.enter("weakest-link")
    shell.wait("the script exited with status 2")
    shell.wait_prompt("spc:plant>")


def test_mutate_shows_the_cospark_before_and_after(terminal):
    shell = terminal("-i", "-c", "example plant")
    shell.enter("mutate add-row steam")
    shell.wait("cospark 2 -> 3 (generic model, proved)")


def test_tab_starts_lua(terminal):
    shell = terminal()
    shell.keys("lua pri", "Tab")
    shell.wait("spc> lua print")
