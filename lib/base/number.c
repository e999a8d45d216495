#include "base/number.h"

#include "base/status.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *cl_number_text(double value, char text[COLLEARN_NUMBER_LENGTH]) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t host = uselocale(plain);
    for (int digits = 15; digits <= 17; digits++) {
        (void)snprintf(text, COLLEARN_NUMBER_LENGTH, "%.*g", digits, isnan(value) ? NAN : value);
        if (strtod(text, NULL) == value)
            break;
    }
    uselocale(host);
    if (plain)
        freelocale(plain);
    return text;
}

collearn_status collearn_number_format(double value, char *text, size_t length) {
    if (!isfinite(value))
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "%s is not a finite number", CL_NUMBER(value));
    const char *digits = CL_NUMBER(value);
    CL_TRY(cl_check_output("text", text, length, strlen(digits) + 1));
    memcpy(text, digits, strlen(digits) + 1);
    return COLLEARN_OK;
}
