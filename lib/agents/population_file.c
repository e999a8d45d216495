/* A population in a checkpoint. docs/checkpoints.md lists the fields. */
#include "agents/matching.h"
#include "base/memory.h"
#include "base/status.h"
#include "model/start.h"

#include <stdlib.h>

/* The optional parts. */
enum { FRESH = 1, STRATEGIES = 2, RULE_SIZES = 4, ASSIGNMENT = 8, PARTNERS = 16, ALL_PARTS = 31 };

static unsigned parts_of(const collearn_population *p) {
    const bool placed = p->rule_count > 1 && (p->drawn || p->rule_sizes == NULL);
    return (p->fresh ? FRESH : 0) | (p->drawn ? STRATEGIES : 0) | (p->rule_sizes ? RULE_SIZES : 0) |
           (placed ? ASSIGNMENT : 0) | (p->imposed ? PARTNERS : 0);
}

collearn_status cl_population_make_storable(collearn_population *population) {
    return population->imposed ? cl_population_prepare(population) : COLLEARN_OK;
}

void cl_population_encode(cl_writer *writer, const collearn_population *population) {
    const collearn_population *p = population;
    const unsigned parts = parts_of(p);
    const uint64_t fields[] = {p->model.space,   p->size,    p->seed,      p->run,
                               p->step,          p->stalled, p->init,      p->group_size,
                               p->rematch_every, parts,      p->rule_count};
    cl_game_encode(writer, &p->model.game);
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        cl_put_u64(writer, fields[i]);
    for (size_t k = 0; k < p->rule_count; k++)
        cl_rule_encode(writer, &p->rules[k]);
    for (size_t k = 0; p->rule_sizes && k < p->rule_count; k++)
        cl_put_u64(writer, p->rule_sizes[k]);
    if (parts & ASSIGNMENT)
        cl_put_bytes(writer, p->assignment, p->size);
    if (parts & STRATEGIES)
        cl_put_f64s(writer, p->strategies, p->size * (size_t)p->model.dimension);
    cl_put_u64(writer, p->edge_count);
    if (p->edges)
        cl_put_u32s(writer, (const uint32_t *)p->edges, 2 * p->edge_count);
    if (parts & PARTNERS) {
        cl_put_u64(writer, p->pair_count);
        cl_put_u32s(writer, p->pairs, 2 * p->pair_count);
    }
    cl_put_text(writer, p->note);
}

static collearn_status decode_settings(cl_reader *reader, collearn_population **population) {
    collearn_game game;
    size_t space = 0, size = 0, init = 0, group_size = 0;
    CL_TRY(cl_game_decode(reader, &game));
    CL_TRY(cl_get_bounded(reader, "space", COLLEARN_REACTIVE_LIMIT, &space));
    CL_TRY(cl_get_bounded(reader, "population size", CL_MAX_AGENTS, &size));
    CL_TRY(cl_population_make(&game, (collearn_space)space, size, cl_get_u64(reader), population));
    collearn_population *p = *population;
    CL_TRY(collearn_population_set_run(p, cl_get_u64(reader)));
    p->step = cl_get_u64(reader);
    CL_TRY(cl_check_steps(p->step, 0));
    p->stalled = cl_get_u64(reader);
    CL_TRY(cl_get_bounded(reader, "starting distribution", COLLEARN_INIT_NORMAL, &init));
    p->init = (collearn_init)init;
    CL_TRY(cl_get_bounded(reader, "group size", size, &group_size));
    CL_TRY(collearn_population_set_group_size(p, group_size));
    return collearn_population_set_rematch_every(p, cl_get_u64(reader));
}

/* Allocates an array that the rest of the checkpoint is long enough to fill. */
static void *expect_array(cl_reader *reader, size_t count, size_t size, collearn_status *status) {
    *status = cl_reader_expect(reader, count, size);
    void *array = *status == COLLEARN_OK ? cl_allocate(count, size) : NULL;
    if (*status == COLLEARN_OK && array == NULL)
        *status = COLLEARN_ERROR_MEMORY;
    return array;
}

static collearn_status decode_rules(cl_reader *reader, collearn_population *p, size_t parts) {
    CL_TRY(cl_get_bounded(reader, "rule count", CL_MAX_RULES, &p->rule_count));
    free(p->rules);
    p->rules = cl_allocate(p->rule_count, sizeof *p->rules);
    if (p->rules == NULL)
        return COLLEARN_ERROR_MEMORY;
    for (size_t k = 0; k < p->rule_count; k++)
        CL_TRY(cl_rule_decode(reader, p->model.space, &p->rules[k]));
    if (!(parts & RULE_SIZES))
        return COLLEARN_OK;
    p->rule_sizes = cl_allocate(p->rule_count, sizeof *p->rule_sizes);
    if (p->rule_sizes == NULL)
        return COLLEARN_ERROR_MEMORY;
    for (size_t k = 0; k < p->rule_count; k++)
        CL_TRY(cl_get_bounded(reader, "count of a rule", p->size, &p->rule_sizes[k]));
    return cl_check_rule_sizes(p->rule_sizes, p->rule_count, p->size);
}

static collearn_status decode_assignment(cl_reader *reader, collearn_population *p) {
    collearn_status status = COLLEARN_OK;
    p->assignment = expect_array(reader, p->size, 1, &status);
    CL_TRY(status);
    cl_get_bytes(reader, p->assignment, p->size);
    for (size_t agent = 0; agent < p->size; agent++)
        if (p->assignment[agent] >= p->rule_count)
            return CL_FAIL(COLLEARN_ERROR_FORMAT, "agent %zu follows rule %d of %zu", agent,
                           p->assignment[agent], p->rule_count);
    return COLLEARN_OK;
}

