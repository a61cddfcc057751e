/* What flash holds. A card may have thousands of pictures, so a listing keeps one batch of them for the page
 * to fetch, as the files that they are. */
#include "app/inspector/parts.h"
#include "base/numbers.h"
#include "render/image.h"
#include "storage/unpacking.h"

#include <stdlib.h>
#include <string.h>

#define MAX_BATCH_BYTES (32 * MIB)
enum { MAX_BATCH_PICTURES = 300 };

typedef struct Listing {
    Inspector *inspector;
    cJSON *files, *pictures; /* the latter of the file that is being listed */
    size_t first, count, batch_bytes;
    bool is_full;
} Listing;

static bool add_picture(void *context, size_t number, const uint8_t *file, size_t size, Error *error)
{
    (void)error;
    Listing *listing = context;
    Inspector *self = listing->inspector;
    if (listing->count++ < listing->first)
        return true;
    listing->is_full |=
        self->flash_pictures.count == MAX_BATCH_PICTURES || listing->batch_bytes >= MAX_BATCH_BYTES;
    if (listing->is_full)
        return false;
    cJSON *json = add_object_to_list(listing->pictures);
    add_count(json, "number", number);
    add_count(json, "index", self->flash_pictures.count);
    LIST_ADD(self->flash_pictures, (Buffer){xmemdup(file, size), size, size});
    listing->batch_bytes += size;
    return true;
}

static void add_file(void *context, const vlcm_stored *stored)
{
    Listing *listing = context;
    cJSON *json = add_object_to_list(listing->files);
    cJSON_AddStringToObject(json, "area", stored->area ? stored->area : "");
    cJSON_AddStringToObject(json, "name", stored->name ? stored->name : "");
    add_count(json, "first_slot", (uint64_t)stored->first_slot);
    add_count(json, "last_slot", (uint64_t)stored->last_slot);
    add_count(json, "size", stored->size);
    cJSON_AddBoolToObject(json, "from_factory", stored->from_factory);
    listing->pictures = cJSON_AddArrayToObject(json, "pictures");
    LibraryFormat format;
    if (!stored->name || stored->from_factory || listing->is_full)
        return;
    if (image_format(stored->data, stored->size) != IMAGE_UNKNOWN) {
        add_picture(listing, (size_t)stored->first_slot, stored->data, stored->size, NULL);
    } else if (library_format_of(stored->data, stored->size, &format) && format != FORMAT_WAE) {
        bool is_whole = unpack_library(format, stored->data, stored->size, add_picture, listing, NULL);
        cJSON_AddBoolToObject(json, "is_library", true);
        cJSON_AddBoolToObject(json, "is_damaged", !is_whole && !listing->is_full);
    }
}

void flash_forget(Inspector *self)
{
    while (self->flash_pictures.count)
        buffer_free(&self->flash_pictures.items[--self->flash_pictures.count]);
    free(self->flash_pictures.items);
    memset(&self->flash_pictures, 0, sizeof self->flash_pictures);
}

void answer_flash(Inspector *self, Exchange *exchange)
{
    cJSON *json = cJSON_CreateObject();
    Listing listing = {self, cJSON_AddArrayToObject(json, "files"),
                       .first = asked_number(exchange, "first", 0)};
    flash_forget(self);
    vlcm_visit_flash(self->session->device, add_file, &listing);
    add_count(json, "batch", ++self->flash_batch);
    if (listing.is_full)
        add_count(json, "next", listing.first + self->flash_pictures.count);
    answer_json(exchange, json);
}

void answer_flash_picture(Inspector *self, Exchange *exchange)
{
    uint64_t index = asked_number(exchange, "index", UINT64_MAX);
    if (index >= self->flash_pictures.count || asked_number(exchange, "batch", 0) != self->flash_batch) {
        answer_error(exchange, HTTP_NOT_FOUND, "flash has been listed again since");
        return;
    }
    const Buffer *file = &self->flash_pictures.items[index];
    answer_bytes(exchange, "application/octet-stream", file->data, file->size);
}
