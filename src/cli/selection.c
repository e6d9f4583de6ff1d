/* Reads lists of properties. */
#include "cli/selection.h"

#include "report/phrase.h"

const Option all_option = {"all", .help = "decide every property"};
const Option only_option = {"only", 0, "LIST", .help = "decide just these, as in csr,strict"};

/* term = ["not-" | "no-"] name */
static void add_term(Session *session, Span term, Requirement *requirement) {
    static const char *const negations[] = {"not-", "no-"};
    Arena *arena = session->arena;
    PropertySet *set = &requirement->holding;
    for (size_t i = 0; i < COUNT_OF(negations); i++) {
        const size_t size = strlen(negations[i]);
        if (term.size > size && span_spells((Span){term.data, size}, negations[i])) {
            term = (Span){term.data + size, term.size - size};
            set = &requirement->failing;
            break;
        }
    }
    PropertyId id = PROPERTY_SERIAL;
    if (property_find(term, &id)) {
        *set |= PROPERTY_BIT(id);
        return;
    }
    const char *nearest = property_suggest(term);
    const char *hint = nearest != NULL
                           ? format_string(arena, "did you mean %s?", hyphenated(arena, nearest))
                           : "schedcheck --help lists the properties";
    session_fail(session, format_string(arena, "unknown property '%s'", span_copy(arena, term)),
                 span_spells(term, "serializable")
                     ? "say which kind: conflict-serializable (csr) or view-serializable (vsr)"
                     : hint);
}

Requirement read_requirement(Session *session, const Option *option) {
    Requirement requirement = {0};
    for (size_t i = 0; i < session->arguments.count; i++) {
        if (session->arguments.at[i].option == option) {
            Span rest = span_of(session->arguments.at[i].text);
            do {
                add_term(session, span_trim(span_cut(&rest, ',')), &requirement);
            } while (rest.size > 0);
        }
    }
    return requirement;
}

Request read_selection(Session *session, Requirement requirement) {
    const Requirement only = read_requirement(session, &only_option);
    const bool all = has_option(&session->arguments, &all_option);
    Request request = {.conventions = session->conventions, .budget = session->budget};
    if (only.failing != 0) {
        session_fail(session, "--only takes names without 'not-'",
                     "to demand that a property fails, use --require");
    } else if (only.holding != 0 && all) {
        session_fail(session, "--all and --only contradict each other", NULL);
    } else if (only.holding != 0) {
        request.asked = only.holding;
    } else {
        request.asked = all ? ALL_PROPERTIES : DEFAULT_PROPERTIES;
        request.asked_if_locks = LOCK_PROPERTIES;
        request.lists_anomalies = true;
    }
    request.asked |= requirement.holding | requirement.failing;
    return request;
}
