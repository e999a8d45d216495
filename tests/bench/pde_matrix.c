#include "pde.h"
#include "pde/oracle.h"

#include <string.h>

/* A block of rows is stored column by column, so the product reads memory once and in order, with
 * several independent sums. */
enum { LANES = 4, VECTORS = 8, BLOCK = LANES * VECTORS };
typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));

matrix direct_matrix(const double payoffs[4], size_t cells) {
    const size_t inner = cells * (cells - 1), columns = cells * cells;
    const matrix made = {2 * inner, columns, new_doubles((2 * inner + BLOCK) * columns)};
    for (size_t row = 0; row < made.rows; row++) {
        const point p = row < inner ? face_midpoint(0, row + 1 + 2 * (row / (cells - 1)), cells)
                                    : face_midpoint(1, row - inner + cells, cells);
        double *entries = made.entries + row / BLOCK * BLOCK * columns + row % BLOCK;
        for (size_t cell = 0; cell < columns; cell++)
            entries[cell * BLOCK] =
                (double)oracle_payoff(payoffs, p, cell_centre(cell, cells)).slope[row >= inner];
    }
    return made;
}

static inline __attribute__((always_inline)) void product(const matrix *gradients,
                                                          const double *masses, double *velocity) {
    const double *entries = gradients->entries;
    for (size_t row = 0; row < gradients->rows; row += BLOCK) {
        lanes sums[VECTORS] = {{0}};
        for (size_t cell = 0; cell < gradients->columns; cell++) {
#pragma GCC unroll 8
            for (int k = 0; k < VECTORS; k++, entries += LANES) {
                lanes entry;
                memcpy(&entry, entries, sizeof entry);
                sums[k] += entry * masses[cell];
            }
        }
        const size_t left = gradients->rows - row;
        memcpy(velocity + row, sums, (left < BLOCK ? left : BLOCK) * sizeof(double));
    }
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void product_avx2(const matrix *gradients,
                                                         const double *masses, double *velocity) {
    product(gradients, masses, velocity);
}
#endif

void multiply(const matrix *gradients, const double *masses, double *velocity) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        product_avx2(gradients, masses, velocity);
        return;
    }
#endif
    product(gradients, masses, velocity);
}
