/* The primitives in C. An export takes those that it uses; each starts at its marker. */

/* === PI */
static const double PI = 3.141592653589793;

/* === EULER_GAMMA */
static const double EULER_GAMMA = 0.5772156649015329;

/* === NOT_A_NUMBER */
#define NOT_A_NUMBER ((double)NAN)

/* === is_nonnegative */
static int is_nonnegative(double x)
{
    return x >= 0.0 && isfinite(x);
}

/* === is_positive */
static int is_positive(double x)
{
    return x > 0.0 && isfinite(x);
}

/* === make_complex */
/* Unlike x + I * y, this keeps x when y is infinite. C99 has no CMPLX. */
static double complex make_complex(double x, double y)
{
    union {
        double parts[2];
        double complex z;
    } number;
    number.parts[0] = x;
    number.parts[1] = y;
    return number.z;
}

/* === principal_sqrt */
/* Adding zero clears the sign of a zero, so that the root of a negative number is always +i times a size. */
static double complex principal_sqrt(double complex z)
{
    return csqrt(make_complex(creal(z), cimag(z) + 0.0));
}

/* === principal_log */
/* Adding zero clears the sign of a zero, so that a negative number always has the phase +pi. */
static double complex principal_log(double complex z)
{
    return clog(make_complex(creal(z), cimag(z) + 0.0));
}

/* === Mod */
/* With the divisor's sign, where fmod keeps the dividend's. */
static double Mod(double x, double y)
{
    const double rest = fmod(x, y);
    return rest != 0.0 && (rest < 0.0) != (y < 0.0) ? rest + y : rest + 0.0;
}

/* === decaying_sqrt */
/* The root with Im <= 0, whatever the sign of a zero. */
static double complex decaying_sqrt(double complex z)
{
    if (cimag(z) == 0.0) {
        const double size = sqrt(fabs(creal(z)));
        return creal(z) < 0.0 ? make_complex(0.0, -size) : make_complex(size, 0.0);
    }
    const double complex root = csqrt(z);
    return cimag(root) > 0.0 ? -root : root;
}

/* === exp_remainder */
/* (exp(z) - 1 - z) / z^2, by its series where that cancels. */
static double complex exp_remainder(double complex z)
{
    if (!(cabs(z) < 1.0)) {
        return (cexp(z) - 1.0 - z) / (z * z);
    }
    double complex sum = 1.0;
    for (int n = 20; n > 2; n--) {
        sum = 1.0 + z * sum / n;
    }
    return sum / 2.0;
}

/* === scaled_e1 */
/* exp(z) E1(z) for Re z >= 0: the series DLMF 6.6.2 inside the unit circle, the fraction 6.9.1 outside it. */
static double complex scaled_e1(double complex z)
{
    const double size = cabs(z);
    double complex tail = 0.0;
    if (size == 0.0 || isinf(size)) {
        return 1.0 / size;
    }
    if (size < 1.0) {
        for (int n = 19; n > 0; n--) {
            tail = z / n * (1.0 / n - tail);
        }
        return cexp(z) * (tail - EULER_GAMMA - clog(z));
    }
    if (!(creal(z) >= 0.0)) {
        return make_complex(NOT_A_NUMBER, NOT_A_NUMBER);
    }
    for (int n = 190; n > 0; n--) {
        tail = n * n / (z + (2 * n + 1) - tail);
    }
    return 1.0 / (z + 1.0 - tail);
}
