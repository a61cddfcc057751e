#include "storage/flash_file.h"

#include "base/file.h"

#include <errno.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { APPLICATION_ID = 0x766C636D /* "vlcm" */ };

static const char schema[] = "CREATE TABLE module (model TEXT NOT NULL);"
                             "CREATE TABLE pages (memory TEXT NOT NULL, page INTEGER NOT NULL, bytes BLOB,"
                             "                    PRIMARY KEY (memory, page));";

/* SQLite keeps no check of a page's bytes. The triggers let a program that knows nothing of this table change
 * pages. */
static const char checksum_schema[] =
    "CREATE TABLE checksums (memory TEXT, page INTEGER, crc INTEGER, PRIMARY KEY (memory, page)) WITHOUT "
    "ROWID;"
    "CREATE TRIGGER page_added AFTER INSERT ON pages BEGIN"
    " DELETE FROM checksums WHERE memory = new.memory AND page = new.page; END;"
    "CREATE TRIGGER page_changed AFTER UPDATE ON pages BEGIN"
    " DELETE FROM checksums WHERE memory = new.memory AND page = new.page; END;";

struct FlashFile {
    char *path, *model;
    sqlite3 *database;
    sqlite3_stmt *reading, *writing, *summing;
    bool is_private;
    bool has_checksums; /* or will have, once it is claimed */
    int failure;        /* the first since the last commit */
};

/* Running out of memory is fatal here as everywhere, and the journal keeps the file whole. */
static int checked(const FlashFile *file, int result)
{
    if (result == SQLITE_NOMEM || sqlite3_errcode(file->database) == SQLITE_NOMEM)
        out_of_memory();
    return result;
}

static int execute(const FlashFile *file, const char *sql)
{
    return checked(file, sqlite3_exec(file->database, sql, NULL, NULL, NULL));
}

static int compile(const FlashFile *file, const char *sql, sqlite3_stmt **statement)
{
    return checked(file, sqlite3_prepare_v2(file->database, sql, -1, statement, NULL));
}

static bool fail_with(const FlashFile *file, int result, const char *verb, Error *error)
{
    checked(file, result);
    if (result == SQLITE_BUSY && errno == ENOLCK) /* which SQLite takes for another's lock */
        return FAIL(error,
                    "cannot lock the flash file %s: its file system has no locks; keep it on a local disk",
                    file->path);
    if (result == SQLITE_READONLY_DBMOVED)
        return FAIL(error, "cannot write the flash file %s: it was deleted or moved during the run",
                    file->path);
    if (result == SQLITE_BUSY || result == SQLITE_LOCKED)
        return FAIL(error, "the flash file %s is in use by another emulator", file->path);
    if (result == SQLITE_NOTADB)
        return FAIL(error, "%s is not a vlcm flash file", file->path);
    int system_error =
        result == SQLITE_CANTOPEN || result == SQLITE_IOERR ? sqlite3_system_errno(file->database) : 0;
    return FAIL(error, "cannot %s the flash file %s: %s", verb, file->path,
                result == SQLITE_FULL       ? "the disk is full"
                : result == SQLITE_READONLY ? "it, or its folder, is read-only"
                : result == SQLITE_CORRUPT  ? "it is damaged or cut short"
                : system_error              ? strerror(errno_of((unsigned long)system_error))
                                            : sqlite3_errstr(result));
}

/* The first column of the first row, as text; NULL if there is none. */
static int query(const FlashFile *file, const char *sql, char **text)
{
    sqlite3_stmt *statement = NULL;
    int result = compile(file, sql, &statement);
    result = result == SQLITE_OK ? sqlite3_step(statement) : result;
    const char *column = result == SQLITE_ROW ? (const char *)sqlite3_column_text(statement, 0) : NULL;
    *text = column ? xstrdup(column) : NULL;
    checked(file, result);
    sqlite3_finalize(statement);
    return result == SQLITE_ROW || result == SQLITE_DONE ? SQLITE_OK : result;
}

