/* Builds the polygraph item by item, in linear time.
 *
 * In a serial order each writer of an item leaves one version of it, and no other writer may come
 * between that and its readers. A reader that also writes the item must therefore make the very
 * next version, which links versions into chains. The chain of the initial value comes first and
 * that of the final write last. The others are the item's intervals, free to come in any order. */
#include "analysis/view/versions.h"

/* A node, with the operation for whose sake it is named. */
typedef struct {
    Index node;
    Index position;
} Place;

/* What one transaction does with the item in hand. Whatever does not apply is NONE. */
typedef struct {
    Index item;      /* the rest is stale unless this is the item in hand */
    Index read;      /* its first read that matters, if that precedes its writes */
    Index source;    /* the write which that read sees */
    Index write;     /* its last write */
    Index seen_by;   /* a read of that write by another transaction */
    Index successor; /* the transaction that reads its version and makes the next */
    Place end;       /* where its version has been read for the last time */
} Use;

typedef struct {
    Arena *arena;
    const Equivalence *equivalence;
    const Operation *operations;
    Polygraph *polygraph;
    Origins *origins;
    Use *uses;     /* by transaction, and one more for the writer of the initial values */
    Index initial; /* the index of that one */
    Index item;
    Index latest_write;
    IndexArray readers;
    IndexArray writers;
} Versions;

static Use unused(Index item) {
    return (Use){item, NONE, NONE, NONE, NONE, NONE, {NONE, NONE}};
}

static Index writer_of(const Versions *versions, Index write) {
    return write == NONE ? versions->initial : versions->operations[write].transaction;
}

static Place write_by(const Versions *versions, Index transaction) {
    return (Place){transaction, versions->uses[transaction].write};
}

static void add_arc(Versions *versions, Place from, Place to) {
    PUSH(versions->arena, &versions->polygraph->arcs, (Arc){from.node, to.node});
    if (versions->origins != NULL) {
        PUSH(versions->arena, &versions->origins->of_arc, (Precedence){from.position, to.position});
    }
}

static ImpossibleRead note_write(Versions *versions, Index transaction, Index position) {
    Use *use = &versions->uses[transaction];
    if (use->seen_by != NONE && versions->equivalence->rule == VIEW_BY_OPERATION) {
        return (ImpossibleRead){READ_OF_OVERWRITTEN, use->seen_by, use->write, position};
    }
    if (use->write == NONE) {
        versions->writers.at[versions->writers.count++] = transaction;
    }
    use->write = versions->latest_write = position;
    return (ImpossibleRead){READ_POSSIBLE, NONE, NONE, NONE};
}

static ImpossibleRead note_read(Versions *versions, Index transaction, Index position) {
    Use *use = &versions->uses[transaction];
    const Index write = versions->latest_write;
    const Index writer = writer_of(versions, write);
    if (use->write != NONE) {
        const ReadFault fault = writer == transaction ? READ_POSSIBLE : READ_PAST_OWN_WRITE;
        return (ImpossibleRead){fault, position, write, use->write};
    }
    if (use->read == NONE) {
        use->read = position;
        use->source = write;
        versions->uses[writer].seen_by = position;
        versions->readers.at[versions->readers.count++] = transaction;
    }
    const bool repeats = writer == writer_of(versions, use->source);
    return (ImpossibleRead){repeats ? READ_POSSIBLE : READ_NOT_REPEATED, position, write,
                            use->read};
}

static ImpossibleRead note_access(Versions *versions, Index position) {
    const Operation *operation = &versions->operations[position];
    if (versions->uses[operation->transaction].item != versions->item) {
        versions->uses[operation->transaction] = unused(versions->item);
    }
    if (operation->access == ACCESS_WRITE) {
        return note_write(versions, operation->transaction, position);
    }
    if (read_matters(versions->equivalence, position)) {
        return note_read(versions, operation->transaction, position);
    }
    return (ImpossibleRead){READ_POSSIBLE, NONE, NONE, NONE};
}

/* Puts each reader after its source, and links the chains. */
static void link_versions(Versions *versions) {
    for (size_t i = 0; i < versions->readers.count; i++) {
        const Index reader = versions->readers.at[i];
        const Use *use = &versions->uses[reader];
        const Index writer = writer_of(versions, use->source);
        Use *version = &versions->uses[writer];
        if (writer != versions->initial) {
            add_arc(versions, (Place){writer, use->source}, (Place){reader, use->read});
        }
        if (use->write != NONE && version->successor == NONE) {
            version->successor = reader;
        } else if (use->write != NONE) {
            /* A lost update. With the arc that end_versions adds, this makes a cycle. */
            const Index rival = version->successor;
            add_arc(versions, (Place){rival, versions->uses[rival].read},
                    write_by(versions, reader));
        }
    }
}

static void extend_version(Versions *versions, Use *version, Place read) {
    if (version->end.node == NONE) {
        version->end = read;
        return;
    }
    if (version->end.node < versions->polygraph->transaction_count) {
        const Place junction = {versions->polygraph->node_count++, NONE};
        add_arc(versions, version->end, junction);
        version->end = junction;
    }
    add_arc(versions, read, version->end);
}

