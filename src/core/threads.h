#pragma once

#include <pthread.h>
#include <stdbool.h>

/* How many of the wanted threads the calling thread has for OpenMP: at least 1, and the same until
 * another number is wanted. OpenMP ends the process when it cannot start a thread, so this first
 * finds how many the system allows, and then has OpenMP start those while there is room. */
int threads_reserve(int wanted);

/* Starts a thread that takes no signals, as those are for the main one. A stack size of 0 is the
 * usual one. False if it cannot start. */
bool thread_start(pthread_t *thread, size_t stack_size, void *(*run)(void *), void *argument);