static int query_number(const FlashFile *file, const char *sql, long *number)
{
    char *text;
    int result = query(file, sql, &text);
    *number = text ? strtol(text, NULL, 10) : 0;
    free(text);
    return result;
}

static sqlite3_int64 checksum_of(const uint8_t bytes[MEMORY_PAGE])
{
    return (sqlite3_int64)crc32(0, bytes, MEMORY_PAGE);
}

/* The bytes in the first column of a row, or NULL if they are not a page. */
static const uint8_t *page_in(const FlashFile *file, sqlite3_stmt *row)
{
    const uint8_t *bytes = sqlite3_column_blob(row, 0);
    checked(file, SQLITE_OK);
    return sqlite3_column_bytes(row, 0) == MEMORY_PAGE ? bytes : NULL;
}

static int check_pages(const FlashFile *file)
{
    sqlite3_stmt *rows = NULL;
    int result =
        compile(file,
                file->has_checksums ? "SELECT bytes, crc FROM pages LEFT JOIN checksums USING (memory, page)"
                                    : "SELECT bytes, NULL FROM pages",
                &rows);
    while (!result && (result = checked(file, sqlite3_step(rows))) == SQLITE_ROW) {
        bool is_erased = sqlite3_column_type(rows, 0) == SQLITE_NULL,
             is_summed = sqlite3_column_type(rows, 1) != SQLITE_NULL;
        const uint8_t *bytes = page_in(file, rows);
        bool whole = bytes ? !is_summed || checksum_of(bytes) == sqlite3_column_int64(rows, 1)
                           : is_erased && !is_summed;
        result = whole ? SQLITE_OK : SQLITE_CORRUPT;
    }
    sqlite3_finalize(rows);
    return result == SQLITE_DONE ? SQLITE_OK : result;
}

/* All at once, so that a damaged file is refused before anything is written to it or drawn from it. */
static bool verify(FlashFile *file, int64_t size, Error *error)
{
    long page_size = 0, whole = 0, tables = 0;
    int result = query_number(file, "PRAGMA page_size", &page_size);
    /* SQLite notices whole pages that are missing, but fills up a part of one with zeros. */
    if (page_size && size % page_size) {
        long pages = 0;
        result = query_number(file, "PRAGMA page_count", &pages);
        if (size < (int64_t)pages * page_size)
            return FAIL(
                error, "cannot read the flash file %s: it is cut short, at %lld of %lld bytes; copy it again",
                file->path, (long long)size, (long long)pages * page_size);
    }
    result = result
                 ? result
                 : query_number(file, "SELECT integrity_check = 'ok' FROM pragma_integrity_check(1)", &whole);
    result = result
                 ? result
                 : query_number(file, "SELECT count(*) FROM sqlite_master WHERE name = 'checksums'", &tables);
    file->has_checksums = tables;
    result = result ? result : whole ? check_pages(file) : SQLITE_CORRUPT;
    result = result ? result : query(file, "SELECT model FROM module", &file->model);
    /* A plain error means that a table is not as we made it. */
    return file->model ||
           fail_with(file, result && result != SQLITE_ERROR ? result : SQLITE_CORRUPT, "read", error);
}

static bool identify(FlashFile *file, Error *error)
{
    long application = 0, version = 0;
    int result = query_number(file, "PRAGMA application_id", &application);
    result = result ? result : query_number(file, "PRAGMA user_version", &version);
    FileFacts facts = path_facts(file->path);
    if (result || facts.kind == FILE_ABSENT)
        return fail_with(file, result ? result : SQLITE_CANTOPEN, "read", error);
    if (!facts.size) {
        file->has_checksums = true;
        return true;
    }
    if (application != APPLICATION_ID)
        return fail_with(file, SQLITE_NOTADB, "read", error);
    if (version > FLASH_FILE_VERSION)
        return FAIL(
            error,
            "the flash file %s is of version %ld, and this vlcm reads up to version %d; use a newer vlcm",
            file->path, version, FLASH_FILE_VERSION);
    return verify(file, (int64_t)facts.size, error);
}

