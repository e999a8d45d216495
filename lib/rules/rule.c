#include "rules/rule.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/status.h"

#include <stdlib.h>

/* A checkpoint names a kind by its place here: add at the end. */
static const cl_rule_kind *const kinds[] = {
    &cl_gradient_rule, &cl_random_search_rule, &cl_lola_rule,
    &cl_fmtl_rule,     &cl_fixed_rule,         &cl_custom_rule,
};

static collearn_status check_parameters(const collearn_rule *rule) {
    for (size_t k = 0; k < CL_MAX_PARAMETERS && rule->kind->parameters[k].name; k++) {
        const char *name = rule->kind->parameters[k].name;
        CL_TRY(rule->kind->parameters[k].may_be_zero
                   ? cl_check_not_negative(name, rule->parameters[k])
                   : cl_check_positive(name, rule->parameters[k]));
    }
    return COLLEARN_OK;
}

collearn_status cl_rule_create(collearn_rule made, collearn_rule **rule) {
    CL_REQUIRE_HANDLE(rule);
    CL_TRY(check_parameters(&made));
    return collearn_rule_copy(&made, rule);
}

collearn_status collearn_rule_copy(const collearn_rule *rule, collearn_rule **copy) {
    CL_REQUIRE_HANDLE(copy);
    CL_REQUIRE(rule);
    *copy = cl_duplicate(rule, 1, sizeof *rule);
    return *copy ? COLLEARN_OK : COLLEARN_ERROR_MEMORY;
}

void collearn_rule_free(collearn_rule *rule) {
    free(rule);
}

collearn_status collearn_rule_set_coordinates(collearn_rule *rule,
                                              collearn_coordinates coordinates) {
    CL_REQUIRE(rule);
    if ((unsigned)coordinates > COLLEARN_COORDINATES_LOGIT)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "unknown coordinates %d", (int)coordinates);
    if (coordinates != COLLEARN_COORDINATES_PROBABILITY && !rule->kind->has_coordinates)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "the %s rule cannot learn in logits",
                       rule->kind->name);
    rule->coordinates = coordinates;
    return COLLEARN_OK;
}

collearn_coordinates collearn_rule_coordinates(const collearn_rule *rule) {
    return rule ? rule->coordinates : COLLEARN_COORDINATES_PROBABILITY;
}

const char *collearn_rule_name(const collearn_rule *rule) {
    return rule ? rule->kind->name : NULL;
}

collearn_status collearn_rule_parameter(const collearn_rule *rule, const char *name,
                                        double *value) {
    CL_REQUIRE(rule);
    CL_REQUIRE(name);
    CL_REQUIRE(value);
    for (size_t k = 0; k < CL_MAX_PARAMETERS && rule->kind->parameters[k].name; k++)
        if (cl_same_name(name, rule->kind->parameters[k].name)) {
            *value = rule->parameters[k];
            return COLLEARN_OK;
        }
    return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "the %s rule has no parameter \"%.100s\"",
                   rule->kind->name, name);
}

collearn_status cl_rule_check_space(const collearn_rule *rule, collearn_space space) {
    return rule->has_start ? cl_check_same_space(rule->start.space, space) : COLLEARN_OK;
}

collearn_status cl_rule_check_attached(const collearn_rule *rule, size_t index) {
    if (rule->kind->has_callback && rule->callback == NULL)
        return CL_FAIL(COLLEARN_ERROR_STATE,
                       "custom rule %zu came from a checkpoint and has no callback: attach one",
                       index);
    return COLLEARN_OK;
}

void cl_rule_encode(cl_writer *writer, const collearn_rule *rule) {
    size_t kind = 0;
    while (kinds[kind] != rule->kind)
        kind++;
    cl_put_u64(writer, kind);
    cl_put_f64s(writer, rule->parameters, CL_MAX_PARAMETERS);
    cl_put_u64(writer, rule->coordinates);
    cl_put_u64(writer, rule->has_start);
    if (rule->has_start)
        cl_put_f64s(writer, rule->start.coordinates, collearn_space_dimension(rule->start.space));
}

collearn_status cl_rule_decode(cl_reader *reader, collearn_space space, collearn_rule *rule) {
    size_t kind = 0, coordinates = 0, has_start = 0;
    CL_TRY(cl_get_bounded(reader, "rule", CL_COUNT(kinds) - 1, &kind));
    *rule = (collearn_rule){.kind = kinds[kind], .start.space = space};
    cl_get_f64s(reader, rule->parameters, CL_MAX_PARAMETERS);
    CL_TRY(check_parameters(rule));
    CL_TRY(cl_get_bounded(reader, "coordinates", COLLEARN_COORDINATES_LOGIT, &coordinates));
    CL_TRY(collearn_rule_set_coordinates(rule, (collearn_coordinates)coordinates));
    CL_TRY(cl_get_bounded(reader, "strategy flag", 1, &has_start));
    rule->has_start = has_start;
    if (has_start)
        cl_get_f64s(reader, rule->start.coordinates, collearn_space_dimension(space));
    return cl_check_strategies(space, rule->start.coordinates, 1, "strategy of rule kind", kind);
}
