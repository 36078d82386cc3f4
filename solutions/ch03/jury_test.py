def jury_test(a):
    """Taking away a multiple of the reversed row clears the last entry, which is then dropped."""
    row = a
    first = [row[0]]
    while len(row) > 1:
        row = (row - row[-1] / row[0] * row[::-1])[:-1]
        first.append(row[0])
    return first, min(first) > 0
