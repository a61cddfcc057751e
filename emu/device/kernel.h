/* What a kernel gives the device: its models, its command table, and a few hooks. */
#pragma once

#include "device/clock.h"
#include "device/framing.h"
#include "device/inspection.h"
#include "device/screen.h"
#include "device/touch.h"
#include "fonts/encoding.h"
#include "fonts/factory.h"
#include "storage/card.h"
#include "storage/tables.h"

typedef struct Command Command;
typedef struct Kernel Kernel;
typedef struct FlashListing FlashListing;
typedef struct SlotPlan SlotPlan;

typedef struct Model {
    const char *name;
    const char *summary;
    const Kernel *kernel;
    unsigned mask; /* its bit in the rows of the command table */
    Size panel;
    uint8_t redrawings; /* corrections that changed most of its pictures, each told of in docs/upgrading.md */
} Model;

/* How long the hardware takes, in microseconds. */
typedef struct Cost {
    double fixed, per_pixel;
} Cost;

/* `in` starts after the layout's fixed bytes. It is long enough, and its numbers are within range. */
typedef void Handler(Device *device, Reader *in);

struct Command {
    uint8_t opcode;
    unsigned models;
    const char *name;
    const char *layout; /* see layout.h */
    Handler *run;       /* NULL for a frame that only the module sends */
    Cost cost;
    const char *summary;
};

typedef enum MemoryKind {
    MEMORY_FLASH, /* kept in the flash file, and FF where it is erased */
    MEMORY_RAM,   /* zeros at each power-on */
    MEMORY_CARD   /* files that stay on the card: they outlast a power cycle, but not the run */
} MemoryKind;

typedef struct MemoryPlan {
    const char *name; /* in the flash file, so it never changes */
    size_t size;
    MemoryKind kind;
} MemoryPlan;

/* For a kernel whose manual gives no limit: more than any working host needs. */
enum { UNKNOWN_QUEUE_FRAMES = 4096 };

struct Kernel {
    const char *name;
    const Model *models;
    size_t model_count;
    const Framing *framing;
    const Command *commands;
    size_t command_count;
    const MemoryPlan *memories;
    size_t memory_count;
    size_t max_data;      /* bytes in a frame, between opcode and checksum */
    size_t longest_frame; /* that a length byte can count; 0 where frames have none */
    size_t queue_frames;  /* that can wait while one is running */
    Encoding encoding;
    FontSet usual_fonts;
    uint8_t show_command; /* that copies the back page to the glass */
    unsigned adc_models;
    size_t state_size; /* zeroed at each power-on */

    /* The model that a card's configuration file is for, or NULL. */
    const Model *(*recognise_card)(const Card *card);
    /* Puts the factory's fonts into flash, with store_preset_font. */
    void (*manufacture)(Device *device);
    /* False only if a file cannot be read; what is wrong inside the files raises diagnostics. */
    bool (*load_card)(Device *device, const Card *card, Error *error);
    void (*list_flash)(FlashListing *listing); /* the reverse: flash as files */
    void (*power_on)(Device *device);

    /* The rest may be NULL. */
    const Inspection *inspection;
    const SlotPlan *(*slot_plan)(const Device *device);
    void (*list_buffers)(Device *device, vlcm_buffer_visitor *visit, void *user);
    void (*power_off)(Device *device);
    Encoding (*encoding_of)(Bytes command); /* where a command's text may not be in the usual one */
    Cost (*cost_on)(const Model *model, const Command *command);      /* where models differ from the table */
    double (*slowness)(const Device *device, const Command *command); /* a factor on its cost */
    const char *(*other_maker)(Bytes command); /* whose look-alike screens take a misfit, or NULL */
    void (*before_command)(Device *device, const Command *command);
    void (*after_command)(Device *device); /* not after one that another command runs */
    void (*input_ended)(Device *device);
    void (*woken)(Device *device);                /* by the framer's wake word */
    void (*overlay)(Device *device, Page *glass); /* while device->display.has_overlay */
    void (*aux_received)(Device *device, Bytes bytes);
    void (*touched)(Device *device, TouchPhase phase);
    void (*finger_moved)(Device *device); /* while it is down */
    bool (*button_at)(const Device *device, size_t index, TouchRecord *record);
    void (*key)(Device *device, int key, bool down);
};

static inline Cost command_cost(const Model *model, const Command *command)
{
    return model->kernel->cost_on ? model->kernel->cost_on(model, command) : command->cost;
}
