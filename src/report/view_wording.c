/* Words the refutations of the view and final-state tests. */
#include "report/view_wording.h"

#include "schedule/spelling.h"

enum { MOST_CYCLE_STEPS = 8, MOST_RIVALS = 3 };

static const char *owner_of(Arena *arena, const Schedule *schedule, Index position) {
    return spell_transaction(arena, schedule, schedule->operations[position].transaction);
}

static const char *item_of(const Schedule *schedule, Index position) {
    return schedule->items[schedule->operations[position].item];
}

const char *describe_forced_arc(Arena *arena, const Schedule *schedule, const ForcedArc *arc) {
    const char *earlier = spell_operation(arena, schedule, arc->earlier);
    const char *later = spell_operation(arena, schedule, arc->later);
    switch (arc->reason) {
    case BECAUSE_SEEN:
        return format_string(arena, "%s reads from %s", later, earlier);
    case BECAUSE_INITIAL:
        return format_string(arena, "%s reads the initial value, not %s", earlier, later);
    case BECAUSE_FINAL:
        return format_string(arena, "%s is the final write, not %s", later, earlier);
    default:
        return format_string(arena, "%s must precede %s", earlier, later);
    }
}

static const char *describe_read(Arena *arena, const Schedule *schedule, ImpossibleRead read) {
    const char *reading = spell_operation(arena, schedule, read.read);
    const char *writing = spell_operation(arena, schedule, read.write);
    const char *reader = owner_of(arena, schedule, read.read);
    const char *item = item_of(schedule, read.read);
    switch (read.fault) {
    case READ_OF_OVERWRITTEN:
        return format_string(arena, "%s reads from %s, but %s writes %s again later", reading,
                             writing, owner_of(arena, schedule, read.write), item);
    case READ_PAST_OWN_WRITE:
        return format_string(arena, "%s reads from %s, though %s has written %s itself", reading,
                             writing, reader, item);
    default:
        return format_string(arena, "%s reads %s twice, and sees %s only the second time", reader,
                             item, writing);
    }
}

/* Shorter than describe_forced_arc, for where the two transactions have just been named. */
static const char *hint_at_arc(Arena *arena, const Schedule *schedule, const ForcedArc *arc) {
    const char *item = item_of(schedule, arc->earlier);
    const char *earlier = owner_of(arena, schedule, arc->earlier);
    const char *later = owner_of(arena, schedule, arc->later);
    switch (arc->reason) {
    case BECAUSE_SEEN:
        return format_string(arena, "%s reads %s from %s", later, item, earlier);
    case BECAUSE_INITIAL:
        return format_string(arena, "%s reads the initial %s", earlier, item);
    case BECAUSE_FINAL:
        return format_string(arena, "%s writes %s last", later, item);
    default:
        return describe_forced_arc(arena, schedule, arc);
    }
}

static const char *describe_cycle(Arena *arena, const Schedule *schedule, const Constraints *core) {
    const ForcedArc *arcs = core->arcs.at;
    const char *first = owner_of(arena, schedule, arcs[0].earlier);
    if (core->arcs.count == 2) {
        return format_string(arena, "%s must be before %s (%s) and after it (%s)", first,
                             owner_of(arena, schedule, arcs[0].later),
                             hint_at_arc(arena, schedule, &arcs[0]),
                             hint_at_arc(arena, schedule, &arcs[1]));
    }
    Writer writer = writer_to_string(arena);
    put(&writer, "reads and final writes force the cycle ");
    for (size_t i = 0; i < smaller(core->arcs.count, MOST_CYCLE_STEPS); i++) {
        put_format(&writer, "%s -> ", owner_of(arena, schedule, arcs[i].earlier));
    }
    if (core->arcs.count > MOST_CYCLE_STEPS) {
        put_format(&writer, "... -> %s (%zu transactions)", first, core->arcs.count);
    } else {
        put(&writer, first);
    }
    return writer_string(&writer);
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
        return format_string(arena, "%s is forced between %s and %s, which reads from it",
                             spell_operation(arena, schedule, choice->rival),
                             spell_operation(arena, schedule, choice->write),
                             spell_operation(arena, schedule, choice->read));
    }
    const IndexArray rivals = first_rivals(arena, core);
    Writer writer = writer_to_string(arena);
    put(&writer, "in any order, ");
    for (size_t i = 0; i < rivals.count; i++) {
        if (i > 0) {
            put(&writer, i + 1 < rivals.count ? ", " : " or ");
        }
        put(&writer,
            rivals.at[i] == NONE ? "another" : spell_operation(arena, schedule, rivals.at[i]));
    }
    put(&writer, " hides a write from its reader");
    return writer_string(&writer);
}

const char *describe_view_refutation(Arena *arena, const Schedule *schedule,
                                     const Finding *finding) {
    const ViewRefutation *refutation = finding->refutation;
    switch (refutation->kind) {
    case REFUTED_BY_READ:
        return describe_read(arena, schedule, refutation->read);
    case REFUTED_BY_CYCLE:
        return describe_cycle(arena, schedule, &refutation->core);
    case REFUTED_BY_CHOICES:
        return describe_choices(arena, schedule, &refutation->core);
    default:
        return format_string(arena, "whether %s or %s goes first, the other choices end in a cycle",
                             spell_operation(arena, schedule, refutation->writes[0]),
                             spell_operation(arena, schedule, refutation->writes[1]));
    }
}
