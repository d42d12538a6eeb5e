import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from plasmasym.engine.checking.worker import Outcome, Worker

posix = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork and signals")
TASKS = """
import os
from plasmasym.engine.checking.serving import Load
def echo(x):
    print("noise")
    yield x
def pid():
    yield os.getpid()
def endless(mark=None):
    yield os.getpid()
    if mark:
        open(mark, "w").close()
    yield 9**9**9**9
def faulty():
    yield 1 / 0
def dying():
    yield os._exit(1)
def loading():
    yield Load("slow_import")
    yield "loaded"
"""


@pytest.fixture
def worker(tmp_path, monkeypatch):
    (tmp_path / "jobs.py").write_text(TASKS)
    (tmp_path / "slow_import.py").write_text("import time; time.sleep(1.2)")
    monkeypatch.syspath_prepend(tmp_path)
    worker = Worker()
    yield worker
    worker.stop()


def pid(worker):
    return worker.run("jobs:pid", time_limit=30).replies[0]


def script(folder, code):
    start = (
        f"import os, sys; sys.path.append({str(folder)!r}); from plasmasym.engine.checking.worker import WORKER as w\n"
    )
    return [sys.executable, "-c", start + code]


def test_the_limit_stops_one_long_multiplication_and_keeps_what_was_said(worker):
    first = pid(worker)
    assert worker.run("jobs:endless", time_limit=0.5) == Outcome([first], "stopped at the time limit of 0.5 s")
    assert pid(worker) != first


def test_imports_are_off_the_clock(worker):
    assert worker.run("jobs:loading", time_limit=1) == Outcome(["loaded"])


def test_a_fault_or_a_crash_costs_one_task(worker):
    first = pid(worker)
    assert "ZeroDivisionError" in worker.run("jobs:faulty", time_limit=30).failure
    assert pid(worker) == first
    assert "ended" in worker.run("jobs:dying", time_limit=30).failure
    os.kill(pid(worker), signal.SIGTERM)
    worker._process.popen.wait()
    assert pid(worker) != first


def test_each_thread_gets_its_own_answer(worker):
    texts = [str(n) * 100_000 for n in range(16)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda x: worker.run("jobs:echo", x, time_limit=30).replies[0], texts)) == texts


def test_the_current_folder_is_not_imported(worker, tmp_path, monkeypatch):
    (tmp_path / "here").mkdir()
    (tmp_path / "here" / "queue.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path / "here")
    monkeypatch.syspath_prepend("")
    assert worker.run("jobs:echo", 1, time_limit=30) == Outcome([1])


@posix
def test_ctrl_c_ends_the_task(worker):
    first = pid(worker)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGALRM)).start()
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        worker.run("jobs:endless", time_limit=30)
    signal.signal(signal.SIGALRM, before)
    assert pid(worker) != first


@posix
def test_a_fork_has_its_own_worker(worker, tmp_path):
    code = """
ask = lambda: w.run("jobs:pid", time_limit=30).replies[0]
first = ask()
if not os.fork():
    sys.exit(ask() == first)
sys.exit(os.wait()[1] != 0 or ask() != first)
"""
    assert subprocess.run(script(tmp_path, code), timeout=60).returncode == 0


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_busy_worker_ends_after_its_parent_is_killed(worker, tmp_path):
    mark = tmp_path / "busy"
    code = "print(*w.run('jobs:pid', time_limit=30).replies, flush=True)\n"
    code += f"w.run('jobs:endless', {str(mark)!r}, time_limit=1)"
    with subprocess.Popen(script(tmp_path, code), stdout=subprocess.PIPE) as parent:
        status = Path(f"/proc/{int(parent.stdout.readline())}/stat")
        assert eventually(mark.exists)
        parent.kill()

    def ended():
        try:
            return ") Z" in status.read_text()
        except OSError:
            return True

    assert eventually(ended)


def eventually(condition):
    return any(condition() or time.sleep(0.05) for _ in range(600))
