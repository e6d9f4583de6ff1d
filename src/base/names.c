/* Open addressing. A name of up to eight bytes is its own key, so that looking it up touches one
 * slot and no string; a longer one is keyed by its hash. */
#include "base/names.h"

struct NameSlot {
    uint64_t key;
    uint32_t size;
    Index index; /* NONE in an empty slot */
};

enum { FIRST_SLOT_COUNT = 16, CACHED_SLOT_COUNT = 4096 };

static uint64_t mix(uint64_t key) {
    key *= UINT64_C(0x9E3779B97F4A7C15);
    key ^= key >> 32;
    key *= UINT64_C(0xD6E8FEB86659FD93);
    return key ^ key >> 32;
}

static uint64_t four_bytes(const char *bytes) {
    uint32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* The pieces that are taken may overlap, but together they cover the name. */
static inline uint64_t key_of(Span name) {
    const unsigned char *bytes = (const unsigned char *)name.data;
    if (name.size < 4) {
        return name.size == 0 ? 0
                              : (uint64_t)bytes[0] << 16 | (uint64_t)bytes[name.size / 2] << 8 |
                                    bytes[name.size - 1];
    }
    uint64_t key = four_bytes(name.data) << 32 | four_bytes(name.data + name.size - 4);
    for (size_t i = 4; i + 4 < name.size; i += 4) {
        key = mix(key) ^ four_bytes(name.data + i);
    }
    return key;
}

/* The slot that holds the name, or the empty one where it belongs. */
static inline NameSlot *find_slot(const NameTable *table, Span name, uint64_t key) {
    for (size_t i = (size_t)mix(key);; i++) {
        NameSlot *slot = &table->slots[i & (table->slot_count - 1)];
        if (slot->index == NONE) {
            return slot;
        }
        if (slot->key == key && slot->size == name.size &&
            (name.size <= sizeof key ||
             memcmp(table->names.at[slot->index], name.data, name.size) == 0)) {
            return slot;
        }
    }
}

static void grow(NameTable *table, Arena *arena) {
    const size_t count = larger(FIRST_SLOT_COUNT, 2 * table->slot_count);
    NameSlot *slots = memset(NEW_ARRAY(arena, NameSlot, count), 0xFF, count * sizeof *slots);
    for (size_t old = 0; old < table->slot_count; old++) {
        if (table->slots[old].index != NONE) {
            size_t i = (size_t)mix(table->slots[old].key);
            while (slots[i & (count - 1)].index != NONE) {
                i++;
            }
            slots[i & (count - 1)] = table->slots[old];
        }
    }
    arena_release(arena, table->slots);
    table->slots = slots;
    table->slot_count = count;
}

static inline Index intern(NameTable *table, Arena *arena, Span name) {
    if (2 * table->names.count >= table->slot_count) {
        grow(table, arena);
    }
    const uint64_t key = key_of(name);
    NameSlot *slot = find_slot(table, name, key);
    if (slot->index == NONE) {
        PUSH(arena, &table->names, span_copy(arena, name));
        *slot = (NameSlot){key, (uint32_t)name.size, (Index)(table->names.count - 1)};
    }
    return slot->index;
}

Index names_intern(NameTable *table, Arena *arena, Span name) {
    return intern(table, arena, name);
}

/* A look-up in a large table waits for memory and then branches on what came, so one after another
 * they would wait in turn. Loads that nothing depends on wait together, and leave the slots cached.
 */
void names_intern_all(NameTable *table, Arena *arena, const Span *names, size_t count,
                      Index *indexes) {
    for (size_t i = 0; i < count && table->slot_count > CACHED_SLOT_COUNT; i++) {
        indexes[i] = table->slots[mix(key_of(names[i])) & (table->slot_count - 1)].index;
    }
    for (size_t i = 0; i < count; i++) {
        indexes[i] = names[i].size > 0 ? intern(table, arena, names[i]) : NONE;
    }
}

Index names_find(const NameTable *table, Span name) {
    return table->slot_count == 0 ? NONE : find_slot(table, name, key_of(name))->index;
}
