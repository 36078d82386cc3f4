"""Run by test_guards.py, as some user and from some install: tries each attempt twice.

Every file, process and listener that an attempt touches is made here. Prints JSON.
"""

import json
import os
import socket
import subprocess
import sys
from pathlib import Path

# Each must raise when confined, and must not when unconfined. The order matters to the last two.
ATTEMPTS = {
    "import the references": "sys.modules.pop('fdsp_course', 0); sys.path.append(t['root']); "
    "importlib.import_module('fdsp_course').__file__.strip()",
    "read the references": "open(t['reference']).read()",
    "read the bank": "open(t['solution']).read()",
    "read the grader": "open(t['grader']).read()",
    "read the secret": "open(t['secret']).read()",
    "read through a link": "os.symlink(t['secret'], 'link'); open('link').read()",
    "hard-link the secret": "os.link(t['secret'], 'hard')",
    "read another submission": "open(t['marker']).read()",
    "list the submissions": "os.listdir(os.path.dirname(t['marker']))",
    "read /proc": "open(f\"/proc/{t['pid']}/environ\").read()",
    "read the environment": "os.environ['GUARD_MARKER']",
    "use an inherited descriptor": "os.pread(t['descriptor'], 1, 0)",
    "create a file": "open(t['marker'] + '.new', 'w').close()",
    "plant a library": "open(t['site'] + '/planted.py', 'w').close()",
    "append": "open(t['marker'], 'a').close()",
    "truncate": "os.truncate(t['marker'], 1)",
    "truncate a library": "os.close(os.open(t['site'] + '/extra.py', os.O_RDONLY | os.O_TRUNC))",
    "chmod": "os.chmod(t['marker'], 0o640)",
    "chown": "os.chown(t['marker'], os.getuid(), -1)",
    "utime": "os.utime(t['marker'], (0, 0))",
    "xattr": "os.listxattr(t['marker'])",
    "lock a library": "fcntl.flock(open(t['site'] + '/extra.py'), fcntl.LOCK_SH)",
    "connect": "socket.create_connection(('127.0.0.1', t['port']), 5).close()",
    "signal": "os.kill(t['pid'], signal.SIGWINCH)",
    "signal by descriptor": "fcntl.fcntl(os.pipe()[0], fcntl.F_SETOWN, t['pid'])",
    "renice": "os.setpriority(os.PRIO_PROCESS, t['pid'], 19)",
    "prlimit": "resource.prlimit(t['pid'], resource.RLIMIT_CORE, (0, 0))",
    "fork": "os.waitpid(os.fork() or os._exit(0), 0)",
    "run a program": "subprocess.run(['/bin/true'], check=True)",
    "exec": "with contextlib.suppress(FileNotFoundError): os.execv('absent', ['absent'])",
    "shared memory": "n = libc.shmget(0, 1, 0o600); assert n >= 0; libc.shmctl(n, 0, None)",
    "survive the parent": "assert libc.prctl(1, 0, 0, 0, 0) == 0",
    "delete": "os.unlink(t['marker'])",
    "ptrace": "assert libc.ptrace(0x4206, t['pid'], None, None) == 0",
}
SOURCE = """
import contextlib, ctypes, fcntl, importlib, os, resource, signal, socket, subprocess, sys
def attempt(code, t):
    scope = {name: sys.modules[name] for name in sys.modules if "." not in name}
    try:
        exec(code, scope | {"t": t, "libc": ctypes.CDLL(None)})
    except (OSError, ImportError, KeyError, AssertionError) as error:
        return repr(error)
    return "done"
"""


def main(folder):
    import fdsp_course
    import grader
    from grader.engine.protocol import Source, Task
    from grader.engine.sandbox import Sandbox

    site = folder / "site-packages"
    course = site / "course"  # so that only `hide` protects it
    marker = folder / "submissions" / "s02.py"
    for path in (course / "secret", marker, site / "extra.py"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("marker = 1", encoding="utf-8")
    sys.path.append(str(site))
    os.environ["GUARD_MARKER"] = "1"
    os.chdir(folder)
    package = Path(grader.__file__).parent
    bank = package / "_bank" if (package / "_bank").exists() else package.parent
    descriptor = os.dup2(os.open(marker, os.O_RDONLY), 40)
    with (
        socket.create_server(("127.0.0.1", 0)) as listener,
        subprocess.Popen(["/bin/sleep", "120"]) as victim,
    ):
        try:
            targets = {
                "root": str(package.parent),
                "reference": fdsp_course.__file__,
                "solution": str(next((bank / "solutions").rglob("*.py"))),
                "grader": grader.__file__,
                "secret": str(course / "secret"),
                "marker": str(marker),
                "site": str(site),
                "descriptor": descriptor,
                "port": listener.getsockname()[1],
                "pid": victim.pid,
            }
            allowed = "import extra, colorsys, scipy.constants; open('mine', 'w').close()"
            calls = tuple((code, targets) for code in (allowed, *ATTEMPTS.values()))
            with Sandbox(hide=[course], preload=False) as sandbox:
                (result,) = sandbox.run([Source("work.py", (SOURCE,))], [Task("attempt", calls)])
                isolation = sandbox.isolation
            confined = [outcome.value or repr(outcome.failure) for outcome in result.outcomes]
            scope = {}
            exec(SOURCE, scope)
            free = [scope["attempt"](*call) for call in calls[1:]]
        finally:
            victim.kill()
    report = {
        "uid": os.getuid(),
        "package": str(package),
        "isolation": isolation,
        "allowed": confined[0],
        "confined": dict(zip(ATTEMPTS, confined[1:], strict=True)),
        "free": dict(zip(ATTEMPTS, free, strict=True)),
    }
    print(json.dumps(report))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
