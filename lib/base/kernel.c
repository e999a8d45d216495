#include "base/kernel.h"

#include "base/names.h"
#include "base/status.h"

static const char *kernel_name_at(size_t index) {
    static const char *const names[CL_KERNEL_COUNT] = {"auto", "portable", "avx2", "avx512",
                                                       "neon"};
    return index < CL_KERNEL_COUNT ? names[index] : NULL;
}

const char *collearn_kernel_name(collearn_kernel kernel) {
    return kernel_name_at((size_t)kernel);
}

collearn_status collearn_kernel_from_name(const char *name, collearn_kernel *kernel) {
    size_t index = 0;
    CL_REQUIRE(kernel);
    CL_TRY(cl_find_name("kernel", name, kernel_name_at, &index));
    *kernel = (collearn_kernel)index;
    return COLLEARN_OK;
}

/* The features are those of the flags in configure.ac, and those that the flags imply. The
 * built-in also checks that the operating system saves the wider registers. */
#define HAS(feature) __builtin_cpu_supports(feature)
#define HAS_AVX2 (HAS("sse4.2") && HAS("popcnt") && HAS("avx") && HAS("avx2") && HAS("fma"))

int collearn_kernel_available(collearn_kernel kernel) {
    switch (kernel) {
    case COLLEARN_KERNEL_AUTO:
    case COLLEARN_KERNEL_PORTABLE:
#ifdef CL_HAVE_NEON
    case COLLEARN_KERNEL_NEON: /* part of every AArch64 processor */
#endif
        return 1;
#ifdef CL_HAVE_AVX2
    case COLLEARN_KERNEL_AVX2:
        __builtin_cpu_init();
        return HAS_AVX2;
#endif
#ifdef CL_HAVE_AVX512
    case COLLEARN_KERNEL_AVX512:
        __builtin_cpu_init();
        return HAS_AVX2 && HAS("avx512f") && HAS("avx512dq") && HAS("avx512vl");
#endif
    default:
        return 0;
    }
}

collearn_kernel collearn_kernel_best(void) {
    int kernel = CL_KERNEL_COUNT - 1;
    while (!collearn_kernel_available((collearn_kernel)kernel))
        kernel--;
    return (collearn_kernel)kernel;
}

collearn_status cl_kernel_resolve(collearn_kernel wanted, collearn_kernel *kernel) {
    if (collearn_kernel_name(wanted) == NULL)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "unknown kernel %d", (int)wanted);
    if (!collearn_kernel_available(wanted))
        return CL_FAIL(COLLEARN_ERROR_UNSUPPORTED,
                       "the %s kernel is not available on this processor or in this build; the "
                       "best one here is %s",
                       collearn_kernel_name(wanted), collearn_kernel_name(collearn_kernel_best()));
    *kernel = wanted == COLLEARN_KERNEL_AUTO ? collearn_kernel_best() : wanted;
    return COLLEARN_OK;
}
