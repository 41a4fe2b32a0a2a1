"""Runs the library's functions, so that its failures are exceptions and Ctrl-C stops them.

Python handles a signal only between its own instructions. So each thread's calls run in a worker,
while the thread itself waits in a way that a signal can end.
"""
from __future__ import annotations

import os
import sys
import threading
import warnings
from queue import Empty, SimpleQueue

from ._library import OUT_OF_MEMORY, MessageListener, decode, lib

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


class Error(Exception):
    """A command failed. An answer that is not proved is no failure: see its `status`."""

    __module__ = "spcospark"


class AnswerWarning(UserWarning):
    """Something that an answer rests on, and that may make it too safe."""

    __module__ = "spcospark"


def _serve(jobs: SimpleQueue[Any], context: int, listener: object) -> None:
    """`listener` must live as long as the context."""
    while (job := jobs.get()) is not None:
        try:
            job[1].put((job[0](context), None))
        except BaseException as failure:
            job[1].put((None, failure))
        del job
    lib.spc_context_free(context)


class Worker:
    def __init__(self) -> None:
        self.context: int = lib.spc_context_new()
        if not self.context:
            raise MemoryError
        self.process = os.getpid()
        self.jobs: SimpleQueue[Any] = SimpleQueue()
        messages: list[tuple[int, str]] = []
        self.messages = messages
        listener = MessageListener(lambda _, kind, text: messages.append((kind, decode(text))))
        lib.spc_listen(self.context, listener, None, None)
        self.listener = listener
        if not sys.is_finalizing():
            threading.Thread(target=_serve, args=(self.jobs, self.context, listener),
                             name="spcospark", daemon=True).start()

    def __del__(self) -> None:
        self.jobs.put(None)

    def run(self, job: Callable[[int], Any]) -> Any:
        if sys.is_finalizing():  # no other thread runs any more
            return job(self.context)
        answers: SimpleQueue[Any] = SimpleQueue()
        self.messages.clear()
        self.jobs.put((job, answers))
        try:
            answer, failure = answers.get()
        except BaseException:
            self.stop()
            raise
        if failure:
            raise failure.with_traceback(None)  # the worker's frames tell the user nothing
        return answer

    def stop(self) -> None:
        """A call that has not yet begun would miss a single interruption."""
        done: SimpleQueue[Any] = SimpleQueue()
        self.jobs.put((id, done))
        for _ in range(50):
            lib.spc_interrupt(self.context)
            try:
                done.get(timeout=0.01)
                return
            except Empty:
                continue


_own = threading.local()


def _worker() -> Worker:
    """A forked child has lost its parent's threads."""
    worker: Worker | None = getattr(_own, "worker", None)
    if not worker or worker.process != os.getpid():
        worker = _own.worker = Worker()
    return worker


def _warn(text: str) -> None:
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, AnswerWarning, level)


def call(job: Callable[[int], Any]) -> tuple[Any, list[str]]:
    """What the job makes of this thread's context, and the library's notes."""
    worker = _worker()
    answer = worker.run(job)
    messages = list(dict.fromkeys(worker.messages))
    for is_warning, text in messages:
        if is_warning:
            _warn(text)
    return answer, [text for is_warning, text in messages if not is_warning]


def checked(context: int, handle: int | None) -> int:
    if handle:
        return handle
    kind = MemoryError if lib.spc_last_failure(context) == OUT_OF_MEMORY else Error
    raise kind(decode(lib.spc_error(context)))
