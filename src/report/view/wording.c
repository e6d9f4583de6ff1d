/* Words the refutations of the view and final-state tests. */
#include "report/view/wording.h"

#include "report/phrase.h"
#include "schedule/spelling.h"

enum { MOST_RIVALS = 3 };

static const char *const read_faults[] = {
    [READ_OF_OVERWRITTEN] = "{0} reads from {1}, but {T1} writes {I1} again later",
    [READ_PAST_OWN_WRITE] = "{0} reads from {1}, though {T0} has written {I0} itself",
    [READ_NOT_REPEATED] = "{T0} reads {I0} twice, and sees {1} only the second time",
};

/* The brief form is for where the two transactions have just been named. */
static const struct {
    const char *full;
    const char *brief;
} arc_reasons[] = {
    [BECAUSE_SEEN] = {"{1} reads from {0}", "{T1} reads {I0} from {T0}"},
    [BECAUSE_INITIAL] = {"{0} reads the initial value, not {1}", "{T0} reads the initial {I0}"},
    [BECAUSE_FINAL] = {"{1} is the final write, not {0}", "{T1} writes {I0} last"},
    [BECAUSE_IMPLIED] = {"{1} can only come after {0}", "{1} can only follow {0}"},
};

static const char *phrase_arc(Arena *arena, const Schedule *schedule, const char *pattern,
                              const ForcedArc *arc) {
    return phrase(arena, schedule, pattern, (Index[]){arc->earlier, arc->later});
}

const char *describe_forced_arc(Arena *arena, const Schedule *schedule, const ForcedArc *arc) {
    return phrase_arc(arena, schedule, arc_reasons[arc->reason].full, arc);
}

static const char *describe_cycle(Arena *arena, const Schedule *schedule, const Constraints *core) {
    const ForcedArc *arcs = core->arcs.at;
    if (core->arcs.count == 2) {
        return format_string(
            arena, "%s (%s) and after it (%s)",
            phrase_arc(arena, schedule, "{T0} must be before {T1}", &arcs[0]),
            phrase_arc(arena, schedule, arc_reasons[arcs[0].reason].brief, &arcs[0]),
            phrase_arc(arena, schedule, arc_reasons[arcs[1].reason].brief, &arcs[1]));
    }
    IndexArray cycle = index_array(arena, core->arcs.count);
    for (size_t i = 0; i < core->arcs.count; i++) {
        cycle.at[cycle.count++] = schedule->operations[arcs[i].earlier].transaction;
    }
    return format_string(arena, "reads and final writes force the cycle %s",
                         phrase_cycle(arena, schedule, cycle));
}

/* The first few distinct rivals, and then NONE if there are more. */
static IndexArray first_rivals(Arena *arena, const Constraints *core) {
    IndexArray rivals = index_array(arena, MOST_RIVALS + 1);
    for (size_t i = 0; i < core->choices.count && rivals.count <= MOST_RIVALS; i++) {
        const Index rival = core->choices.at[i].rival;
        size_t k = 0;
        while (k < rivals.count && rivals.at[k] != rival) {
            k++;
        }
        if (k == rivals.count) {
            rivals.at[rivals.count++] = k < MOST_RIVALS ? rival : NONE;
        }
    }
    return rivals;
}

static const char *describe_choices(Arena *arena, const Schedule *schedule,
                                    const Constraints *core) {
    const RivalChoice *choice = &core->choices.at[0];
    if (core->choices.count == 1) {
        return phrase(arena, schedule, "{0} is forced between {1} and {2}, which must see {1}",
                      (Index[]){choice->rival, choice->write, choice->read});
    }
    const IndexArray rivals = first_rivals(arena, core);
    Writer writer = writer_to_string(arena);
    for (size_t i = 0; i < rivals.count; i++) {
        if (i > 0) {
            put(&writer, i + 1 < rivals.count ? ", " : " or ");
        }
        put(&writer,
            rivals.at[i] == NONE ? "another" : spell_operation(arena, schedule, rivals.at[i]));
    }
    put(&writer, " is forced between a write and its reader");
    return writer_string(&writer);
}

const char *describe_view_refutation(Arena *arena, const Schedule *schedule,
                                     const Finding *finding) {
    const ViewRefutation *refutation = finding->refutation;
    switch (refutation->kind) {
    case REFUTED_BY_READ:
        return phrase(arena, schedule, read_faults[refutation->read.fault],
                      (Index[]){refutation->read.read, refutation->read.write});
    case REFUTED_BY_CYCLE:
        return describe_cycle(arena, schedule, &refutation->core);
    case REFUTED_BY_CHOICES:
        return describe_choices(arena, schedule, &refutation->core);
    default:
        return phrase(arena, schedule,
                      "whether {0} or {1} goes first, the other choices end in a cycle",
                      refutation->writes);
    }
}

const char *initial_transaction_name(const Schedule *schedule) {
    return schedule_find_transaction(schedule, 0) == NONE ? "T0" : "Tinit";
}
