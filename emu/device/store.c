#include "device/store.h"

#include "device/device.h"

static void on_memory_change(void *context, const Memory *memory, size_t address, size_t size)
{
    Store *store = context;
    picture_cache_forget(&store->pictures, memory, address, size);
    store->is_unsaved = true;
}

void store_start(Device *device)
{
    Store *store = &device->store;
    store->settings = memory_create(MEMORY_PAGE, 0xFF, on_memory_change, store);
    for (size_t i = 0; i < device->kernel->memory_count; i++) {
        const MemoryPlan *plan = &device->kernel->memories[i];
        store->memories[i] =
            memory_create(plan->size, plan->kind == MEMORY_RAM ? 0 : 0xFF, on_memory_change, store);
    }
}

void store_free(Store *store)
{
    for (size_t i = 0; i < MAX_MEMORIES; i++)
        memory_destroy(store->memories[i]);
    memory_destroy(store->settings);
    flash_file_close(store->flash_file);
    picture_cache_clear(&store->pictures);
}

void store_preset_font(Store *store, size_t memory, size_t address, const FactoryFont *font)
{
    memory_preset(store->memories[memory], address, font->data, font->size);
    store->factory_fonts_checksum ^= font->checksum;
}

void store_clear_ram(Device *device)
{
    for (size_t i = 0; i < device->kernel->memory_count; i++)
        if (device->kernel->memories[i].kind == MEMORY_RAM)
            memory_erase(device->store.memories[i], 0, memory_size(device->store.memories[i]));
}

static void read_flash_file(Device *device)
{
    memory_attach(device->store.settings, device->store.flash_file, "settings");
    for (size_t i = 0; i < device->kernel->memory_count; i++)
        if (device->kernel->memories[i].kind == MEMORY_FLASH)
            memory_attach(device->store.memories[i], device->store.flash_file,
                          device->kernel->memories[i].name);
    picture_cache_clear(&device->store.pictures);
}

bool store_use_flash_file(Device *device, FlashFile *file, Error *error)
{
    device->store.flash_file = file;
    if (!flash_file_claim(file, device->model->name, error))
        return false;
    read_flash_file(device);
    return flash_file_commit(file, error);
}

bool store_try_saving(Device *device, Error *error)
{
    if (!device->store.flash_file)
        return true;
    if (device->store.is_unsaved)
        memory_save(device->store.settings);
    for (size_t i = 0; device->store.is_unsaved && i < device->kernel->memory_count; i++)
        if (device->kernel->memories[i].kind == MEMORY_FLASH)
            memory_save(device->store.memories[i]);
    device->store.is_unsaved = false;
    if (flash_file_commit(device->store.flash_file, error))
        return true;
    read_flash_file(device);
    return false;
}

bool store_save(Device *device)
{
    Error error;
    bool saved = store_try_saving(device, &error);
    if (!saved)
        report(device, D_FLASH_FILE_FAILED, "%s; the command is undone, and gets no answer", error.message);
    return saved;
}
