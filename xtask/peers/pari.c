/* PARI on problems from standard input, called from C so that no interpreter slows it.
 * Prints a line for each problem. Most modes read "d m" and print "x,y" pairs.
 *
 *   pari prime   m is prime: cornacchia
 *   pari all     every solution: qfbsolve
 *   pari count   d is 1: the number of solutions with x, y >= 0
 *   pari factor  reads "n", and prints "p^e" powers
 *   pari call    as prime, then a last line with the seconds that the calls alone take
 *   pari cm      as call, for x^2 + d y^2 = 4m: cornacchia2
 */
#include <pari/pari.h>
#include <stdio.h>
#include <string.h>

#include "stopwatch.h"

typedef long (*solver)(GEN d, GEN p, GEN *x, GEN *y);

static int read_number(GEN *n) {
  static char text[1 << 16];
  if (scanf("%65535s", text) != 1) return 0;
  *n = strtoi(text);
  return 1;
}

static int read_problem(GEN *d, GEN *m) { return read_number(d) && read_number(m); }

static void print_one(solver solve, GEN d, GEN m) {
  GEN x, y;
  if (solve(d, m, &x, &y)) printf("%s,%s", itostr(x), itostr(y));
  putchar('\n');
}

static void print_prime(GEN d, GEN m) { print_one(cornacchia, d, m); }

static void print_all(GEN d, GEN m) {
  GEN all = qfbsolve(Qfb0(gen_1, gen_0, d), m, 3);
  for (long i = 1; i < lg(all); i++)
    printf("%s,%s ", itostr(gmael(all, i, 1)), itostr(gmael(all, i, 2)));
  putchar('\n');
}

/* Jacobi's formula counts the solutions with x > 0 and y >= 0. A square has one more. */
static void print_count(GEN d, GEN m) {
  if (!equali1(d)) pari_err(e_MISC, "only d = 1 is counted");
  GEN factors = Z_factor(m), count = gen_1;
  for (long i = 1; i <= nbrows(factors); i++) {
    long residue = mod4(gcoeff(factors, i, 1)), e = itos(gcoeff(factors, i, 2));
    if (residue == 1) count = muliu(count, e + 1);
    if (residue == 3 && odd(e)) count = gen_0;
  }
  puts(itostr(addiu(count, Z_issquare(m))));
}

static void answer_each(void (*print)(GEN, GEN)) {
  GEN d, m;
  for (pari_sp top = avma; read_problem(&d, &m); set_avma(top)) print(d, m);
}

static void factor_each(void) {
  GEN n;
  for (pari_sp top = avma; read_number(&n); set_avma(top)) {
    GEN factors = Z_factor(n);
    for (long i = 1; i <= nbrows(factors); i++)
      printf("%s^%ld ", itostr(gcoeff(factors, i, 1)), itos(gcoeff(factors, i, 2)));
    putchar('\n');
  }
}

/* Keeps the problems as a list of [d, m, next], to time them in a pass that prints nothing. */
static void time_calls(solver solve) {
  GEN d, m, x, y, problems = gen_0;
  while (read_problem(&d, &m)) {
    problems = mkvec3(d, m, problems);
    pari_sp top = avma;
    print_one(solve, d, m);
    set_avma(top);
  }
  pari_sp top = avma;
  double start = seconds();
  for (; problems != gen_0; problems = gel(problems, 3)) {
    solve(gel(problems, 1), gel(problems, 2), &x, &y);
    set_avma(top);
  }
  printf("%.9f\n", seconds() - start);
}

int main(int argc, char **argv) {
  const char *mode = argc == 2 ? argv[1] : "";
  pari_init(2000000000, 500000);
  if (!strcmp(mode, "prime")) {
    answer_each(print_prime);
  } else if (!strcmp(mode, "all")) {
    answer_each(print_all);
  } else if (!strcmp(mode, "count")) {
    answer_each(print_count);
  } else if (!strcmp(mode, "factor")) {
    factor_each();
  } else if (!strcmp(mode, "call")) {
    time_calls(cornacchia);
  } else if (!strcmp(mode, "cm")) {
    time_calls(cornacchia2);
  } else {
    fputs("usage: pari prime|all|count|factor|call|cm < FILE\n", stderr);
    return 2;
  }
  return 0;
}
