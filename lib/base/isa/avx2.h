#include <immintrin.h>

enum { CL_WIDTH = 4 };
typedef __m256d isa_real;
typedef __m256i isa_word;
typedef __m256d isa_mask;

#define isa_set _mm256_set1_pd
#define isa_load _mm256_loadu_pd
#define isa_store _mm256_storeu_pd
#define isa_add _mm256_add_pd
#define isa_sub _mm256_sub_pd
#define isa_mul _mm256_mul_pd
#define isa_div _mm256_div_pd
#define isa_fma _mm256_fmadd_pd
#define isa_fnma _mm256_fnmadd_pd
#define isa_min _mm256_min_pd
#define isa_max _mm256_max_pd
#define isa_abs(a) _mm256_andnot_pd(_mm256_set1_pd(-0.0), a)

#define isa_less(a, b) _mm256_cmp_pd(a, b, _CMP_LT_OQ)
#define isa_equal(a, b) _mm256_cmp_pd(a, b, _CMP_EQ_OQ)
#define isa_select(m, a, b) _mm256_blendv_pd(b, a, m)
#define isa_both _mm256_and_pd
#define isa_either _mm256_or_pd
#define isa_mask_bits _mm256_movemask_pd

#define isa_word_set(x) _mm256_set1_epi64x((long long)(x))
#define isa_word_load(p) _mm256_loadu_si256((const __m256i *)(p))
#define isa_word_load32(p) _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)(p)))
#define isa_word_store(p, a) _mm256_storeu_si256((__m256i *)(p), a)
#define isa_word_add _mm256_add_epi64
#define isa_word_and _mm256_and_si256
#define isa_word_xor _mm256_xor_si256
#define isa_word_left _mm256_slli_epi64
#define isa_word_right _mm256_srli_epi64
#define isa_word_mul32 _mm256_mul_epu32
#define isa_as_real _mm256_castsi256_pd
#define isa_as_word _mm256_castpd_si256
