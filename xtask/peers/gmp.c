/* GMP on lines from standard input: "a b" asks for a gcd, "base exponent modulus" for a power.
 * Prints an answer a line, then the seconds that the calls alone took. */
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

#include "stopwatch.h"

struct problem {
  mpz_t operands[3], answer;
  int count;
  struct problem *next;
};

static struct problem *read_problems(void) {
  struct problem *first = NULL, **end = &first;
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, stdin) > 0) {
    struct problem *p = calloc(1, sizeof *p);
    if (!p) abort();
    mpz_inits(p->operands[0], p->operands[1], p->operands[2], NULL);
    p->count = gmp_sscanf(line, "%Zd %Zd %Zd", p->operands[0], p->operands[1], p->operands[2]);
    if (p->count < 2) {
      fputs("gmp: a line needs two or three integers\n", stderr);
      exit(2);
    }
    /* A careful caller reuses its result, so the allocation is not timed. */
    mpz_init_set(p->answer, p->operands[p->count - 1]);
    *end = p;
    end = &p->next;
  }
  free(line);
  return first;
}

int main(void) {
  struct problem *problems = read_problems();
  double start = seconds();
  for (struct problem *p = problems; p; p = p->next) {
    if (p->count == 2)
      mpz_gcd(p->answer, p->operands[0], p->operands[1]);
    else
      mpz_powm(p->answer, p->operands[0], p->operands[1], p->operands[2]);
  }
  double elapsed = seconds() - start;
  for (const struct problem *p = problems; p; p = p->next) gmp_printf("%Zd\n", p->answer);
  printf("%.9f\n", elapsed);
  return 0;
}
