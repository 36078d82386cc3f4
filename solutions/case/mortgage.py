loan = 200000
rate = 6.0

monthly = rate / 1200
pole = 1 + monthly


def loan_balance(payments):
    balances, owed = [], loan
    for payment in payments:
        owed = pole * owed - payment
        balances.append(owed)
    return balances


def level_payment(months):
    """The zero-state response to the payments must cancel the zero-input response to the loan."""
    return loan * monthly / (1 - pole**-months)


def crossover_month(payment):
    k, owed = 0, pole * loan - payment
    while monthly * owed >= payment / 2:
        k, owed = k + 1, pole * owed - payment
    return k


def early_payoff(payment, extra):
    amount = payment + extra
    full_payments, due = 0, pole * loan
    while due > amount:
        full_payments, due = full_payments + 1, pole * (due - amount)
    return full_payments + 1, due, full_payments * amount + due - loan
