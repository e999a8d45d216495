/* Runs a fuzz target without libFuzzer: on the files that are named, or else on its corpus. */
#include "fuzz/fuzz.h"

#include <dirent.h>
#include <limits.h>
#include <locale.h>
#include <sys/stat.h>

static void replay(const char *path) {
    struct stat about;
    FILE *file = fopen(path, "rb");
    (void)fprintf(stderr, "%s\n", path);
    INSIST(file && fstat(fileno(file), &about) == 0);
    const size_t size = (size_t)about.st_size;
    uint8_t *data = malloc(size ? size : 1);
    INSIST(data && fread(data, 1, size, file) == size && fclose(file) == 0);
    LLVMFuzzerTestOneInput(data, size);
    free(data);
}

static void replay_corpus(void) {
    char path[PATH_MAX];
    size_t count = 0;
    (void)snprintf(path, sizeof path, TEST_DATA "/../fuzz/corpus/%s", fuzz_corpus);
    DIR *folder = opendir(path);
    INSIST(folder);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        (void)snprintf(path, sizeof path, TEST_DATA "/../fuzz/corpus/%s/%s", fuzz_corpus,
                       entry->d_name);
        replay(path);
        count++;
    }
    INSIST(closedir(folder) == 0 && count > 0);
}

int main(int argc, char **argv) {
    (void)setlocale(LC_ALL, "");
    for (int i = 1; i < argc; i++)
        replay(argv[i]);
    if (argc == 1)
        replay_corpus();
    return EXIT_SUCCESS;
}
