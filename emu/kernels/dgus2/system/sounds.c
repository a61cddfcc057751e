/* The buzzer, the card's sounds, and music that the host streams. */
#include "kernels/dgus2/system/actions.h"

enum { USUAL_VOLUME = 0x40, SAMPLE_BYTES = 2, LONGEST_PIECE = 8192 };
#define BEEP_UNIT (8 * MILLISECOND)

void system_read_sound(Device *device, uint8_t *bytes)
{
    enum { STOPPED, PAUSED, PLAYING };
    bytes[1] = 0;
    bytes[2] = (uint8_t)(device->sound.volume[0] * USUAL_VOLUME / FULL_VOLUME);
    bytes[3] = sound_position(device) == sound_length(device) ? STOPPED
               : device->sound.paused                         ? PAUSED
                                                              : PLAYING;
}

void system_play_sound(Device *device, Reader *in)
{
    const DgusConfig *config = &dgus(device)->config;
    int number = read_byte(in);
    unsigned count = read_bits(in), volume = read_bits(in) * FULL_VOLUME / USUAL_VOLUME;
    sound_set_volume(device, volume, volume);
    if (count && config->system & DGUS_MUSIC)
        t5l_play_sound(device, config->sound_library, number, 0);
    else if (count)
        sound_beep(device, count * BEEP_UNIT);
}

/* The samples that wait lie in the chip's buffer, for which this kernel has no other use. */
static bool is_streaming(const Device *device)
{
    return device->sound.clip.memory == device->store.memories[T5L_BUFFER] &&
           sound_position(device) < sound_length(device);
}

static void extend_stream(Device *device, Words piece)
{
    Memory *buffer = device->store.memories[T5L_BUFFER];
    sound_catch_up(device);
    Clip clip = {.memory = buffer, .rate = WAE_RATE, .channels = 1, .sample_bytes = SAMPLE_BYTES};
    Time position = is_streaming(device) ? sound_position(device) : 0;
    clip.frames = is_streaming(device) ? device->sound.clip.frames : 0;
    size_t room = memory_size(buffer) / SAMPLE_BYTES, played = position * WAE_RATE / SECOND;
    if (clip.frames - played + piece.count > room) {
        report(device, D_QUEUE_OVERFLOW,
               "four seconds of music are waiting, so this piece is dropped; send %d samples a second",
               WAE_RATE);
        return;
    }
    if (clip.frames + piece.count > room) {
        clip.frames -= played;
        position -= played * SECOND / WAE_RATE;
        memory_copy(buffer, 0, buffer, played * SAMPLE_BYTES, clip.frames * SAMPLE_BYTES);
    }
    uint8_t samples[LONGEST_PIECE * SAMPLE_BYTES];
    for (unsigned i = 0; i < piece.count; i++)
        put_little_endian(samples + SAMPLE_BYTES * i, SAMPLE_BYTES, dgus_word(device, piece.first + i));
    memory_write(buffer, clip.frames * SAMPLE_BYTES, samples, (size_t)piece.count * SAMPLE_BYTES);
    clip.frames += piece.count;
    sound_play(device, &clip, position);
}

void system_play_stream(Device *device, Reader *in)
{
    enum { STOP, PAUSE, START };
    int mode = read_byte(in);
    read_word(in);
    Words piece = {.first = read_number(in, 2)};
    piece.count = read_number(in, 2);
    if (mode == STOP)
        sound_play(device, NULL, 0);
    else if (mode == PAUSE)
        sound_pause(device, true);
    else if (mode != START)
        report(device, D_OUT_OF_RANGE, "the mode at 0x00F0 is %d; 0 stops, 1 pauses and 2 plays", mode);
    else if (piece.count > LONGEST_PIECE)
        report(device, D_OUT_OF_RANGE, "0x00F0 is given %u samples and takes %d at once, so none is played",
               piece.count, LONGEST_PIECE);
    else if (system_check_words(device, piece))
        extend_stream(device, piece);
}
