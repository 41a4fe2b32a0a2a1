#include "io/table/xlsx/xml.h"

#include <string.h>

#include <expat.h>

#include "core/memory.h"

enum { BLOCK = 1 << 22, DEEPEST = 200 };

typedef struct {
    Context *ctx;
    XML_Parser parser;
    XmlVisitor visitor;
    Status status; /* the first failure; Expat may call a little more after it */
    int depth;
    char *text; /* since the last tag */
    size_t length, capacity;
} ElementWalk;

static void walk_free(ElementWalk *w) {
    XML_ParserFree(w->parser);
    free(w->text);
}

static const char *local_name(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void settle(ElementWalk *w, Status status) {
    w->status = status;
    if (status != SPC_OK)
        XML_StopParser(w->parser, XML_FALSE);
}

static void on_open(void *walk, const char *name, const char **attributes) {
    ElementWalk *w = walk;
    w->length = 0;
    if (w->status != SPC_OK)
        return;
    w->depth++;
    if (w->depth > DEEPEST)
        settle(w, FAIL(w->ctx, "its elements are nested more than %d deep", DEEPEST));
    else
        settle(w, w->visitor.open(w->visitor.state, local_name(name), attributes));
}

static void on_close(void *walk, const char *name) {
    ElementWalk *w = walk;
    if (w->status == SPC_OK && w->visitor.close)
        settle(w, w->visitor.close(w->visitor.state, local_name(name), w->length ? w->text : ""));
    w->depth--;
    w->length = 0;
}

/* Expat may hand over one text in several pieces. */
static void on_text(void *walk, const char *text, int length) {
    ElementWalk *w = walk;
    if (w->status != SPC_OK)
        return;
    if (!RESERVE(w->text, w->capacity, w->length + (size_t)length + 1)) {
        settle(w, OUT_OF_MEMORY(w->ctx));
        return;
    }
    memcpy(w->text + w->length, text, (size_t)length);
    w->length += (size_t)length;
    w->text[w->length] = '\0';
}

static void on_doctype(void *walk, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name;
    (void)system;
    (void)public;
    (void)has_subset;
    ElementWalk *w = walk;
    settle(
        w,
        FAIL(w->ctx,
             "it declares a document type, as no spreadsheet does; entities are never expanded"));
}

static Status feed(ElementWalk *w, const Input *document) {
    size_t done = 0;
    do {
        size_t size = MIN(document->size - done, (size_t)BLOCK);
        bool is_fine = XML_Parse(w->parser, document->data + done, (int)size,
                                 done + size == document->size) == XML_STATUS_OK;
        TRY(w->status);
        if (XML_GetErrorCode(w->parser) == XML_ERROR_NO_MEMORY)
            return OUT_OF_MEMORY(w->ctx);
        if (!is_fine)
            return FAIL(w->ctx, "its XML is damaged at line %lu, column %lu (%s)",
                        XML_GetCurrentLineNumber(w->parser),
                        XML_GetCurrentColumnNumber(w->parser) + 1,
                        XML_ErrorString(XML_GetErrorCode(w->parser)));
        TRY(context_poll(w->ctx));
        done += size;
    } while (done < document->size);
    return SPC_OK;
}

Status xml_walk(Context *ctx, const Input *document, XmlVisitor visitor) {
    AUTO(walk_free) ElementWalk w = {ctx, XML_ParserCreate(NULL), visitor};
    if (!w.parser)
        return OUT_OF_MEMORY(ctx);
    XML_SetUserData(w.parser, &w);
    XML_SetElementHandler(w.parser, on_open, on_close);
    XML_SetCharacterDataHandler(w.parser, on_text);
    XML_SetStartDoctypeDeclHandler(w.parser, on_doctype);
    return input_blame(ctx, feed(&w, document), document, 0);
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(*attributes), name) == 0 && strncmp(*attributes, "xmlns", 5) != 0)
            return attributes[1];
    return "";
}

bool xml_flag(const char **attributes, const char *name) {
    const char *value = xml_attribute(attributes, name);
    return strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
}
