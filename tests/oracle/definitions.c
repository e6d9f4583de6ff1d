/* Slow and plain on purpose. */
#include "oracle/definitions.h"

static Index owner(const Schedule *s, Index position) {
    return s->operations[position].transaction;
}

static Index item(const Schedule *s, Index position) {
    return s->operations[position].item;
}

static bool reads(const Schedule *s, Index position) {
    return s->operations[position].access == ACCESS_READ;
}

static bool writes(const Schedule *s, Index position) {
    return s->operations[position].access == ACCESS_WRITE;
}

static bool kept(const Schedule *s, Index position) {
    return !s->transactions[owner(s, position)].dropped;
}

/* The position of the transaction's operation of this kind, or NONE. */
static Index find(const Schedule *s, Index transaction, OperationKind kind) {
    for (Index p = 0; p < s->operation_count; p++) {
        if (owner(s, p) == transaction && s->operations[p].kind == kind) {
            return p;
        }
    }
    return NONE;
}

static Index commit(const Schedule *s, Index position) {
    return find(s, owner(s, position), OP_COMMIT);
}

static bool ended_before(const Schedule *s, Index position, Index now) {
    return commit(s, position) < now || find(s, owner(s, position), OP_ABORT) < now;
}

static bool clash(const Schedule *s, Index p, Index q) {
    return p < q && owner(s, p) != owner(s, q) && item(s, p) == item(s, q) &&
           ((writes(s, p) && (reads(s, q) || writes(s, q))) || (reads(s, p) && writes(s, q)));
}

bool oracle_conflict(const Schedule *schedule, Index earlier, Index later) {
    return clash(schedule, earlier, later) && kept(schedule, earlier) && kept(schedule, later);
}

bool oracle_has_edge(const Schedule *schedule, Index from, Index to) {
    for (Index p = 0; p < schedule->operation_count; p++) {
        for (Index q = p; q < schedule->operation_count && owner(schedule, p) == from; q++) {
            if (owner(schedule, q) == to && oracle_conflict(schedule, p, q)) {
                return true;
            }
        }
    }
    return false;
}

bool oracle_reads_from(const Schedule *schedule, Index write, Index read) {
    if (!clash(schedule, write, read) || !reads(schedule, read)) {
        return false;
    }
    Index latest = NONE;
    for (Index p = 0; p < read; p++) {
        if (writes(schedule, p) && item(schedule, p) == item(schedule, read) &&
            find(schedule, owner(schedule, p), OP_ABORT) > read) {
            latest = p;
        }
    }
    return latest == write;
}

static bool commits_before_start(const Schedule *s, Index a, Index b) {
    Index start = 0;
    while (owner(s, start) != b) {
        start++;
    }
    return find(s, a, OP_COMMIT) < start;
}

static bool order_fits(const Schedule *s, IndexArray order, bool in_real_time) {
    for (size_t i = 0; i < order.count; i++) {
        for (size_t j = i + 1; j < order.count; j++) {
            if (oracle_has_edge(s, order.at[j], order.at[i]) ||
                (in_real_time && commits_before_start(s, order.at[j], order.at[i]))) {
                return false;
            }
        }
    }
    return true;
}

/* The permutation of the kept transactions with this rank; false if there are not so many. */
static bool permutation(Arena *arena, const Schedule *s, size_t rank, IndexArray *order) {
    *order = index_array(arena, s->transaction_count);
    size_t block = 1;
    for (Index t = 0; t < s->transaction_count; t++) {
        if (!s->transactions[t].dropped) {
            order->at[order->count++] = t;
            block *= order->count;
        }
    }
    if (rank >= block) {
        return false;
    }
    for (size_t place = 0; place < order->count; place++) {
        block /= order->count - place;
        const size_t skipped = rank / block % (order->count - place);
        const Index chosen = order->at[place + skipped];
        memmove(&order->at[place + 1], &order->at[place], skipped * sizeof chosen);
        order->at[place] = chosen;
    }
    return true;
}

Permutations oracle_serial_orders(Arena *arena, const Schedule *schedule, bool in_real_time) {
    Permutations orders = {0};
    IndexArray order;
    for (size_t rank = 0; permutation(arena, schedule, rank, &order); rank++) {
        if (order_fits(schedule, order, in_real_time)) {
            PUSH(arena, &orders, order);
        }
    }
    return orders;
}

/* The transaction's first access to the item of `after`, after that; or NONE. */
static Index next_access(const Schedule *s, Index transaction, Index after) {
    for (Index p = after + 1; p < s->operation_count; p++) {
        if (owner(s, p) == transaction && item(s, p) == item(s, after) &&
            (reads(s, p) || writes(s, p))) {
            return p;
        }
    }
    return NONE;
}

static bool reader_ever_writes(const Schedule *s, Index read) {
    for (Index p = 0; p < s->operation_count; p++) {
        if (owner(s, p) == owner(s, read) && item(s, p) == item(s, read) && writes(s, p)) {
            return true;
        }
    }
    return false;
}

