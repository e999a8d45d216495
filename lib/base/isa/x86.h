/* What AVX2 and AVX-512 share. */
#include <immintrin.h>
#include <string.h>

/* Stores to one cache line complete two at a time if they are neighbours, so a row's odd element
 * follows its bunch at once. */
CL_INLINE void isa_store_row(double *row, int length, __m256d bunch, const double *odd) {
    uint64_t bits = 0;
    if (length % 2 != 0)
        memcpy(&bits, odd, sizeof bits);
    if (length >= 4)
        _mm256_storeu_pd(row, bunch);
    else
        _mm_storeu_pd(row, _mm256_castpd256_pd128(bunch));
    if (length % 2 != 0)
        memcpy(row + length - 1, &bits, sizeof bits);
}

/* Two rows of 2 or 3, from the halves of `both`. */
CL_INLINE void isa_store_short_rows(double *const *row, int length, __m256d both,
                                    const double *odd) {
    isa_store_row(row[0], length, both, odd);
    isa_store_row(row[2], length, _mm256_castpd128_pd256(_mm256_extractf128_pd(both, 1)), odd + 2);
}
