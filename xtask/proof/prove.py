"""Proves the claims about a compiled library, each in a process with limits of its own."""

import argparse
import ctypes
import gc
import logging
import os
import resource
import signal
import sys
import time
import traceback
from collections.abc import Callable
from functools import partial

import z3

# As it is imported, angr reports that it lacks an emulator which is not wanted here.
logging.getLogger("angr.state_plugins.unicorn_engine").disabled = True

from claims import CLAIMS, Claim, any_bytes
from machine import ANSWER_SIZE, Library, Path, Run
from solver import Failure, find_input
from terms import Status

MOST_SECONDS = 600
MOST_MEMORY = 4 << 30

# The functions in `src/runtime.rs` that go wrong on the byte 0x66, and what must be said of each.
FAULTS = {
    "fault_panic": "the code panics",
    "fault_read_outside": "the code reads or writes outside its memory",
    "fault_endless_loop": "the code does not end",
    "fault_unmodelled_instruction": "an instruction is not modelled",
}


def check_paths(run: Run, claim: Claim) -> list[Path]:
    paths = []
    for path in run.paths():
        demands = {
            "the code reads or writes outside its memory": path.stays_in_bounds,
            "the answer is wrong": claim.is_right(run.given, path.answer),
        }
        for reason, demand in demands.items():
            example = find_input(run.given, path.condition, z3.Not(demand))
            if example is not None:
                raise Failure(reason, example)
        paths.append(path)
    return paths


def check_coverage(run: Run, paths: list[Path]) -> None:
    example = find_input(run.given, run.domain, *(z3.Not(path.condition) for path in paths))
    if example is not None:
        raise Failure("no path was found", example)


def replay(run: Run, function: str, path: Path) -> bytes | None:
    """Has the processor run one input of the path, as a check on angr. Returns it if it succeeds."""
    example = find_input(run.given, path.condition)
    if example is None:
        raise Failure("no input takes one of the paths")
    answer = ctypes.create_string_buffer(ANSWER_SIZE)
    native = ctypes.CDLL(run.library.project.filename)[function]
    native(example, ctypes.c_size_t(len(example)), answer)
    status, length, *data = answer.raw
    if not path.has_returned:
        if status != Status.OTHER:
            raise Failure("the processor does not refuse what was taken for refused", example)
        return None
    is_example = [run.given.len == len(example), *(a == b for a, b in zip(run.given.data, example))]
    agrees = [path.answer.status == status, *(a == b for a, b in zip(path.answer.data, data))]
    is_same = z3.And(len(path.answer.data) == length, *agrees)
    if find_input(run.given, path.condition, *is_example, is_same) is None:
        raise Failure("the processor gives another answer than angr", example)
    return example if status == Status.OK else None


def must_fail(check: Callable[[], object], reason: str, example: bytes | None = None) -> None:
    try:
        check()
    except Failure as failure:
        if failure.reason.startswith(reason) and example in (None, failure.example):
            return
        raise Failure(f"a control failed in the wrong way: {failure}") from failure
    raise Failure(f"a control passed, where it should say: {reason}", example)


def prove(library: Library, claim: Claim) -> str:
    run = Run(library, claim.function, claim.inputs)
    paths = check_paths(run, claim)
    check_coverage(run, paths)
    successes = [it for path in paths if (it := replay(run, claim.function, path)) is not None]
    if not successes:
        raise Failure("no path was seen to succeed")

    # The controls: a path is left out, and the answer is made wrong for one input.
    must_fail(partial(check_coverage, run, paths[1:]), "no path was found")
    needle = successes[0]
    faulty = Run(library, claim.function, claim.inputs, needle)
    must_fail(partial(check_paths, faulty, claim), "the answer is wrong", needle)
    return f"proved, with its controls; paths: {len(paths)}"


def catch_fault(library: Library, function: str) -> str:
    claim = Claim(function, "", any_bytes(1), lambda _given, _answer: z3.BoolVal(True))
    run = Run(library, function, claim.inputs)
    must_fail(partial(check_paths, run, claim), FAULTS[function], b"\x66")
    return "caught"


def start(name: str, job: Callable[[], str]) -> int:
    """Runs `job` in a new process, which prints the outcome and exits with 0 only on success."""
    if process := os.fork():
        return process
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    signal.alarm(MOST_SECONDS)
    began, status = time.monotonic(), 1
    try:
        print(f"{name}: {job()} ({time.monotonic() - began:.0f} s)", flush=True)
        status = 0
    except Failure as failure:
        print(f"{name}: FAILED: {failure}", flush=True)
    except Exception:  # noqa: BLE001 - whatever went wrong, this process must not go on as its parent
        print(f"{name}: FAILED:\n{traceback.format_exc()}", flush=True)
    finally:
        os._exit(status)


def run_all(jobs: dict[str, Callable[[], str]]) -> list[str]:
    """Uses every core, and returns the names of the jobs that failed."""
    waiting, failed = list(jobs), []
    running: dict[int, str] = {}
    while waiting or running:
        if waiting and len(running) < len(os.sched_getaffinity(0)):
            name = waiting.pop(0)
            running[start(name, jobs[name])] = name
            continue
        process, status = os.wait()
        name = running.pop(process)
        if os.WIFSIGNALED(status):
            ended_by = signal.Signals(os.WTERMSIG(status))
            cause = f"over {MOST_SECONDS} s" if ended_by == signal.SIGALRM else ended_by.name
            print(f"{name}: FAILED: {cause}", flush=True)
        if status != 0:
            failed.append(name)
    return failed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library")
    parser.add_argument("only", nargs="?", default="", help="the start of the claims' names")
    arguments = parser.parse_args()
    claims = [claim for claim in CLAIMS if claim.name.startswith(arguments.only)]
    if not claims:
        functions = ", ".join(dict.fromkeys(claim.function for claim in CLAIMS))
        sys.exit(f"no claim starts with {arguments.only!r}; they are about {functions}")

    library = Library(arguments.library)
    # The collector would otherwise go through all of angr again and again.
    gc.freeze()
    jobs: dict[str, Callable[[], str]] = {it: partial(catch_fault, library, it) for it in FAULTS}
    jobs |= {claim.name: partial(prove, library, claim) for claim in claims}
    if failed := run_all(jobs):
        sys.exit(f"not proved: {', '.join(failed)}")
    print(f"prove: {len(claims)} of {len(CLAIMS)} claims were tried, and all hold")


if __name__ == "__main__":
    main()