static bool is_latest_kept_write(const Schedule *s, Index write, Index read) {
    for (Index p = write + 1; p < read; p++) {
        if (writes(s, p) && kept(s, p) && item(s, p) == item(s, read)) {
            return false;
        }
    }
    return oracle_conflict(s, write, read) && reads(s, read);
}

static bool is_overwritten_read(const Schedule *s, Index read, Index write) {
    return reads(s, read) && oracle_conflict(s, read, write);
}

bool oracle_is_anomaly(const Schedule *schedule, PropertyId kind, const Index *positions) {
    const Schedule *s = schedule;
    const Index a = positions[0];
    const Index b = positions[1];
    const Index c = positions[2];
    const Index d = positions[3];
    switch (kind) {
    case ANOMALY_DIRTY_READ:
        return oracle_reads_from(s, a, b) && commit(s, a) > b;
    case ANOMALY_DIRTY_WRITE:
        return clash(s, a, b) && writes(s, a) && writes(s, b) && !ended_before(s, a, b);
    case ANOMALY_LOST_UPDATE:
        return is_overwritten_read(s, a, b) && next_access(s, owner(s, a), b) == c && writes(s, c);
    case ANOMALY_NON_REPEATABLE_READ:
        return is_overwritten_read(s, a, b) && next_access(s, owner(s, a), a) == c && reads(s, c) &&
               b < c;
    case ANOMALY_INCONSISTENT_ANALYSIS:
        return is_overwritten_read(s, a, b) && owner(s, c) == owner(s, b) &&
               owner(s, d) == owner(s, a) && item(s, a) != item(s, d) &&
               is_latest_kept_write(s, c, d);
    default:
        return is_overwritten_read(s, a, b) && owner(s, c) == owner(s, b) &&
               owner(s, d) == owner(s, a) && is_overwritten_read(s, c, d) &&
               item(s, a) != item(s, c) && !reader_ever_writes(s, a) && !reader_ever_writes(s, c);
    }
}

static bool starts_anomaly(const Schedule *s, PropertyId kind, Index p, Index q) {
    const Index thirds = kind >= ANOMALY_LOST_UPDATE ? s->operation_count : 1;
    const Index fourths = kind >= ANOMALY_INCONSISTENT_ANALYSIS ? s->operation_count : 1;
    for (Index third = 0; third < thirds; third++) {
        for (Index fourth = 0; fourth < fourths; fourth++) {
            if (oracle_is_anomaly(s, kind, (Index[]){p, q, third, fourth})) {
                return true;
            }
        }
    }
    return false;
}

static bool is_typed_step(const Schedule *s, Index position) {
    return s->operations[position].kind != OP_UNLOCK && !s->operations[position].implied;
}

static bool is_interrupted(const Schedule *s, Index p, Index q) {
    for (Index between = p + 1; between < q && owner(s, p) == owner(s, q); between++) {
        if (is_typed_step(s, p) && is_typed_step(s, between) && is_typed_step(s, q) &&
            owner(s, between) != owner(s, p)) {
            return true;
        }
    }
    return false;
}

/* Whether the pair of operations breaks the property, or starts the anomaly. */
static bool is_witness(const Schedule *s, PropertyId id, Index p, Index q) {
    switch (id) {
    case PROPERTY_SERIAL:
        return is_interrupted(s, p, q);
    case PROPERTY_COMPLETE:
        return !ended_before(s, p, NONE) || s->operations[p].implied;
    case PROPERTY_RECOVERABLE:
        return oracle_reads_from(s, p, q) && commit(s, q) != NONE && !(commit(s, p) < commit(s, q));
    case PROPERTY_CASCADELESS:
        return oracle_reads_from(s, p, q) && !(commit(s, p) < q);
    case PROPERTY_STRICT:
        return clash(s, p, q) && writes(s, p) && !ended_before(s, p, q);
    case PROPERTY_RIGOROUS:
        return clash(s, p, q) && !ended_before(s, p, q);
    case PROPERTY_COMMIT_ORDERED:
        return oracle_conflict(s, p, q) && commit(s, q) != NONE && !(commit(s, p) < commit(s, q));
    case PROPERTY_TIMESTAMP_ORDERING:
        return clash(s, p, q) && transaction_at(s, p)->number > transaction_at(s, q)->number;
    default:
        return clash(s, p, q) && starts_anomaly(s, id, p, q);
    }
}

bool oracle_holds(Arena *arena, const Schedule *schedule, PropertyId id) {
    if (id == PROPERTY_CONFLICT_SERIALIZABLE || id == PROPERTY_ORDER_PRESERVING) {
        return oracle_serial_orders(arena, schedule, id == PROPERTY_ORDER_PRESERVING).count > 0;
    }
    if (id == PROPERTY_COMMIT_ORDERED && oracle_serial_orders(arena, schedule, false).count == 0) {
        return false;
    }
    for (Index p = 0; p < schedule->operation_count; p++) {
        for (Index q = p; q < schedule->operation_count; q++) {
            if (is_witness(schedule, id, p, q)) {
                return set_has(ALL_ANOMALIES, id);
            }
        }
    }
    return !set_has(ALL_ANOMALIES, id);
}
