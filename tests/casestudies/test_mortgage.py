import csv
import io

import numpy as np
import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("years", "textbook", "bank"),
    [
        (15, 1681.9588993601897, 1687.7136560969248),
        (20, 1429.7830179318173, 1432.8621169563455),
        (30, 1197.9144531622264, 1199.1010503055138),
    ],
)
def test_payments(study, years, textbook, bank):
    r = study("mortgage", years=years).result
    assert (r.textbook.payment, r.bank.payment) == approx((textbook, bank), rel=1e-11)
    assert (r.textbook.paid.size, r.bank.paid.size) == (12 * years + 1, 12 * years)


def test_balance_and_crossover(study):
    run = study("mortgage")
    book = run.result.textbook
    assert book.balance[[0, 120]] == approx([199802.08554683777, 167205.82378251586], rel=1e-11)
    assert book.paid[-1] == approx(book.payment, abs=1e-5)  # nothing is hidden in the last one
    assert (run.numbers["crossover_month"], run.numbers["textbook_crossover_month"]) == (221, 222)
    assert run.numbers["total_interest"] == approx(360 * 1199.1010503055138 - 200_000)
    assert "month 221" in run.story


def test_schedule_follows_the_closed_form_to_the_cent(study):
    header, *rows = csv.reader(io.StringIO(study("mortgage").file("schedule.csv").decode()))
    assert header == ["month", "payment", "interest", "principal", "balance"]
    assert rows[0] == ["0", "1199.10", "1000.00", "199.10", "199800.90"]
    assert rows[-1][-1] == "0.00"
    growth = 1.005 ** np.arange(1, 361)
    balance = 200_000 * growth - 1199.1010503055138 * (growth - 1) / 0.005
    assert [float(row[-1]) for row in rows] == approx(balance, abs=0.0051)


@pytest.mark.parametrize("rate", [0.0, 1e-12])
def test_no_interest(study, rate):
    run = study("mortgage", rate=rate)
    assert run.result.bank.payment == approx(200_000 / 360)
    assert run.result.bank.balance == approx(200_000 * (1 - np.arange(1, 361) / 360), abs=1e-5)
    assert "stays above half" not in run.story


def test_paying_extra_ends_early_with_a_smaller_last_payment(study):
    plan = study("mortgage", extra=100.0).result.bank
    assert plan.paid.size == np.ceil(-np.log(1 - 1000 / plan.payment) / np.log(1.005)) == 295
    assert 0 < plan.paid[-1] < plan.payment
    assert plan.paid.sum() - plan.interest.sum() == approx(200_000)
    assert study("mortgage", extra=1e6).result.bank.paid == approx([201_000])
