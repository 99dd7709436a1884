/* Every loop, compiled for the instruction set whose header was included before this one. */
#ifndef FHRR_LOOPS_H
#define FHRR_LOOPS_H

#include "algebra.h"
#include "angles.h"
#include "crests.h"
#include "expand.h"
#include "four_step.h"
#include "fourier.h"
#include "kernel.h"
#include "lane_climb.h"
#include "lane_fourier.h"
#include "lane_scan.h"
#include "matmul.h"
#include "objective.h"
#include "planes.h"
#include "rader.h"
#include "spread.h"

#define KERNEL_LOOPS                                                                                                   \
    {                                                                                                                  \
        .wrap = wrap_loop, .sincos = sincos_loop, .polar = polar_loop, .phase = phase_loop, .encode = encode_loop,     \
        .bind = bind_loop, .accumulate = accumulate_loop, .normalize = normalize_loop, .dot = dot_loop,                \
        .split = split_loop, .twiddle = twiddle_loop, .couple = couple_loop, .objective = objective_loop,              \
        .rotate = rotate_loop, .subtract = subtract_loop, .matmul = matmul_loop, .argmax = argmax_loop,                \
        .join = join_loop, .spread = spread_loop, .project = project_loop, .expand = expand_loop,                      \
        .expand_real = expand_real_loop, .crests = crests_loop, .convolve = convolve_loop, .untangle = untangle_loop,  \
        .rader = rader_loop, .four_step = four_step_loop, .lane_count = LANES, .lane_load = lane_load_loop,            \
        .lane_spread = lane_spread_loop, .lane_scan = lane_scan_loop, .lane_climb = lane_climb_loop,                   \
        .lane_align = lane_align_loop, .lane_butterflies = lane_butterflies_loop, .lane_combine = lane_combine_loop,   \
    }

#endif
