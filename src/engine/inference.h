/* The engine's door for src/infer, which uses it in three ways.
 *
 * It evaluates bodies (eval/eval.h) with InferenceHooks standing in for calls. It checks a module
 * against specs that it proposes. And it reads the contexts of a finished check (solve/solve.h). */
#ifndef SOFTCHECK_ENGINE_INFERENCE_H
#define SOFTCHECK_ENGINE_INFERENCE_H

#include "engine/judge/judge.h"
#include "engine/solve/solve.h"

const CoreModule *lower_request(const CheckRequest *request, bool skips_generated,
                                Findings *findings);

/* `inference` is NULL for a check. */
Engine *engine_new(const CheckRequest *request, const CoreModule *module, Arena *arena,
                   const InferenceHooks *inference);

/* Analyses the module from all its roots, until nothing grows. */
void check_module(Engine *e);

#endif
