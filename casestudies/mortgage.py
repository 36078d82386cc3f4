r"""A home mortgage is a filter

## Problem

You borrow a sum and pay it back in equal monthly amounts. How large is the payment, and how long
is it before most of each payment goes to the debt and not to interest?

## Model

Each month the balance $y$ earns interest at the annual rate $r$, and the payment $x$ comes off:

$$y(k) = p\,y(k-1) - x(k), \qquad p = 1 + \frac{r}{12}, \qquad y(-1) = y_0 .$$

This is a first-order system with a pole at $p$. Any interest puts the pole outside the unit
circle, so a debt left alone grows without bound. With a constant payment $A$, the balance is the
zero-input response to the loan $y_0$ plus the zero-state response to the payments:

$$y(k) = y_0\,p^{k+1} - A\,\frac{p^{k+1} - 1}{p - 1} .$$

Asking for a balance of zero after $n$ payments gives

$$A = y_0\,\frac{p - 1}{1 - p^{-n}} ,$$

which tends to $y_0/n$ as the rate falls to zero. A bank takes $n = N$, the months in the term. The
textbook sets $y(N) = 0$; as $k$ counts from 0, that makes $n = N + 1$ slightly smaller payments.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import Flags, Report, flag, main
from fdsp_course import systems


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    loan: float = flag(200_000.0, "Amount borrowed", "dollars", 100, 1e9)
    rate: float = flag(6.0, "Annual interest rate", "percent", 0, 30)
    years: int = flag(30, "Term of the loan", "years", 1, 50)
    extra: float = flag(0.0, "Paid each month on top of the payment", "dollars", 0, 1e9)


# %% Model
def payment(loan: float, rate: float, n: int) -> float:
    """The amount that clears the loan in n payments: the loan over their present value."""
    # Summed, not in closed form, which is 0/0 without interest and inexact near it.
    return loan / np.sum((1 + rate / 1200) ** -np.arange(1.0, n + 1))


@dataclass(frozen=True)
class Plan:
    """Dollars for k = 0, 1, ...: what is paid, the interest in it, and what is owed afterwards."""

    payment: float
    paid: np.ndarray
    interest: np.ndarray
    balance: np.ndarray
    crossover: int  # the first k after which the interest is under half the payment


def repay(loan: float, rate: float, n: int, extra: float = 0.0) -> Plan:
    monthly, amount = rate / 1200, payment(loan, rate, n) + extra
    paid = np.full(n, amount)
    balance = systems.filter_signal([-1], [1, -(1 + monthly)], paid, initial=[loan])
    # The last payment is only what is still owed, which matters when paying extra.
    last = int(np.argmax(np.append(balance[:-1], 0) < 0.005))
    paid, balance = paid[: last + 1], balance[: last + 1]
    paid[-1], balance[-1] = amount + balance[-1], 0
    interest = monthly * np.append(loan, balance[:-1])
    return Plan(amount, paid, interest, balance, int(np.argmax(monthly * balance < amount / 2)))


# %% Computation
@dataclass(frozen=True)
class Result:
    bank: Plan
    textbook: Plan
    without_extra: Plan


def compute(p: Parameters) -> Result:
    months = 12 * p.years
    return Result(
        bank=repay(p.loan, p.rate, months, p.extra),
        textbook=repay(p.loan, p.rate, months + 1, p.extra),
        without_extra=repay(p.loan, p.rate, months),
    )


def schedule(plan: Plan) -> str:
    """The plan as CSV. Amounts are rounded only here, so a row may be a cent from adding up."""
    rows = np.column_stack([plan.paid, plan.interest, plan.paid - plan.interest, plan.balance])
    lines = [f"{k}," + ",".join(f"{v:.2f}" for v in row) for k, row in enumerate(rows)]
    return "\n".join(["month,payment,interest,principal,balance", *lines, ""])


# %% Figures
def plot_balance(ax: Axes, p: Parameters, r: Result) -> None:
    plan, k = r.bank, r.bank.crossover
    ax.plot(plan.balance, label="Balance y(k)")
    if p.extra:
        ax.plot(r.without_extra.balance, color="0.6", label="Without the extra")
    if plan.interest[0] >= plan.payment / 2:
        ax.axhline(600 * plan.payment / p.rate, color="C1", linestyle="--", label="Level 6A/r")
        ax.plot(k, plan.balance[k], "o", color="C1", label=f"Crossover, k = {k}")
    ax.set(xlabel="Month k", ylabel="Owed (dollars)", xlim=(0, 12 * p.years), ylim=(0, None))
    ax.yaxis.set_major_formatter("{x:,.0f}")
    ax.legend()


def plot_split(ax: Axes, plan: Plan) -> None:
    edges = np.arange(plan.paid.size + 1)
    ax.stairs(plan.interest, edges, fill=True, color="C1", label="Interest")
    ax.stairs(plan.paid, edges, baseline=plan.interest, fill=True, color="C0", label="Principal")
    ax.set(xlabel="Month k", ylabel="Paid (dollars)", xlim=(0, edges[-1]))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


def plot_terms(ax: Axes, p: Parameters) -> None:
    loans = np.linspace(0, 1.5 * p.loan, 31)
    for years in sorted({15, 20, 30, p.years}):
        ax.plot(loans, loans * payment(1, p.rate, 12 * years), label=f"{years}-year term")
    ax.plot(p.loan, payment(p.loan, p.rate, 12 * p.years), "ko", label="This loan")
    ax.set(xlabel="Loan (dollars)", ylabel="Monthly payment (dollars)")
    ax.xaxis.set_major_formatter("{x:,.0f}")
    ax.legend()


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    bank, book, interest = r.bank, r.textbook, r.bank.interest.sum()
    report = Report(
        f"Borrowing {p.loan:,.0f} dollars at {p.rate:g}% costs {bank.paid[0]:,.2f} dollars a "
        f"month. It is repaid with payment {bank.paid.size}, and the interest comes to "
        f"{interest / p.loan:.0%} of the loan."
    )
    money = "{:,.2f} dollars"
    report.finding(
        "payment", "Monthly payment" + ", with the extra" * (p.extra > 0), bank.payment, money
    )
    report.finding("textbook_payment", "With the textbook's N + 1 payments", book.payment, money)
    report.finding("payments", "Number of payments", bank.paid.size)
    report.finding("total_interest", "Total interest", interest, money)
    report.finding("crossover_month", "Crossover month, from 0", bank.crossover)
    report.record(textbook_crossover_month=book.crossover, pole=1 + p.rate / 1200)

    share = bank.interest[0] / bank.paid[0]
    if share >= 0.5:
        report.say(f"""
            Interest takes {share:.0%} of the first payment. It stays above half until the balance
            falls below $6A/r$, at the **crossover** in month {bank.crossover}. By then
            {(bank.crossover + 1) / bank.paid.size:.0%} of the payments are made, and
            {bank.balance[bank.crossover] / p.loan:.0%} of the loan is still owed.""")
    elif p.rate:
        report.say(f"Interest is only {share:.0%} of the first payment: no crossover to wait for.")
    else:
        report.say("Without interest the pole is at 1, and the balance falls in a straight line.")
    if p.extra:
        saved = r.without_extra.interest.sum() - interest
        report.finding("interest_saved", "Interest saved by the extra", saved, money)
    plot_balance(report.axes("balance", "The balance after each payment."), p, r)
    plot_split(report.axes("split", "Where each payment goes.", height=2.8), bank)
    report.table(
        ["Convention", "Payments", "Each (dollars)", "Interest (dollars)", "Crossover"],
        [
            [name, x.paid.size, f"{x.payment:,.2f}", f"{x.interest.sum():,.2f}", x.crossover]
            for name, x in [("Bank, $N$", bank), ("Textbook, $N + 1$", book)]
        ],
    )
    plot_terms(report.axes("terms", "The system is linear: twice the loan, twice the payment."), p)
    report.attach("schedule.csv", "the bank's plan, from month 0.", schedule(bank).encode())
    report.suggest("--years 15", "Half the term. Does the payment double? Does the interest halve?")
    report.suggest("--extra 100", "How many payments does a little extra each month remove?")
    report.suggest("--rate 0", "Where is the pole now, and which familiar system is this?")
    return report


if __name__ == "__main__":
    main()
