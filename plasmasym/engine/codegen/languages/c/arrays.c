/* What the array entries share. An export takes the parts that it uses; each starts at its marker. */

/* === BLOCK */
/* The array entries take this many points at a time, in loops with no branch, which a compiler can vectorize. */
#define BLOCK 32
#define EACH_POINT for (int i = 0; i < BLOCK; i++)

/* === block_word */
typedef unsigned long long block_word;
typedef union {
    double number;
    block_word bits;
} block_cell;

/* === block_bits */
static inline block_word block_bits(double x)
{
    block_cell cell;
    cell.number = x;
    return cell.bits;
}

/* === block_number */
static inline double block_number(block_word bits)
{
    block_cell cell;
    cell.bits = bits;
    return cell.number;
}

/* === block_doubt */
/* No bits for a finite number, and else those of a NaN, which make a NaN of whatever they are joined to. */
static inline block_word block_doubt(double x)
{
    return block_bits(x * 0.0) & ~block_bits(-0.0);
}

/* === block_truth */
/* A truth value is 1 or 0, or NaN if the gap between the two sides is not finite. */
static inline double block_truth(int holds, double gap)
{
    return block_number(block_bits(holds ? 1.0 : 0.0) | block_doubt(gap));
}

/* === block_pick */
static inline double block_pick(double truth, double yes, double no)
{
    const block_word mask = 0 - (block_bits(truth) >> 61 & 1);
    return block_number((block_bits(yes) & mask) | (block_bits(no) & ~mask) | block_bits(truth - truth));
}

/* === block_sides */
/* 1 if every point takes the first branch, 2 if every point takes the second, and else 3. */
static int block_sides(const double *truth)
{
    block_word first = 0, second = 0;
    EACH_POINT first |= block_bits(truth[i]), second |= block_bits(truth[i]) ^ block_bits(1.0);
    return (first != 0) + 2 * (second != 0);
}

/* === block_choose */
/* The row that holds a result. Only a block that takes both branches needs a new one. */
static const double *block_choose(int sides, const double *truth, const double *yes, const double *no,
                                  double *restrict mixed)
{
    if (sides != 3) return sides == 1 ? yes : no;
    EACH_POINT mixed[i] = block_pick(truth[i], yes[i], no[i]);
    return mixed;
}

/* === block_fetch */
/* Asks for memory that will soon be needed, so that the wait for it and the arithmetic overlap. */
static inline void block_fetch(const double *x, int blocks_ahead)
{
#ifdef __GNUC__
    /* As an integer, since the place may lie past the end of the array. Asking for it does no harm. */
    const __UINTPTR_TYPE__ place = (__UINTPTR_TYPE__)x + sizeof *x * BLOCK * blocks_ahead;
    for (int i = 0; i < BLOCK; i += 8) __builtin_prefetch((const void *)(place + sizeof *x * i));
#endif
    (void)x, (void)blocks_ahead;
}

/* === block_over_norm */
/* 1 / |x + iy|^2, or NaN where that square is near overflow or underflow. */
static inline double block_over_norm(double x, double y)
{
    const double norm = x * x + y * y, inverse = 1.0 / norm;
    return block_number(block_bits(inverse) | block_doubt((norm + inverse) * 1e20));
}

/* === block_load */
/* Fills a block from n points, and repeats the last. Returns 1 if one may be under the least or not finite. */
static int block_load(double *restrict block, const double *restrict x, size_t stride, size_t n, double least)
{
    block_word doubt = 0;
    if (stride == 1 && n == BLOCK) {
        block_fetch(x, 4);
        EACH_POINT block[i] = x[i] + 0.0, doubt |= block_doubt(x[i]) | block_bits(x[i] - least) >> 63;
        return doubt != 0;
    }
    EACH_POINT {
        block[i] = x[((size_t)i < n ? (size_t)i : n - 1) * stride] + 0.0;
        doubt |= block_doubt(block[i]) | block_bits(block[i] - least) >> 63;
    }
    return doubt != 0;
}

/* === block_store */
/* Writes n results, which are real if y is null. Returns 1 if one may not be finite. */
static int block_store(double *restrict out, const double *restrict x, const double *restrict y, size_t n)
{
    block_word doubt = 0;
    if (!y) {
        for (size_t i = 0; i < n; i++) out[i] = x[i], doubt |= block_doubt(x[i]);
    } else if (n == BLOCK) {
        EACH_POINT out[2 * i] = x[i], out[2 * i + 1] = y[i], doubt |= block_doubt(x[i] + y[i]);
    } else {
        for (size_t i = 0; i < n; i++) out[2 * i] = x[i], out[2 * i + 1] = y[i], doubt |= block_doubt(x[i] + y[i]);
    }
    return doubt != 0;
}

