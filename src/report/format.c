/* A new picture format is a row here, an id in the header, and the file of its writer. */
#include "report/format.h"

const Format formats[FORMAT_COUNT] = {
    [FORMAT_TEXT] = {"text", {"txt"}, .medium = &terminal_medium},
    [FORMAT_JSON] = {"json", .extensions = {"json", "jsonl"}},
    [FORMAT_CSV] = {"csv", .extensions = {"csv"}},
    [FORMAT_HTML] = {"html", {"html", "htm"}, .medium = &html_medium},
    [FORMAT_DOT] = {"dot", {"dot", "gv"}, .write_figure = write_dot},
    [FORMAT_MERMAID] = {"mermaid",
                        {"mmd", "mermaid"},
                        .write_figure = write_mermaid,
                        .holds_one = true},
    [FORMAT_TIKZ] = {"tikz", {"tex", "tikz"}, .write_figure = write_tikz},
    [FORMAT_SVG] = {"svg", {"svg"}, .write_figure = write_svg, .holds_one = true},
};