/* The transaction keeps writers out while the file's size is compared with its header. */
static bool examine(FlashFile *file, Error *error)
{
    execute(file, "BEGIN");
    bool usable = identify(file, error);
    execute(file, "ROLLBACK");
    return usable;
}

static int prepare(FlashFile *file)
{
    int result = compile(file, "SELECT bytes FROM pages WHERE memory = ? AND page = ?", &file->reading);
    if (!result && file->has_checksums)
        result = compile(file, "INSERT OR REPLACE INTO checksums VALUES (?, ?, ?)", &file->summing);
    return result ? result
                  : compile(file,
                            "INSERT INTO pages VALUES (?, ?, ?) ON CONFLICT (memory, page) "
                            "DO UPDATE SET bytes = excluded.bytes WHERE bytes IS NOT excluded.bytes",
                            &file->writing);
}

static bool lock(FlashFile *file, Error *error)
{
    if (sqlite3_db_readonly(file->database, "main") || path_facts(file->path).is_read_only)
        return fail_with(file, SQLITE_READONLY, "write", error);
    int result = execute(
        file, "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = NORMAL; BEGIN EXCLUSIVE; ROLLBACK");
    return !result || fail_with(file, result, "open", error);
}

static bool switch_to_copy(FlashFile *file, Error *error)
{
    sqlite3 *copy;
    int result = sqlite3_open("", &copy);
    sqlite3_backup *backup = result ? NULL : sqlite3_backup_init(copy, "main", file->database, "main");
    result = backup ? sqlite3_backup_step(backup, -1) : sqlite3_errcode(copy);
    sqlite3_backup_finish(backup);
    bool copied = result == SQLITE_DONE || fail_with(file, result, "copy", error);
    sqlite3_close(file->database);
    file->database = copy;
    return copied;
}

static bool connect_to(FlashFile *file, FlashAccess access, Error *error)
{
    if (path_exists(file->path) && path_facts(file->path).kind != FILE_ORDINARY)
        return FAIL(error, "%s is not a vlcm flash file, nor an ordinary file", file->path);
    /* With a folder before it, no name is taken for ":memory:" or a URI. */
    char *name = xformat("%s%s", path_root_length(file->path) ? "" : "./", file->path);
    int result = sqlite3_open_v2(
        name, &file->database, SQLITE_OPEN_READWRITE | (access == FLASH_OWN ? SQLITE_OPEN_CREATE : 0), NULL);
    free(name);
    if (!result) /* another may be copying the file, or rolling back a killed run's journal */
        sqlite3_busy_timeout(file->database, 1000);
    return !result || fail_with(file, result, "open", error);
}

FlashFile *flash_file_open(const char *path, FlashAccess access, Error *error)
{
    FlashFile *file = xcalloc(1, sizeof *file);
    file->path = xstrdup(path);
    file->is_private = access == FLASH_COPY;
    if (connect_to(file, access, error) && examine(file, error) &&
        (access == FLASH_OWN ? lock(file, error) : switch_to_copy(file, error)))
        return file;
    flash_file_close(file);
    return NULL;
}

FlashFile *flash_file_scratch(void)
{
    FlashFile *file = xcalloc(1, sizeof *file);
    file->path = xstrdup("in the temporary folder");
    if (sqlite3_open("", &file->database) == SQLITE_OK && flash_file_claim(file, "", NULL))
        return file;
    flash_file_close(file);
    return NULL;
}

void flash_file_close(FlashFile *file)
{
    if (!file)
        return;
    sqlite3_finalize(file->reading);
    sqlite3_finalize(file->writing);
    sqlite3_finalize(file->summing);
    sqlite3_close(file->database);
    free(file->path);
    free(file->model);
    free(file);
}

const char *flash_file_model(const FlashFile *file)
{
    return file->model;
}

