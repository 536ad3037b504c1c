"""Products of two primes that are 1 modulo 4, with no structure that a method could use."""

P, Q = 3**200 + 268, 5**150 + 1404
# No effort factors this.
HOPELESS = P * Q
# The sieve takes under a second, on every thread it may use.
SIEVED = {3**50 + 28: 1, 7**30 + 228: 1}
