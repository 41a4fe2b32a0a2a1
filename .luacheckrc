std = "lua54"
globals = {"spc"}
max_line_length = 100
