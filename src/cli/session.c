/* Messages on stderr, and the outcome that they add up to. */
#include "cli/session.h"

#include "report/message.h"

static const char program[] = "schedcheck";

void session_raise(Session *session, Outcome outcome) {
    if (outcome > session->outcome) {
        session->outcome = outcome;
    }
}

static void tell(Session *session, const char *source, Severity severity,
                 const Diagnostic *diagnostic) {
    /* Keeps the two streams in order where they meet. */
    writer_flush(&session->out);
    session_clear_progress(session);
    write_message(&session->err, session->err_color, source != NULL ? source : program, severity,
                  diagnostic);
    writer_flush(&session->err);
}

void session_error(Session *session, const char *source, const Diagnostic *error) {
    session_raise(session, OUTCOME_BAD_INPUT);
    tell(session, source, SEVERITY_ERROR, error);
}

void session_note(Session *session, const char *source, const Diagnostic *note) {
    if (!session->quiet) {
        tell(session, source, SEVERITY_NOTE, note);
    }
}

bool session_check(Session *session, const Diagnostic *error) {
    if (error != NULL) {
        session_raise(session, OUTCOME_FATAL);
        tell(session, NULL, SEVERITY_ERROR, error);
    }
    return error == NULL;
}

void session_fail(Session *session, const char *message, const char *hint) {
    session_check(session, &(Diagnostic){.message = message, .hint = hint});
}

void session_show_progress(Session *session, const char *work, uint64_t done, uint64_t total) {
    if (session->environment->err.is_terminal && !session->quiet && total > 0) {
        put_format(&session->err, "\r%s: %.0f%%", work, 100 * (double)done / (double)total);
        writer_flush(&session->err);
        session->shows_progress = true;
    }
}

void session_clear_progress(Session *session) {
    if (session->shows_progress) {
        put(&session->err, "\r\033[K");
        writer_flush(&session->err);
        session->shows_progress = false;
    }
}

Page session_page(Session *session) {
    return (Page){
        .medium = formats[session->format].medium, .out = &session->out, .color = session->color};
}
