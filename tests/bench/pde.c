#include "pde.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    bool (*measure)(void);
} parts[] = {
    {"speed", measure_speed},
    {"exactness", measure_exactness},
    {"orders", measure_orders},
    {"agents", measure_agents},
    {"conservation", measure_conservation},
    {"map-conservation", measure_map_conservation},
};

enum { PARTS = sizeof parts / sizeof parts[0] };

bool verdict(bool met, const char *target) {
    printf("  (target %s: %s)\n", target, met ? "met" : "MISSED");
    return met;
}

static int usage(void) {
    (void)fputs("usage: pde PART...\nparts:", stderr);
    for (size_t part = 0; part < PARTS; part++)
        (void)fprintf(stderr, " %s", parts[part].name);
    (void)fputs("\n", stderr);
    return 2;
}

int main(int argc, char **argv) {
    bool met = true;
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    for (int i = 1; i < argc; i++) {
        size_t part = 0;
        while (part < PARTS && strcmp(argv[i], parts[part].name) != 0)
            part++;
        if (part == PARTS)
            return usage();
        printf("\nDensity solver: %s\n", parts[part].name);
        met &= parts[part].measure();
    }
    if (argc < 2)
        return usage();
    return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
