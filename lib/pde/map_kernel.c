/* Lanes are learners. Whether a move is near is decided lane by lane, so the width changes no bit.
 */
#include "pde/map.h"

#include "base/vector.h"

#include <math.h>

typedef struct line {
    vec at_zero, slope;
} line;

typedef struct move_sums {
    vec a, b, ab;
} move_sums;

CL_INLINE vec line_at(line f, vec v) {
    return v_fma(f.slope, v, f.at_zero);
}

CL_INLINE vec line_bound(line f, vec reach) {
    return v_fma(v_abs(f.slope), reach, v_abs(f.at_zero));
}

CL_INLINE void add_move(move_sums *sums, vec chance, vec a, vec b) {
    const vec weighted_a = v_mul(chance, a);
    sums->a = v_add(sums->a, weighted_a);
    sums->b = v_fma(chance, b, sums->b);
    sums->ab = v_fma(weighted_a, b, sums->ab);
}

/* `w` is rate n W, so that moves are in cells. */
CL_INLINE void add_diagonal(const cl_map *map, const cl_map_diagonal *diagonal, line w, line y,
                            move_sums sums[2]) {
    const vec zero = v_set(0);
    const line plays_a = {v_add(v_set(1), y.at_zero), y.slope}; /* 1 + Y */
    for (size_t partner = diagonal->first; partner < diagonal->end; partner++) {
        const vec v = v_set(map->sums[partner]), chance = v_set(map->chances[partner]);
        const vec length = line_at(w, v), toward_a = line_at(plays_a, v);
        const vec a = v_mul(length, toward_a), b = v_mul(length, v_sub(v_set(2), toward_a));
        const vec forward = v_select(v_less(zero, length), chance, zero);
        add_move(&sums[0], forward, a, b);
        add_move(&sums[1], v_sub(chance, forward), a, b);
    }
}

static void sum_lanes(const cl_map *map, size_t first, size_t lane, cl_map_block *block) {
    const double n = (double)map->cells;
    const vec zero = v_set(0), one = v_set(1), n_squared = v_set(n * n), rate = v_set(map->rate);
    const vec nr = v_load(map->offsets + first + lane), u = v_load(map->sums + first + lane);
    move_sums sums[2] = {{zero, zero, zero}, {zero, zero, zero}};
    for (size_t index = 0; index < map->diagonal_count; index++) {
        const cl_map_diagonal *diagonal = &map->diagonals[index];
        const double k = diagonal->offset / n;
        const vec d = v_div(n_squared, v_fnma(nr, v_set(diagonal->offset), n_squared));
        const vec nd = v_mul(v_set(n), d), gamma = v_set(map->game.gamma);
        const line y = {v_mul(v_mul(v_set(k), u), d), d};
        const line w = {
            v_mul(nd, v_fma(v_add(gamma, gamma), y.at_zero, v_set(diagonal->incentive))),
            v_mul(v_mul(nd, gamma), v_sub(v_add(d, d), one))};

        const vec reach = v_set(1 - fabs(k));
        const vec longest = v_mul(line_bound(w, reach), v_add(one, line_bound(y, reach)));
        const vmask far = v_less(one, v_mul(rate, longest));
        cl_map_lines *lines = &block->lines[index];
        lines->far = (lane ? lines->far : 0) | (unsigned)v_mask_bits(far) << lane;
        block->far |= lines->far;
        v_store(lines->w0 + lane, w.at_zero);
        v_store(lines->w1 + lane, w.slope);
        v_store(lines->y0 + lane, y.at_zero);
        v_store(lines->y1 + lane, y.slope);

        const vec near_rate = v_select(far, zero, rate);
        add_diagonal(map, diagonal, (line){v_mul(near_rate, w.at_zero), v_mul(near_rate, w.slope)},
                     y, sums);
    }
    CL_EACH (way, 2) {
        v_store(block->a[way] + lane, v_abs(sums[way].a));
        v_store(block->b[way] + lane, v_abs(sums[way].b));
        v_store(block->ab[way] + lane, sums[way].ab);
    }
}

void CL_KERNEL(cl_sum_moves)(const cl_map *map, size_t first, cl_map_block *block) {
    block->far = 0;
    for (size_t lane = 0; lane < CL_PAD && first + lane < map->count; lane += CL_LANES)
        sum_lanes(map, first, lane, block);
}
