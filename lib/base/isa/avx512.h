#include <immintrin.h>

enum { CL_WIDTH = 8 };
typedef __m512d isa_real;
typedef __m512i isa_word;
typedef __mmask8 isa_mask;

#define isa_set _mm512_set1_pd
#define isa_load _mm512_loadu_pd
#define isa_store _mm512_storeu_pd
#define isa_add _mm512_add_pd
#define isa_sub _mm512_sub_pd
#define isa_mul _mm512_mul_pd
#define isa_div _mm512_div_pd
#define isa_fma _mm512_fmadd_pd
#define isa_fnma _mm512_fnmadd_pd
#define isa_min _mm512_min_pd
#define isa_max _mm512_max_pd
#define isa_abs _mm512_abs_pd

#define isa_less(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#define isa_equal(a, b) _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ)
#define isa_select(m, a, b) _mm512_mask_blend_pd(m, b, a)
#define isa_both _kand_mask8
#define isa_either _kor_mask8
#define isa_mask_bits _cvtmask8_u32

#define isa_word_set(x) _mm512_set1_epi64((long long)(x))
#define isa_word_load _mm512_loadu_si512
#define isa_word_load32(p) _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)(p)))
#define isa_word_store _mm512_storeu_si512
#define isa_word_add _mm512_add_epi64
#define isa_word_and _mm512_and_si512
#define isa_word_xor _mm512_xor_si512
#define isa_word_left _mm512_slli_epi64
#define isa_word_right _mm512_srli_epi64
#define isa_word_mul32 _mm512_mul_epu32
#define isa_as_real _mm512_castsi512_pd
#define isa_as_word _mm512_castpd_si512
