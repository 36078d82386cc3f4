import re

blocks = ["x(k) + 2", "k x(k-3)", "x(2k)", "|x(k-5)|", "x(k+1) - 4 x(k-1)", "k x(k)^2"]

# N stands for any digit from 2 to 9.
# A linear system gives zero for zero, and twice the output for twice the input, of either sign.
ADDS_A_TERM = {"x(k) + N", "x(k+N) - 1", "x(k-N) + k"}
BENDS_THE_INPUT = {"k x(k)^N", "|x(k-N)|", "x(k) x(k-N)", "max(x(k), x(k+N))"}
# A k outside x(...) does not move with the input. Inside, only k plus a constant keeps a delay.
READS_THE_CLOCK = {"x(k-N) + k", "k x(k-N)", "cos(k+N) x(k)", "(-1)^k x(k+N)", "k x(k)^N"}
WARPS_TIME = {"x(Nk)", "x(N0-k)"}
# Only the index of x matters: cos(k+N) is known in advance. The warps look ahead too, at k = 1.
LOOKS_AHEAD = {"x(k+N) - 1", "(-1)^k x(k+N)", "x(k+1) - N x(k-1)", "max(x(k), x(k+N))"}


def free_of(faults):
    return [int(re.sub("[2-9]", "N", block) not in faults) for block in blocks]


def classify_blocks():
    """One counterexample rules a property out."""
    linear = free_of(ADDS_A_TERM | BENDS_THE_INPUT)
    invariant = free_of(READS_THE_CLOCK | WARPS_TIME)
    causal = free_of(LOOKS_AHEAD | WARPS_TIME)
    return linear, invariant, causal
