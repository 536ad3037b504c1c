/* PARI on "d m" lines from standard input, called from C so that no interpreter slows it.
 * Prints a line of "x,y" pairs for each problem.
 *
 *   pari prime   m is prime: cornacchia
 *   pari all     every solution: qfbsolve
 *   pari call    as prime, then a last line with the seconds that the calls alone take
 */
#include <pari/pari.h>
#include <stdio.h>
#include <string.h>

#include "stopwatch.h"

static int read_problem(GEN *d, GEN *m) {
  static char d_text[1 << 16], m_text[1 << 16];
  if (scanf("%65535s %65535s", d_text, m_text) != 2) return 0;
  *d = strtoi(d_text);
  *m = strtoi(m_text);
  return 1;
}

static void print_prime(GEN d, GEN m) {
  GEN x, y;
  if (cornacchia(d, m, &x, &y)) printf("%s,%s", itostr(x), itostr(y));
  putchar('\n');
}

static void print_all(GEN d, GEN m) {
  GEN all = qfbsolve(Qfb0(gen_1, gen_0, d), m, 3);
  for (long i = 1; i < lg(all); i++)
    printf("%s,%s ", itostr(gmael(all, i, 1)), itostr(gmael(all, i, 2)));
  putchar('\n');
}

static void answer_each(void (*print)(GEN, GEN)) {
  GEN d, m;
  for (pari_sp top = avma; read_problem(&d, &m); set_avma(top)) print(d, m);
}

/* Keeps the problems as a list of [d, m, next], to time them in a pass that prints nothing. */
static void time_calls(void) {
  GEN d, m, x, y, problems = gen_0;
  while (read_problem(&d, &m)) {
    problems = mkvec3(d, m, problems);
    pari_sp top = avma;
    print_prime(d, m);
    set_avma(top);
  }
  pari_sp top = avma;
  double start = seconds();
  for (; problems != gen_0; problems = gel(problems, 3)) {
    cornacchia(gel(problems, 1), gel(problems, 2), &x, &y);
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
  } else if (!strcmp(mode, "call")) {
    time_calls();
  } else {
    fputs("usage: pari prime|all|call < FILE\n", stderr);
    return 2;
  }
  return 0;
}
