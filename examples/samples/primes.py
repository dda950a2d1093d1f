def primes(limit):
    """Yields the primes
    below the limit."""
    found = [
        2,  # the only even one
    ]
    for n in range(3, limit, 2):
        if all(n % p for p in found):
            found.append(n)
    yield from found

print(f"{{primes}}: {list(primes(30))!r:>{2 * 20}}")
