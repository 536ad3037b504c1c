/* PARI on problems from standard input, called from C so that no interpreter slows it.
 * Prints a line for each problem. Most modes read "d m" and print "x,y" pairs.
 *
 *   pari prime   m is prime: cornacchia
 *   pari all     every solution: qfbsolve
 *   pari call    as prime, then a last line with the seconds that the calls alone take
 *   pari pell    a solution of x^2 - d y^2 = m from each class: qfbsolve
 *   pari norm    the same for a squarefree d: bnfisintnorm
 *   pari unit    m is 1: the least positive solution of that, by quadunit
 *   pari group   quadclassunit(4d), of which nothing is printed
 *   pari form    reads "a b c m", and prints the unit of norm 1, then qfbsolve's solutions
 */
#include <pari/pari.h>
#include <stdio.h>
#include <string.h>

#include "stopwatch.h"

static int read_number(GEN *n) {
  static char text[1 << 16];
  if (scanf("%65535s", text) != 1) return 0;
  *n = text[0] == '-' ? negi(strtoi(text + 1)) : strtoi(text);
  return 1;
}

static int read_problem(GEN *d, GEN *m) { return read_number(d) && read_number(m); }

static void print_pair(GEN x, GEN y) { printf("%s,%s ", itostr(x), itostr(y)); }

static void print_prime(GEN d, GEN m) {
  GEN x, y;
  if (cornacchia(d, m, &x, &y)) printf("%s,%s", itostr(x), itostr(y));
  putchar('\n');
}

static void print_solutions(GEN form, GEN m) {
  GEN all = qfbsolve(form, m, 3);
  for (long i = 1; i < lg(all); i++) print_pair(gmael(all, i, 1), gmael(all, i, 2));
  putchar('\n');
}

static void print_all(GEN d, GEN m) { print_solutions(Qfb0(gen_1, gen_0, d), m); }

static void print_pell(GEN d, GEN m) { print_all(negi(d), m); }

/* bnfisintnorm works in the maximal order. If its unit u is not in Z[sqrt d], then u^3 is, and an
 * element stands for itself and its products with u^2 and u^4, as far as they are in Z[sqrt d]. */
static void print_by_norm(GEN d, GEN m) {
  GEN polynomial = mkpoln(3, gen_1, gen_0, negi(d)), square = NULL;
  GEN all = bnfisintnorm(bnfinit0(polynomial, 1, NULL, DEFAULTPREC), m);
  GEN unit = mod8(d) == 5 ? quadunit(d) : NULL;
  if (unit && mpodd(gel(unit, 3))) {
    GEN half = gdivgs(gel(unit, 3), 2);
    square = RgXQ_sqr(deg1pol(half, gadd(gel(unit, 2), half), 0), polynomial);
  }
  for (long i = 1; i < lg(all); i++) {
    GEN element = gel(all, i);
    for (int k = 0; k < (square ? 3 : 1); k++) {
      if (k) element = grem(gmul(element, square), polynomial);
      GEN x = polcoef(element, 0, 0), y = polcoef(element, 1, 0);
      if (typ(x) == t_INT && typ(y) == t_INT) print_pair(x, y);
    }
  }
  putchar('\n');
}

/* The norm is 1 or -1, which its residue modulo 4 tells apart. */
static void print_positive_unit(GEN discriminant) {
  GEN unit = quadunit(discriminant);
  GEN residue = mkquad(gel(unit, 1), modis(gel(unit, 2), 4), modis(gel(unit, 3), 4));
  if (smodis(gnorm(residue), 4) == 3) unit = gsqr(unit);
  print_pair(gel(unit, 2), gel(unit, 3));
}

static void print_unit(GEN d, GEN m) {
  if (!equali1(m)) pari_err(e_MISC, "the unit is the answer for m = 1 only");
  print_positive_unit(shifti(d, 2));
  putchar('\n');
}

static void find_group(GEN d, GEN m) {
  (void)m;
  quadclassunit0(shifti(d, 2), 0, NULL, DEFAULTPREC);
  putchar('\n');
}

static void solve_each_form(void) {
  GEN a, b, c, m;
  for (pari_sp top = avma; read_problem(&a, &b) && read_problem(&c, &m); set_avma(top)) {
    GEN form = Qfb0(a, b, c);
    print_positive_unit(qfb_disc(form));
    print_solutions(form, m);
  }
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
  } else if (!strcmp(mode, "pell")) {
    answer_each(print_pell);
  } else if (!strcmp(mode, "norm")) {
    answer_each(print_by_norm);
  } else if (!strcmp(mode, "unit")) {
    answer_each(print_unit);
  } else if (!strcmp(mode, "group")) {
    answer_each(find_group);
  } else if (!strcmp(mode, "form")) {
    solve_each_form();
  } else {
    fputs("usage: pari prime|all|call|pell|norm|unit|group|form < FILE\n", stderr);
    return 2;
  }
  return 0;
}
