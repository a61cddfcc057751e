/* `vlcm card pack` for a .WAE: from WAV files of any rate to the module's own. */
#include "app/cli/card/card.h"

#include "app/console/terminal.h"
#include "app/export/resample.h"
#include "storage/t5l_library.h"
#include "storage/unpacking.h"
#include "storage/wae.h"

#include <stdlib.h>

static void convert(const Clip *clip, Buffer *mono)
{
    Resampler resampler = {.rate = WAE_RATE};
    Buffer stereo = {0};
    int16_t frames[MAX_CLIP_READ][2];
    for (size_t first = 0; first < clip->frames; first += MAX_CLIP_READ) {
        size_t count = min_size(MAX_CLIP_READ, clip->frames - first);
        clip_read(clip, first, count, frames);
        stereo.size = 0;
        resample(&resampler, (vlcm_sound){.samples = (int16_t *)frames, .frames = count, .rate = clip->rate},
                 &stereo);
        const int16_t *samples = (const int16_t *)stereo.data;
        for (size_t i = 0; i < stereo.size / sizeof *samples; i += 2)
            buffer_append(mono, &(int16_t){(int16_t)((samples[i] + samples[i + 1]) / 2)}, sizeof *samples);
    }
    buffer_free(&stereo);
}

static bool read_sound(const CardFile *file, Buffer *samples, Error *error)
{
    Buffer contents = {0};
    bool readable = card_file_read(file, &contents, error);
    Memory *memory = memory_over(contents.data, contents.size);
    Clip clip;
    Error reason;
    readable = readable &&
               (clip_from_wav(memory, 0, contents.size, &clip, &reason) ||
                FAIL(error, "cannot read %s: %s", file->path, reason.message)) &&
               (!clip.is_cut_short || FAIL(error, "%s is cut short; copy it again", file->path));
    if (readable)
        convert(&clip, samples);
    if (readable && (clip.rate != WAE_RATE || clip.channels != 1))
        tell("%s: converted from %s at %u Hz to mono at %d Hz", file->name,
             clip.channels == 1 ? "mono" : "stereo", clip.rate, WAE_RATE);
    memory_destroy(memory);
    buffer_free(&contents);
    return readable;
}

bool pack_sounds(const Card *folder, bool in_8_bits, PackTally *tally, Buffer *out, Error *error)
{
    WaeSounds sounds = {0};
    bool packed = check_item_numbers(folder, "*.wav", MAX_LIBRARY_ITEMS, &(int){0}, error);
    for (size_t i = 0; packed && i < folder->files.count; i++) {
        const CardFile *file = &folder->files.items[i];
        if (is_numbered_item(file, "*.wav")) {
            LIST_ADD(sounds, (WaeSound){.number = file->number});
            packed = read_sound(file, &sounds.items[sounds.count - 1].samples, error);
        } else {
            tell("%s: left out: it is not a numbered WAV file", file->name);
        }
    }
    packed = packed && (sounds.count || FAIL(error, "%s holds no numbered WAV files", folder->folder));
    if (packed)
        wae_write(&sounds, in_8_bits || wae_fits_8_bits(&sounds), tally, out);
    for (size_t i = 0; i < sounds.count; i++)
        buffer_free(&sounds.items[i].samples);
    free(sounds.items);
    return packed;
}
