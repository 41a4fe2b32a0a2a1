/* The symbols that we use of GNU Readline, which is loaded on demand. */
#pragma once

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "core/library.h"

// clang-format off
#define LIBREADLINE_SYMBOLS(X) \
    X(add_history) \
    X(history_base) \
    X(history_get) \
    X(history_length) \
    X(history_truncate_file) \
    X(read_history) \
    X(rl_attempted_completion_function) \
    X(rl_attempted_completion_over) \
    X(rl_callback_handler_install) \
    X(rl_callback_handler_remove) \
    X(rl_callback_read_char) \
    X(rl_callback_sigcleanup) \
    X(rl_catch_signals) \
    X(rl_catch_sigwinch) \
    X(rl_change_environment) \
    X(rl_cleanup_after_signal) \
    X(rl_completer_quote_characters) \
    X(rl_completer_word_break_characters) \
    X(rl_completion_matches) \
    X(rl_completion_suppress_append) \
    X(rl_completion_suppress_quote) \
    X(rl_echo_signal_char) \
    X(rl_filename_completion_desired) \
    X(rl_filename_completion_function) \
    X(rl_filename_quote_characters) \
    X(rl_forced_update_display) \
    X(rl_free_line_state) \
    X(rl_initialize) \
    X(rl_line_buffer) \
    X(rl_readline_name) \
    X(rl_reset_after_signal) \
    X(rl_reset_screen_size) \
    X(rl_resize_terminal) \
    X(using_history)
// clang-format on

typedef struct {
    LIBREADLINE_SYMBOLS(LIBRARY_POINTER)
} Libreadline;

/* Valid once libreadline_load has succeeded, which only the main thread calls. */
extern Libreadline libreadline;
Status libreadline_load(Context *ctx);
