/* What a learning rule is. A new one is a source file that defines a cl_rule_kind and its public
 * constructor, and an entry in the list of kinds in rule.c. The stepper needs no change. */
#ifndef CL_RULES_RULE_H
#define CL_RULES_RULE_H

#include "base/random.h"
#include "model/payoff.h"

/* A block of encounters in one step. */
typedef struct cl_encounters {
    cl_columns strategies[2];
    uint64_t agents[CL_BLOCK]; /* for cl_agent_in() */
    size_t count;
    cl_lanes learners[2]; /* who follows the rule that is being applied */
    cl_lanes stalled;     /* a rule adds the lanes in which its learners lacked a gradient */
    const cl_model *model;
    cl_stream stream;
} cl_encounters;

static inline void cl_stall(cl_encounters *encounters, cl_lanes undefined) {
    encounters->stalled |= undefined & (encounters->learners[CL_X] | encounters->learners[CL_Y]);
}

/* Writes the learners' new strategies. It may write probabilities to the other lanes too, which
 * are discarded. `revised` may be encounters->strategies itself. */
typedef collearn_status cl_rule_kernel(const collearn_rule *rule, cl_encounters *encounters,
                                       cl_columns revised[2]);

/* Optional: the step of block->stream for `count` pairs who all follow the rule, straight in the
 * population's rows and with the bits of the rule's kernel. The block is scratch space. Returns
 * false, having done nothing, in a setting that it does not cover. */
typedef bool cl_shortcut_kernel(const collearn_rule *rule, cl_encounters *block, double *rows,
                                const uint32_t *pairs, size_t count, bool prefetch);

enum { CL_MAX_PARAMETERS = 3 };

typedef struct cl_rule_kind {
    const char *name;
    struct {
        const char *name; /* NULL past the last */
        bool may_be_zero;
    } parameters[CL_MAX_PARAMETERS];
    bool has_coordinates;
    bool has_callback; /* only such a rule can fail */
    cl_rule_kernel *kernels[CL_KERNEL_COUNT];
    cl_shortcut_kernel *shortcuts[CL_KERNEL_COUNT];
} cl_rule_kind;

/* Owns nothing, so assignment copies it. */
struct collearn_rule {
    const cl_rule_kind *kind;
    double parameters[CL_MAX_PARAMETERS];
    collearn_coordinates coordinates;
    bool has_start;
    collearn_strategy start; /* which the rule's agents take */
    collearn_rule_callback callback;
    void *user;
};

extern const cl_rule_kind cl_gradient_rule, cl_random_search_rule, cl_lola_rule, cl_fmtl_rule,
    cl_fixed_rule, cl_custom_rule;

/* Checks the parameters, and makes a handle. */
collearn_status cl_rule_create(collearn_rule made, collearn_rule **rule);

/* Refuses a rule whose own strategy is of another space. */
collearn_status cl_rule_check_space(const collearn_rule *rule, collearn_space space);

/* Refuses a rule that has lost its callback in a checkpoint. */
collearn_status cl_rule_check_attached(const collearn_rule *rule, size_t index);

void cl_rule_encode(cl_writer *writer, const collearn_rule *rule);
collearn_status cl_rule_decode(cl_reader *reader, collearn_space space, collearn_rule *rule);

/* A rule, and who follows it in a block. */
typedef struct cl_role {
    const collearn_rule *rule;
    cl_lanes learners[2];
} cl_role;

/* Revises a block in place, with each player in exactly one of the roles. It is quickest when the
 * first role has the most learners. Sets encounters->stalled. */
collearn_status cl_revise(cl_encounters *encounters, const cl_role *roles, size_t role_count);

#endif
