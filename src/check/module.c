#include "check/module.h"

#include "base/path.h"
#include "beam/beam.h"
#include "check/clock.h"
#include "check/code.h"
#include "check/ignore.h"
#include "check/typings.h"
#include "fix/propose.h"

static const size_t most_memory = (size_t)2 << 30;

/* NULL if the file cannot be read, which is a finding unless it is optional and absent. */
static const Source *read_text(const Target *target, const char *path, bool is_optional,
                               Findings *findings) {
    const char *problem = NULL;
    const Source *source = hooked_read(&target->options->files, findings->arena, path, &problem);
    if (!source && !(is_optional && source_is_missing(problem))) {
        finding_add_unreadable(findings, path, problem);
    }
    return source;
}

static const AstFile *read_code(const Module *module, Findings *findings) {
    const Target *target = module->target;
    ParseOptions options = *target->options;
    options.files = library_file_hooks(module->request.library);
    if (path_has_extension(target->path, ".beam")) {
        const AstFile *file = beam_read(module->request.atoms, target->path, &options, findings);
        return file->forms.count ? file : NULL;
    }
    const Source *source = read_text(target, target->path, false, findings);
    return source ? library_parse(module->request.library, source, &options, findings) : NULL;
}

static Paths side_car_places(const Module *module, Arena *arena) {
    const Target *target = module->target;
    const AstFile *file = module->request.file;
    Atom name = interface_module_name(module->request.atoms, arena, file);
    const char *file_name = text_format(arena, "%s.spec", atom_name(module->request.atoms, name));
    Paths places = {0};
    VEC_PUSH(arena, &places, path_with_extension(arena, target->path, ".spec"));
    if (name != target->name || path_has_extension(target->path, ".beam")) {
        VEC_PUSH(arena, &places,
                 path_join(arena, path_parent(arena, file->source->path), file_name));
    }
    VEC_EACH (folder, &target->application->project->spec_dirs) {
        VEC_PUSH(arena, &places, path_join(arena, *folder, file_name));
    }
    return places;
}

static const Source *find_side_car(const Module *module, Findings *findings) {
    const Target *target = module->target;
    Paths places = side_car_places(module, findings->arena);
    const Source *source = NULL;
    for (uint32_t i = 0; i < places.count && !source; i++) {
        source = read_text(target, places.items[i], true, findings);
    }
    return source;
}

/* Whoever names a .spec file wants its code checked. One found in a folder may just hold types. */
static void report_absent_code(const Module *module, Findings *findings) {
    bool is_named = module->target->is_named;
    const char *name = atom_name(module->request.atoms, module->target->name);
    const Ast *declared = declared_module(module->side_car);
    Finding *finding = finding_add(
        findings, is_named ? CODE_BAD_SPEC : CODE_UNKNOWN_MODULE,
        is_named ? SEVERITY_ERROR : SEVERITY_NOTE, declared ? declared->span : (Span){0},
        "this file describes module %s, whose code was not found, so only its declarations were "
        "checked",
        name);
    finding->help = text_format(
        findings->arena, "put it beside %s.erl, name both files, or correct its -module", name);
    finding->blocks_check = is_named;
}

static void read_files(Module *module, Findings *findings) {
    const Target *target = module->target;
    const AstFile *file = target->path ? read_code(module, findings) : NULL;
    module->request.file = file;
    module->stats.lines = file ? file->source->line_count - 1 : 0;
    const Source *spec = NULL;
    if (target->spec_path && (file || !target->path)) {
        spec = read_text(target, target->spec_path, false, findings);
    } else if (file) {
        spec = find_side_car(module, findings);
    }
    module->side_car = spec ? parse_spec(module->request.atoms, spec, findings) : NULL;
    if (module->side_car && !file) {
        report_absent_code(module, findings);
    }
}

Module module_read(const Plan *plan, const Target *target, Findings *findings) {
    findings->arena->ceiling = most_memory;
    Module module = {.target = target,
                     .request = {.atoms = plan->survey->atoms,
                                 .library = target->application->project->library,
                                 .level = target->application->level}};
    CheckRequest *request = &module.request;
    request->code = code_finder(target->application->project->code);
    request->inferrer = typings_inferrer(target->application->project->typings, REACH_OWN);
    double start = clock_seconds();
    read_files(&module, findings);
    module.stats.reading = clock_seconds() - start;
    if (request->file || module.side_car) {
        request->interface =
            interface_build(request->library, request->file, module.side_car, findings);
    }
    module.stats.declaring = clock_seconds() - start - module.stats.reading;
    return module;
}

/* A comment is not unused if a higher level would use it. Few modules have one that seems so, and
 * only they pay for more runs of the engine. */
static void try_higher_levels(const Module *module, IgnoreFilter *filter, Arena *arena) {
    CheckRequest request = module->request;
    while (
        request.file && request.level < LEVEL_STRICT &&
        (ignore_has_unused(filter, request.file) || ignore_has_unused(filter, module->side_car))) {
        request.level++;
        Findings unreported = {.arena = arena};
        Findings excuses = {.arena = arena};
        engine_check(&request, &unreported);
        ignore_drop(filter, &unreported, &excuses);
    }
}

static void apply_comments(Module *module, Findings *findings) {
    IgnoreFilter *filter = ignore_filter_new(module->request.atoms, findings->arena);
    module->excuses.arena = findings->arena;
    ignore_drop(filter, findings, &module->excuses);
    if (module->request.excerpt.source) {
        return; /* a comment may be in use outside the excerpt */
    }
    try_higher_levels(module, filter, findings->arena);
    ignore_report_unused(filter, module->request.file, findings);
    ignore_report_unused(filter, module->side_car, findings);
}

void module_check(Module *module, Findings *findings) {
    CheckRequest request = module->request;
    request.stats = &module->stats.engine;
    double start = clock_seconds();
    if (request.file) {
        engine_check(&request, findings);
    }
    module->stats.analysing = clock_seconds() - start;
    apply_comments(module, findings);
}

static bool is_own_file(const void *ownership, Arena *arena, const char *path) {
    return ownership_find(arena, ownership, path_resolve(arena, path)) != NULL;
}

void module_propose_edits(const Module *module, Findings *findings, const Ownership *ownership) {
    bool is_compiled = path_has_extension(target_path(module->target), ".beam");
    propose_edits(findings, (Owner){is_own_file, ownership, is_compiled});
}