bool flash_file_claim(FlashFile *file, const char *model, Error *error)
{
    if (file->model && strcmp(file->model, model) != 0)
        return FAIL(error, "the flash file %s belongs to model %s, not %s", file->path, file->model, model);
    int result = SQLITE_OK;
    if (!file->model) {
        char *sql = sqlite3_mprintf(
            "BEGIN; PRAGMA application_id = %d; PRAGMA user_version = %d; %s %s INSERT "
            "INTO module VALUES (%Q); COMMIT",
            APPLICATION_ID, FLASH_FILE_VERSION, schema, file->has_checksums ? checksum_schema : "", model);
        if (!sql)
            out_of_memory();
        result = execute(file, sql);
        sqlite3_free(sql);
        file->model = xstrdup(model);
    }
    if (result)
        return fail_with(file, result, "write", error);
    return prepare(file) == SQLITE_OK || fail_with(file, SQLITE_CORRUPT, "read", error);
}

static void note_result(FlashFile *file, int result)
{
    checked(file, result);
    if (!file->failure && result != SQLITE_OK && result != SQLITE_DONE && result != SQLITE_ROW)
        file->failure = result;
}

void flash_file_list(FlashFile *file, const char *memory, PageVisitor *visit, void *context)
{
    sqlite3_stmt *listing = NULL;
    int result = compile(file, "SELECT page, typeof(bytes) = 'null' FROM pages WHERE memory = ?", &listing);
    if (result == SQLITE_OK)
        sqlite3_bind_text(listing, 1, memory, -1, SQLITE_STATIC);
    while (listing && (result = sqlite3_step(listing)) == SQLITE_ROW)
        visit(context, (size_t)sqlite3_column_int64(listing, 0), sqlite3_column_int(listing, 1));
    note_result(file, result);
    sqlite3_finalize(listing);
}

static int step_with(sqlite3_stmt *statement, const char *memory, size_t page)
{
    sqlite3_bind_text(statement, 1, memory, -1, SQLITE_STATIC);
    sqlite3_bind_int64(statement, 2, (sqlite3_int64)page);
    return sqlite3_step(statement);
}

bool flash_file_read(FlashFile *file, const char *memory, size_t page, uint8_t bytes[MEMORY_PAGE])
{
    int result = step_with(file->reading, memory, page);
    const uint8_t *stored = result == SQLITE_ROW ? page_in(file, file->reading) : NULL;
    if (stored)
        memcpy(bytes, stored, MEMORY_PAGE);
    else
        note_result(file, result == SQLITE_ROW || result == SQLITE_DONE ? SQLITE_CORRUPT : result);
    sqlite3_reset(file->reading);
    return stored != NULL;
}

void flash_file_write(FlashFile *file, const char *memory, size_t page, const uint8_t *bytes)
{
    if (!file->failure && sqlite3_get_autocommit(file->database))
        note_result(file, execute(file, "BEGIN"));
    if (file->failure)
        return;
    sqlite3_bind_blob(file->writing, 3, bytes, MEMORY_PAGE, SQLITE_STATIC);
    note_result(file, step_with(file->writing, memory, page));
    sqlite3_reset(file->writing);
    if (file->failure || !file->summing || !bytes || !sqlite3_changes(file->database))
        return;
    sqlite3_bind_int64(file->summing, 3, checksum_of(bytes));
    note_result(file, step_with(file->summing, memory, page));
    sqlite3_reset(file->summing);
}

/* Its bytes could still be written, but nobody would ever read them. */
static bool has_lost_its_name(const FlashFile *file)
{
    int has_moved = 0;
    if (!file->is_private)
        sqlite3_file_control(file->database, "main", SQLITE_FCNTL_HAS_MOVED, &has_moved);
    return has_moved;
}

bool flash_file_commit(FlashFile *file, Error *error)
{
    if (!sqlite3_get_autocommit(file->database) && has_lost_its_name(file))
        file->failure = SQLITE_READONLY_DBMOVED;
    if (!file->failure && !sqlite3_get_autocommit(file->database))
        note_result(file, execute(file, "COMMIT"));
    bool committed = !file->failure || fail_with(file, file->failure,
                                                 file->failure == SQLITE_CORRUPT ? "read" : "write", error);
    /* After some errors SQLite has rolled back by itself. */
    if (!sqlite3_get_autocommit(file->database))
        execute(file, "ROLLBACK");
    file->failure = SQLITE_OK;
    return committed;
}