/* === ROUNDER */
/* Adding this rounds to a whole number, whose low bits are then those of the sum. */
#define ROUNDER 0x1.8p52
#if defined(__FAST_MATH__) || (defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ == 2)
#define INLINE_UP_TO(size) -1.0 /* here it does not round, so the library does all the work */
#else
#define INLINE_UP_TO(size) size
#endif
#if defined(FP_FAST_FMA) || defined(__FMA__)
#define TIMES_PLUS(a, b, c) fma(a, b, c)
#else
#define TIMES_PLUS(a, b, c) ((a) * (b) + (c))
#endif

/* === block_sincos */
/*
 * x = n pi/2 + r with |r| <= pi/4, and then Taylor's series. pi/2 is taken in three parts, of which the first two
 * have 33 bits. Their products with n are exact up to |x| = 1e6, and past that the library takes over.
 */
static void block_sincos(const double *restrict x, double *restrict sine, double *restrict cosine)
{
    block_word large = 0;
    EACH_POINT {
        const double sum = TIMES_PLUS(x[i], 0.6366197723675814, ROUNDER), n = ROUNDER - sum;
        double r = TIMES_PLUS(n, 0x1.921fb54400000p+0, x[i]);
        r = TIMES_PLUS(n, 0x1.0b4611a600000p-34, r);
        r = TIMES_PLUS(n, 0x1.3198a2e037073p-69, r);
        const double z = r * r;
        double s = TIMES_PLUS(z, -1.0 / 1307674368000.0, 1.0 / 6227020800.0);
        double c = TIMES_PLUS(z, 1.0 / 20922789888000.0, -1.0 / 87178291200.0);
        s = TIMES_PLUS(z, s, -1.0 / 39916800.0), c = TIMES_PLUS(z, c, 1.0 / 479001600.0);
        s = TIMES_PLUS(z, s, 1.0 / 362880.0), c = TIMES_PLUS(z, c, -1.0 / 3628800.0);
        s = TIMES_PLUS(z, s, -1.0 / 5040.0), c = TIMES_PLUS(z, c, 1.0 / 40320.0);
        s = TIMES_PLUS(z, s, 1.0 / 120.0), c = TIMES_PLUS(z, c, -1.0 / 720.0);
        s = TIMES_PLUS(z, s, -1.0 / 6.0), c = TIMES_PLUS(z, c, 1.0 / 24.0);
        s = TIMES_PLUS(z * r, s, r), c = TIMES_PLUS(z, TIMES_PLUS(z, c, -0.5), 1.0);
        /* Each quarter turn swaps the two, and changes the sign of one. */
        const block_word turns = block_bits(sum), swap = (block_bits(s) ^ block_bits(c)) & (0 - (turns & 1));
        sine[i] = block_number(block_bits(s) ^ swap ^ (turns >> 1 << 63));
        cosine[i] = block_number(block_bits(c) ^ swap ^ ((turns + 1) >> 1 << 63));
        large |= block_bits(INLINE_UP_TO(1e6) - fabs(x[i]));
    }
    if (large >> 63) {
        EACH_POINT if (fabs(x[i]) > INLINE_UP_TO(1e6)) sine[i] = sin(x[i]), cosine[i] = cos(x[i]);
    }
}

/* === block_exp */
/* x = n ln 2 + r with |r| <= ln 2 / 2, and then Taylor's series. Near overflow and underflow the library takes over. */
static void block_exp(const double *restrict x, double *restrict power)
{
    block_word large = 0;
    EACH_POINT {
        const double sum = TIMES_PLUS(x[i], 1.4426950408889634, ROUNDER), n = ROUNDER - sum;
        const double r = TIMES_PLUS(n, 0x1.9ef35793c7673p-41, TIMES_PLUS(n, 0x1.62e42fefa2000p-1, x[i])), z = r * r;
        double odd = TIMES_PLUS(z, 1.0 / 6227020800.0, 1.0 / 39916800.0);
        double even = TIMES_PLUS(z, 1.0 / 479001600.0, 1.0 / 3628800.0);
        odd = TIMES_PLUS(z, odd, 1.0 / 362880.0), even = TIMES_PLUS(z, even, 1.0 / 40320.0);
        odd = TIMES_PLUS(z, odd, 1.0 / 5040.0), even = TIMES_PLUS(z, even, 1.0 / 720.0);
        odd = TIMES_PLUS(z, odd, 1.0 / 120.0), even = TIMES_PLUS(z, even, 1.0 / 24.0);
        odd = TIMES_PLUS(z, odd, 1.0 / 6.0), even = TIMES_PLUS(z, even, 0.5);
        power[i] = (1.0 + TIMES_PLUS(z, TIMES_PLUS(r, odd, even), r)) * block_number((block_bits(sum) + 1023) << 52);
        large |= block_bits(INLINE_UP_TO(700.0) - fabs(x[i]));
    }
    if (large >> 63) {
        EACH_POINT if (fabs(x[i]) > INLINE_UP_TO(700.0)) power[i] = exp(x[i]);
    }
}