/* Puts each reader before the next version of its chain, or else before the end of the chain. */
static void end_versions(Versions *versions) {
    for (size_t i = 0; i < versions->readers.count; i++) {
        const Index reader = versions->readers.at[i];
        const Place read = {reader, versions->uses[reader].read};
        Use *version = &versions->uses[writer_of(versions, versions->uses[reader].source)];
        if (version->successor == NONE) {
            extend_version(versions, version, read);
        } else if (version->successor != reader) {
            add_arc(versions, read, write_by(versions, version->successor));
        }
    }
}

/* The node is NONE for an initial value that nobody reads. */
static Place end_of_chain(const Versions *versions, Index writer) {
    while (versions->uses[writer].successor != NONE) {
        writer = versions->uses[writer].successor;
    }
    const Use *last = &versions->uses[writer];
    return last->end.node != NONE || writer == versions->initial ? last->end
                                                                 : write_by(versions, writer);
}

/* A source has always written before its reader does, so this ends. */
static Index start_of_chain(const Versions *versions, Index writer) {
    while (versions->uses[writer].read != NONE) {
        writer = writer_of(versions, versions->uses[writer].source);
    }
    return writer;
}

static void add_interval(Versions *versions, Place start, Place end) {
    PUSH(versions->arena, &versions->polygraph->intervals, (Interval){start.node, end.node});
    if (versions->origins != NULL) {
        PUSH(versions->arena, &versions->origins->of_interval, start.position);
    }
}

/* The intervals from `first` on become a group, unless they could never overlap. */
static void close_group(Versions *versions, size_t first) {
    Polygraph *polygraph = versions->polygraph;
    const size_t limit = polygraph->intervals.count;
    for (size_t i = first; i < limit && limit - first > 1; i++) {
        if (!is_point(polygraph->intervals.at[i])) {
            PUSH(versions->arena, &polygraph->groups, (Group){(Index)first, (Index)limit});
            return;
        }
    }
    polygraph->intervals.count = first;
    if (versions->origins != NULL) {
        versions->origins->of_interval.count = first;
    }
}

static void order_chains(Versions *versions) {
    const Index final_writer = writer_of(versions, versions->latest_write);
    const Index last_chain = start_of_chain(versions, final_writer);
    const Place after_initial = end_of_chain(versions, versions->initial);
    /* Where the initial chain holds the final write too, there is no room for another chain. */
    const Place before_final =
        write_by(versions, last_chain == versions->initial ? final_writer : last_chain);
    const size_t first = versions->polygraph->intervals.count;
    for (size_t i = 0; i < versions->writers.count; i++) {
        const Index writer = versions->writers.at[i];
        if (versions->uses[writer].read != NONE) {
            continue;
        }
        if (after_initial.node != NONE) {
            add_arc(versions, after_initial, write_by(versions, writer));
        }
        if (writer != last_chain) {
            const Place end = end_of_chain(versions, writer);
            add_arc(versions, end, before_final);
            add_interval(versions, write_by(versions, writer), end);
        }
    }
    close_group(versions, first);
    const Index usurper = versions->uses[final_writer].successor;
    if (usurper != NONE) {
        add_arc(versions, write_by(versions, usurper), write_by(versions, final_writer));
    }
}

static ImpossibleRead add_item(Versions *versions, const PositionGroups *accesses, Index item) {
    versions->item = item;
    versions->latest_write = NONE;
    versions->readers.count = versions->writers.count = 0;
    versions->uses[versions->initial] = unused(item);
    for (Index i = accesses->first[item]; i < accesses->first[item + 1]; i++) {
        const ImpossibleRead read = note_access(versions, accesses->positions[i]);
        if (read.fault != READ_POSSIBLE) {
            return read;
        }
    }
    if (versions->writers.count > 0) {
        link_versions(versions);
        end_versions(versions);
        order_chains(versions);
    }
    return (ImpossibleRead){READ_POSSIBLE, NONE, NONE, NONE};
}

ImpossibleRead build_polygraph(Arena *arena, const Equivalence *equivalence, Polygraph *polygraph,
                               Origins *origins) {
    const Schedule *schedule = equivalence->schedule;
    const Index count = schedule->transaction_count;
    *polygraph = (Polygraph){.transaction_count = count, .node_count = count};
    const PositionGroups accesses = group_kept_by_item(arena, schedule);
    Versions versions = {
        .arena = arena,
        .equivalence = equivalence,
        .operations = schedule->operations,
        .polygraph = polygraph,
        .origins = origins,
        .uses = NEW_ARRAY(arena, Use, (size_t)count + 1),
        .initial = count,
        .readers = index_array(arena, count),
        .writers = index_array(arena, count),
    };
    for (Index transaction = 0; transaction < count; transaction++) {
        versions.uses[transaction].item = NONE;
    }
    ImpossibleRead read = {READ_POSSIBLE, NONE, NONE, NONE};
    for (Index item = 0; item < schedule->item_count && read.fault == READ_POSSIBLE; item++) {
        read = add_item(&versions, &accesses, item);
    }
    arena_release(arena, versions.uses);
    arena_release(arena, accesses.positions);
    return read;
}
