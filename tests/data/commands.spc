# One of nearly everything.
mutate plant add-row 1-3,steam=2 --label 'a, b' set 1 2 clear 1 1 flip 2 --seed=1 protect label:FT-101 --as "p 2"
cospark plant --method paper --optimal-rows; index --states --top 3; attack --sensor 3
mutate ieee14 open-line 4-7 add-meter angle:8 remove-row flow:1-2 close-line 7-4/1; observe ieee14
explain plant --column 2 --seed 1; show --rows 2-4; diff plant ieee14; undo; redo; help mutate
copy plant b; rename b c; use c; drop c; list; info; sprank --matching; load x --format mtx
