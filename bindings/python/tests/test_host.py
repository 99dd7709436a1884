"""What the library takes from the process that loads it. Each test needs a new one."""
import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")

PRELUDE = """
import os, resource, signal, numpy as np, fhrrnative as f

def used():
    return int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() >> 20

def leave(mebibytes):
    resource.setrlimit(resource.RLIMIT_AS, ((used() + mebibytes) << 20,) * 2)

def status(size=256):
    try:
        space = f.Space.random(2, size)
        return f.Decoder(space, (-5, 5)).decode(space.encode([1, 2])).status
    except MemoryError as error:
        return error
"""


def output(script, **environment):
    line = [sys.executable, "-c", PRELUDE + script]
    return subprocess.run(line, env={**os.environ, **environment}, check=True, stdout=subprocess.PIPE, text=True).stdout


def test_a_quarter_of_the_free_address_space_is_taken():
    script = "leave(8000); data = np.empty(4000 << 20, np.uint8); before = used(); f.backend(); print(used() - before)"
    assert 1000 <= int(output(script)) < 1200


def test_the_heap_can_be_given_another_size():
    script = "leave(4000); before = used(); f.backend(); print(used() - before)"
    assert 3000 <= int(output(script, DOTNET_GCRegionRange=f"{3000 << 20:x}")) < 3300


def test_with_no_room_it_does_not_start():
    assert "raise ulimit -v" in output("leave(100); print(status())")


def test_a_full_heap_is_an_error_and_work_goes_on():
    full, after = output("leave(300); print(status(300_000)); print(status())").splitlines()
    assert "heap is full" in full and after == "ok"


def test_a_forked_child_finds_room():
    script = "leave(1500); status()\nif os.fork(): os.wait()\nelse: print(status())"
    assert output(script) == "ok\n"


def test_sigpipe_and_the_environment_are_left_alone():
    script = """
leave(2000)
signal.signal(signal.SIGPIPE, lambda *_: print("heard", flush=True))
status()
os.kill(os.getpid(), signal.SIGPIPE)
os.system("echo ${DOTNET_GCRegionRange:-unset}")
"""
    assert output(script) == "heard\nunset\n"
