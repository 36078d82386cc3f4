"""Seccomp: the system calls that a child may make. Every other one fails with EPERM."""

import ctypes
import errno
import os
import struct
import tempfile
from typing import Any

_ALLOWED = """
    read readv pread64 preadv preadv2 write writev pwrite64 pwritev pwritev2 lseek _llseek sendfile
    close close_range dup dup2 dup3 pipe pipe2 ftruncate ftruncate64 fsync fdatasync
    stat lstat fstat newfstatat statx stat64 lstat64 fstat64 fstatat64
    access faccessat faccessat2 readlink readlinkat getdents getdents64 getcwd chdir fchdir umask
    mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2 symlink symlinkat
    brk mmap mmap2 munmap mremap mprotect madvise msync
    futex futex_time64 set_robust_list set_tid_address rseq sched_yield sched_getaffinity getcpu
    rt_sigaction rt_sigprocmask rt_sigreturn sigreturn rt_sigpending rt_sigsuspend rt_sigtimedwait
    sigaltstack restart_syscall pause alarm setitimer getitimer nanosleep clock_nanosleep
    clock_nanosleep_time64 clock_gettime clock_gettime64 clock_getres gettimeofday time times
    poll ppoll select _newselect pselect6 getrusage getrlimit ugetrlimit sysinfo uname getrandom
    getpid getppid gettid getuid geteuid getgid getegid getuid32 geteuid32 getgid32 getegid32
    exit exit_group
"""
_PID_PLACEHOLDER = 0x7E57_1D00  # above any real process id
_CLONE_THREAD = 0x0001_0000
_CLONE_FILES = 0x0000_0400
_CLONE_VFORK = 0x0000_4000
_CLONE_NAMESPACES = 0x7E02_0000
_PR_SET_SECCOMP = 22
_SECCOMP_MODE_FILTER = 2


class _BpfProgram(ctypes.Structure):
    _fields_ = (("length", ctypes.c_ushort), ("instructions", ctypes.c_char_p))


class SyscallFilter:
    """Compiled once; each child only writes its own process id into the program."""

    @classmethod
    def if_available(cls) -> "SyscallFilter | None":
        try:
            import pyseccomp
        except Exception:  # it raises RuntimeError when libseccomp is missing
            return None
        return cls(_compile(pyseccomp))

    def __init__(self, program: bytes) -> None:
        self._pieces = program.split(struct.pack("=I", _PID_PLACEHOLDER))
        self._program = _BpfProgram(len(program) // 8)
        self._address = ctypes.addressof(self._program)
        self._prctl = ctypes.CDLL(None, use_errno=True).prctl
        self._prctl.argtypes = (ctypes.c_int, ctypes.c_ulong, ctypes.c_ulong)

    def apply(self) -> None:
        self._program.instructions = struct.pack("=I", os.getpid()).join(self._pieces)
        if self._prctl(_PR_SET_SECCOMP, _SECCOMP_MODE_FILTER, self._address) != 0:
            raise OSError(ctypes.get_errno(), "the seccomp filter was refused")


def _compile(seccomp: Any) -> bytes:
    import fcntl
    import termios

    rules = seccomp.SyscallFilter(seccomp.ERRNO(errno.EPERM))

    def add(name: str, *conditions: Any, action: int = seccomp.ALLOW) -> None:
        if seccomp.resolve_syscall(seccomp.Arch.NATIVE, name) >= 0:  # some exist only elsewhere
            rules.add_rule(action, name, *conditions)

    def equal(argument: int, value: int) -> Any:
        return seccomp.Arg(argument, seccomp.EQ, value)

    def masked(argument: int, mask: int, value: int) -> Any:
        return seccomp.Arg(argument, seccomp.MASKED_EQ, mask, value)

    for name in _ALLOWED.split():
        add(name)
    # Threads, but no processes. A filter cannot see clone3's flags; libc then falls back on clone.
    thread = _CLONE_THREAD | _CLONE_FILES
    add("clone", masked(0, thread | _CLONE_VFORK | _CLONE_NAMESPACES, thread))
    add("clone3", action=seccomp.ERRNO(errno.ENOSYS))
    for name in ("kill", "tgkill"):
        add(name, equal(0, _PID_PLACEHOLDER))
    add("prlimit64", equal(0, 0))
    # Before Linux 6.2 Landlock misses truncation, so that is allowed only with opening to write.
    for name, flags in (("open", 1), ("openat", 2)):
        add(name, masked(flags, os.O_TRUNC, 0))
        for mode in (os.O_WRONLY, os.O_RDWR):
            add(name, masked(flags, os.O_ACCMODE, mode))
    # No locks, leases or owners (which send signals), and no ioctl that changes a file.
    descriptors = (fcntl.F_DUPFD, fcntl.F_DUPFD_CLOEXEC, fcntl.F_GETFD, fcntl.F_SETFD)
    for command in (*descriptors, fcntl.F_GETFL, fcntl.F_SETFL):
        add("fcntl", equal(1, command))
        add("fcntl64", equal(1, command))
    for request in (termios.TCGETS, termios.FIOCLEX, termios.FIONCLEX, termios.FIONBIO):
        add("ioctl", equal(1, request))

    with tempfile.TemporaryFile() as file:
        rules.export_bpf(file)
        file.seek(0)
        return file.read()