static collearn_status decode_strategies(cl_reader *reader, collearn_population *p) {
    const size_t dimension = (size_t)p->model.dimension;
    collearn_status status = COLLEARN_OK;
    p->strategies = expect_array(reader, p->size, dimension * sizeof(double), &status);
    CL_TRY(status);
    cl_get_f64s(reader, p->strategies, p->size * dimension);
    return cl_check_strategies(p->model.space, p->strategies, p->size, "agent", 0);
}

/* Edges and pairs alike: each has its lower end first, and they are in order. */
static collearn_status check_sorted(const uint32_t *ends, size_t count, size_t size) {
    uint64_t previous = 0;
    for (size_t i = 0; i < count; i++, ends += 2) {
        const uint64_t key = (uint64_t)ends[CL_X] << 32 | ends[CL_Y];
        CL_TRY(cl_check_edge(i, ends[CL_X], ends[CL_Y], size));
        if (ends[CL_X] > ends[CL_Y] || key <= previous)
            return CL_FAIL(COLLEARN_ERROR_FORMAT, "edge %zu is out of order", i);
        previous = key;
    }
    return COLLEARN_OK;
}

static collearn_status decode_graph(cl_reader *reader, collearn_population *p) {
    collearn_status status = COLLEARN_OK;
    const size_t most = p->group_size == p->size ? CL_MAX_EDGES : 0;
    CL_TRY(cl_get_bounded(reader, "edge count", most, &p->edge_count));
    if (p->edge_count == 0)
        return COLLEARN_OK;
    p->edges = expect_array(reader, p->edge_count, sizeof *p->edges, &status);
    CL_TRY(status);
    cl_get_u32s(reader, (uint32_t *)p->edges, 2 * p->edge_count);
    return check_sorted((const uint32_t *)p->edges, p->edge_count, p->size);
}

static collearn_status check_disjoint(const collearn_population *p) {
    collearn_status status = COLLEARN_OK;
    unsigned char *taken = cl_allocate_zeroed(p->size, 1);
    if (taken == NULL)
        return COLLEARN_ERROR_MEMORY;
    for (size_t i = 0; i < 2 * p->pair_count && status == COLLEARN_OK; i++)
        if (taken[p->pairs[i]]++)
            status =
                CL_FAIL(COLLEARN_ERROR_FORMAT, "agent %zu has two partners", (size_t)p->pairs[i]);
    free(taken);
    return status;
}

static collearn_status decode_partners(cl_reader *reader, collearn_population *p) {
    CL_TRY(cl_get_bounded(reader, "pair count", p->size / 2, &p->pair_count));
    CL_TRY(cl_population_allocate(p));
    cl_get_u32s(reader, p->pairs, 2 * p->pair_count);
    CL_TRY(check_sorted(p->pairs, p->pair_count, p->size));
    return check_disjoint(p);
}

collearn_status cl_population_decode(cl_reader *reader, collearn_population **population) {
    size_t parts = 0;
    CL_TRY(decode_settings(reader, population));
    collearn_population *p = *population;
    CL_TRY(cl_get_bounded(reader, "list of parts", ALL_PARTS, &parts));
    CL_TRY(decode_rules(reader, p, parts));
    p->fresh = parts & FRESH;
    p->drawn = parts & STRATEGIES;
    p->imposed = parts & PARTNERS;
    if (parts != parts_of(p) || p->rule_count < (p->rule_sizes ? 2U : 1U) ||
        (p->fresh ? p->step != 0 : !p->drawn) || (p->imposed && !p->drawn))
        return CL_FAIL(COLLEARN_ERROR_FORMAT, "the parts %zu do not fit the population", parts);
    if (parts & ASSIGNMENT)
        CL_TRY(decode_assignment(reader, p));
    if (parts & STRATEGIES)
        CL_TRY(decode_strategies(reader, p));
    CL_TRY(decode_graph(reader, p));
    if (parts & PARTNERS)
        CL_TRY(decode_partners(reader, p));
    return cl_get_text(reader, &p->note);
}

static void encode(cl_writer *writer, const void *object) {
    cl_population_encode(writer, object);
}

static collearn_status decode(cl_reader *reader, void **object) {
    collearn_population *population = NULL;
    const collearn_status status = cl_population_decode(reader, &population);
    *object = population;
    CL_TRY(status);
    if (!population->drawn)
        return CL_FAIL(COLLEARN_ERROR_FORMAT, "the population has no strategies");
    return cl_population_allocate(population);
}

static void release(void *object) {
    collearn_population_free(object);
}

static const cl_format format = {1, "population", encode, decode, release};

collearn_status collearn_population_save(collearn_population *population, const char *path) {
    CL_TRY(cl_population_check_readable(population));
    CL_TRY(cl_population_prepare(population));
    return cl_checkpoint_save(&format, population, path);
}

collearn_status collearn_population_save_memory(collearn_population *population, void *bytes,
                                                size_t length, size_t *size) {
    CL_TRY(cl_population_check_readable(population));
    CL_TRY(cl_population_prepare(population));
    return cl_checkpoint_save_memory(&format, population, bytes, length, size);
}

collearn_status collearn_population_load(const char *path, collearn_population **population) {
    void *object = NULL;
    CL_REQUIRE_HANDLE(population);
    CL_TRY(cl_checkpoint_load(&format, path, &object));
    *population = object;
    return COLLEARN_OK;
}

collearn_status collearn_population_load_memory(const void *bytes, size_t length,
                                                collearn_population **population) {
    void *object = NULL;
    CL_REQUIRE_HANDLE(population);
    CL_TRY(cl_checkpoint_load_memory(&format, bytes, length, &object));
    *population = object;
    return COLLEARN_OK;
}
